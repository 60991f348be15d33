package org.riskset.engine.filter;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.table.ColumnNeed;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.StudyTables;

/** A study's condition, ready to judge the values of a column. */
interface ValueCondition {
    /** What it needs of a column. One that holds ids or times stays as it was written. */
    ColumnNeed need(boolean isKey);

    /** SQL that judges a column of numbers; null if its values have to be judged one by one. */
    @Nullable
    String onNumber(String column);

    /** Judges the values of a column, none of which is blank. They come as they are stored, cast to text. */
    Predicate<String> among(List<String> values, PanelColumn column, StudyTables tables);

    /** The entries that no value has matched so far. */
    default List<String> unused() {
        return List.of();
    }

    /** The plain conditions that it is made of. */
    default Stream<ValueCondition> parts() {
        return Stream.of(this);
    }

    /** Null unless a text is a number in plain decimals. A leading zero marks a code. */
    static @Nullable BigDecimal number(String text) {
        return text.matches("[-+]?((0|[1-9]\\d*)(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d{1,3})?") ? new BigDecimal(text) : null;
    }
}
