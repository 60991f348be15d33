package org.riskset.engine.riskset;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;

/**
 * A closed range for some of the match columns' values, as columns of a table. An upload takes no double, so the ends go as text.
 *
 * @param positions those of the values that have a range
 */
record RangeSql(MatchColumns match, List<Integer> positions) {
    /** The values that have a range. */
    List<PanelColumn> bounded() {
        return positions.stream().map(match.values::get).toList();
    }

    /** The further columns of an upload, each after a comma. */
    String declaration() {
        return SqlText.more(positions, at -> "low_" + at + " STRING, high_" + at + " STRING");
    }

    /** One row's values of those. */
    Stream<String> ends(IntToDoubleFunction lowest, IntToDoubleFunction highest) {
        return positions.stream()
                .flatMap(at -> Stream.of(lowest.applyAsDouble(at), highest.applyAsDouble(at)))
                .map(String::valueOf);
    }

    /** Defines the {@link #columns} from the uploaded ones. */
    String parsed() {
        return SqlText.more(
                positions,
                at -> SqlText.asNumber("low_" + at) + " AS lowest_" + at + ", " + SqlText.asNumber("high_" + at)
                        + " AS highest_" + at);
    }

    /** The ends as numbers, each after a comma. */
    String columns() {
        return SqlText.more(positions, at -> "lowest_" + at + ", highest_" + at);
    }

    /** Whether a row that has the {@link #columns} lies within every range. */
    String holds() {
        return SqlText.all(positions.stream()
                .map(at -> match.value(match.values.get(at)) + " BETWEEN lowest_" + at + " AND highest_" + at)
                .toList());
    }
}
