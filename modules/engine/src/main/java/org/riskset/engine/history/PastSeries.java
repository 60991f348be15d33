package org.riskset.engine.history;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.rows.PanelLayout;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;
import org.riskset.study.DerivedColumn.PastSummary;

/** The units and baselines that ask for some histories, and the values that those histories read. */
final class PastSeries {
    private final Sql sql;
    private final PanelLayout layout;
    private final PeriodMaskSql masks;
    private final RecordedRows recorded;
    private final List<PastValue> histories;
    private final String name;
    private final String units;
    private final String scope;
    private boolean hasRows;

    /** Stores the baselines of a relation, and their units. A unit's id may be written in several ways, and then it goes by its key. */
    PastSeries(Sql sql, PanelLayout layout, RecordedRows recorded, PanelRelation asking, List<PastValue> histories) {
        this.sql = sql;
        this.layout = layout;
        this.recorded = recorded;
        this.histories = histories;
        masks = layout.grid().masks();
        name = sql.newName("past");
        units = name + "_units";
        scope = Objects.requireNonNullElse(asking.scope(), units);
        // A whole id can stand for its unit, which spares a join with all the people.
        String unit = recorded.hasWholeIds() ? "raw_id" : "unit_key";
        String rows = "(SELECT raw_id, period FROM " + asking + " r) a";
        sql.keep(
                baselines(),
                SqlText.of("SELECT DISTINCT {unit} AS past_unit, period AS baseline FROM {rows}")
                        .with("unit", unit)
                        .with("rows", recorded.hasWholeIds() ? rows : "people JOIN " + rows + " USING (raw_id)"));
        sql.keep(
                units,
                SqlText.of("""
                SELECT raw_id, past_unit, first_asked, last_asked, {observed} FROM (
                  SELECT * FROM people JOIN (SELECT past_unit, min(baseline) AS first_asked, max(baseline) AS last_asked
                                             FROM {baselines} GROUP BY past_unit) a ON {unit} = past_unit) u
                JOIN patterns USING (pattern)
                """)
                        .with("unit", unit)
                        .with("observed", masks.define(observedMask(), word -> "observed_mask" + word))
                        .with("baselines", baselines()));
    }

    /** The table with each {@code past_unit} and {@code baseline} that asks. */
    String baselines() {
        return name + "_baselines";
    }

    /** Gives the asking rows their {@link #unit} and {@link #observedMask}. */
    PanelRelation identified(PanelRelation asking) {
        return asking.join(
                SqlText.of("(SELECT raw_id, past_unit AS {unit}, {observed} FROM {units}) {units} USING (raw_id)")
                        .with("unit", unit())
                        .with("observed", masks.list(observedMask()))
                        .with("units", units)
                        .toString());
    }

    String unit() {
        return name + "_unit";
    }

    String observedMask() {
        return name + "_observed";
    }

    /**
     * The periods in which an observed unit has 0 although {@link #values} has no row for it; null if that has a row for
     * each observed period. A slope and a latest value need to know when each 0 falls.
     */
    @Nullable
    BitSet impliedZeros(PastValue history) {
        BitSet zeros = recorded.zeroPeriods(Objects.requireNonNull(history.input()));
        boolean readsTimes = history.summary() == PastSummary.SLOPE || history.summary() == PastSummary.LAST;
        return zeros != null && readsTimes && !zeros.isEmpty() ? null : zeros;
    }

    /** A query for each {@code past_unit}, {@code period} and {@code past_value}, with whether it {@code replaces_zero}. */
    String values(PastValue history) {
        PanelColumn input = Objects.requireNonNull(history.input());
        BitSet zeros = impliedZeros(history);
        if (zeros != null) {
            return fromRecords(
                    history,
                    history.isEver() ? "TRUE" : isObserved(),
                    isObserved() + " AND " + masks.has(zeros, "period"));
        }
        keepRows();
        String observed = "SELECT past_unit, period, " + input.readable()
                + " AS past_value, FALSE AS replaces_zero FROM " + name + "_rows";
        return history.isEver() && recorded.readsRecords(input)
                ? observed + " UNION ALL " + fromRecords(history, "NOT " + isObserved(), "FALSE")
                : observed;
    }

    /** Whether the query of {@link #values} reads records, and so costs more than a scan of a stored table. */
    boolean readsRecords(PastValue history) {
        return recorded.readsRecords(Objects.requireNonNull(history.input()));
    }

    /** Discards what the asking rows do not need, and gives the table that they still do. */
    String finish() {
        sql.discard(baselines());
        if (hasRows) {
            sql.discard(name + "_rows");
        }
        return units;
    }

    private String fromRecords(PastValue history, String counts, String replacesZero) {
        PanelColumn input = Objects.requireNonNull(history.input());
        return SqlText.of("""
                SELECT past_unit, period, {value} AS past_value, {replacesZero} AS replaces_zero FROM {recorded} r
                JOIN {units} u USING (raw_id)
                WHERE {isRead} AND {counts}
                """)
                .with("value", input.readable())
                .with("replacesZero", replacesZero)
                .with("recorded", recorded.of(input, scope))
                .with("units", unitsOnce())
                .with("isRead", isRead(List.of(history)))
                .with("counts", counts)
                .toString();
    }

    /** A record stands once for each spelling of its id, so one spelling speaks for the unit. */
    private String unitsOnce() {
        return recorded.hasWholeIds()
                ? units
                : "(SELECT min(raw_id) AS raw_id, past_unit, first_asked, last_asked, " + masks.list(observedMask())
                        + " FROM " + units + " GROUP BY ALL)";
    }

    /** One pass over the asking units' rows serves every history that needs them. */
    private void keepRows() {
        if (hasRows) {
            return;
        }
        hasRows = true;
        List<PastValue> needing = histories.stream()
                .filter(history -> history.input() != null && impliedZeros(history) == null)
                .toList();
        List<PanelColumn> inputs = needing.stream()
                .map(history -> Objects.requireNonNull(history.input()))
                .distinct()
                .toList();
        sql.keep(
                name + "_rows",
                SqlText.of("SELECT past_unit, period{inputs} FROM {rows} r")
                        .with("inputs", SqlText.more(inputs, PanelColumn::sql))
                        .with(
                                "rows",
                                layout.rows(units)
                                        .within(scope)
                                        .byPeriod()
                                        .where(isRead(needing))
                                        .with(inputs)));
    }

    private String isObserved() {
        return masks.has(observedMask(), "period");
    }

    private static String isRead(List<PastValue> some) {
        return "period BETWEEN first_asked + "
                + some.stream().mapToInt(PastValue::first).min().orElseThrow() + " AND last_asked + "
                + some.stream().mapToInt(PastValue::last).max().orElseThrow();
    }
}
