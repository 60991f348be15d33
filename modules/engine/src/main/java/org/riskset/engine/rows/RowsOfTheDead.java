package org.riskset.engine.rows;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.engine.table.StudyTables;

/** What death does to a layout's rows. It reads {@code deaths} and {@code short_periods}. */
final class RowsOfTheDead {
    /** The table with the rows that keep the dead observed, which are of the layout's own kind. */
    static final String CARRIED = "carried_rows";

    private final Sql sql;
    private final PanelLayout written;
    private final List<PanelColumn> columns;
    private final @Nullable SpellDays spells;

    /** Makes {@link #CARRIED}. */
    RowsOfTheDead(Sql sql, PanelLayout written, StudyTables tables, ReadingLog log) {
        this.sql = sql;
        this.written = written;
        columns = tables.columnsOf(0);
        spells = written.spellDays();
        PanelRelation rows = written.rows("deaths");
        keepLastRows(rows);
        sql.keep(CARRIED, rows.isByPeriod() ? carriedPeriods(rows) : carriedPieces());
        long[] counts = sql.counts(
                SqlText.of("SELECT count(DISTINCT death_unit), (SELECT count(*) FROM last_rows) FROM deaths"), 2);
        log.fact(
                "death",
                ReadingLog.grouped(counts[0]) + " units die by the last period. The " + ReadingLog.grouped(counts[1])
                        + " of them who are observed then stay so until the data end, with 0 for every column made from records."
                        + " Nobody is exposed or a control after the period of death");
    }

    /**
     * A query for the {@code raw_id}, {@code mask_word} and {@code lost_bits} of the periods after each death. A panel of
     * periods keeps those of a unit that stays, as they may hold its outcomes.
     */
    String lostPeriods() {
        return SqlText.of(
                        "SELECT raw_id, mask_word, {after} AS lost_bits FROM (SELECT * FROM deaths{leaving}) d CROSS JOIN (SELECT DISTINCT mask_word FROM single_periods) w")
                .with(
                        "after",
                        PeriodMaskSql.between(
                                "mask_word",
                                "death_period + 1",
                                Integer.toString(written.grid().count() - 1)))
                .with("leaving", spells == null ? " ANTI JOIN last_rows USING (death_unit)" : "")
                .toString();
    }

    /** The last row of each unit that is observed in its period of death, or whose spell reaches that date over a lapse. */
    private void keepLastRows(PanelRelation rows) {
        sql.keep(
                "last_rows",
                SqlText.of("""
                SELECT raw_id, death_unit, period AS last_period{columns} FROM (
                  SELECT *, row_number() OVER (PARTITION BY death_unit ORDER BY period DESC) AS recency FROM {rows} r
                  WHERE period BETWEEN {earliest} AND death_period) latest
                ANTI JOIN (SELECT raw_id, period FROM short_periods JOIN deaths USING (raw_id) WHERE period = death_period) too_short USING (raw_id, period)
                WHERE recency = 1
                """)
                        .with("columns", SqlText.more(columns, PanelColumn::sql))
                        .with(
                                "rows",
                                (spells == null
                                                ? rows
                                                : rows.leftJoin(
                                                        spells.reachingDeath() + " reaching USING (death_unit)"))
                                        .byPeriod())
                        .with("earliest", spells == null ? "death_period" : "coalesce(reached_from, death_period)"));
    }

    private SqlText carriedPieces() {
        return SqlText.of(
                        "SELECT raw_id, block, mask_word, {bits} AS piece_bits{columns} FROM last_rows JOIN blocks ON block_end > last_period")
                .with("bits", PeriodMaskSql.between("mask_word", "greatest(last_period + 1, block_start)", "block_end"))
                .with("columns", SqlText.more(columns, PanelColumn::sql));
    }

    /** A number in a panel of periods is a measurement of its period, so it is not carried on. */
    private SqlText carriedPeriods(PanelRelation rows) {
        return SqlText.of(
                        "SELECT raw_id, {time}{columns} FROM (SELECT * FROM last_rows JOIN single_periods ON period > last_period) later{lacking}")
                .with("time", rows.timeColumns())
                .with(
                        "columns",
                        SqlText.more(
                                columns,
                                column -> (spells == null && column.numeric() ? SqlText.asNumber("NULL") + " AS " : "")
                                        + column.sql()))
                .with(
                        "lacking",
                        spells == null
                                ? " ANTI JOIN (SELECT death_unit, period FROM " + rows
                                        + " r) own USING (death_unit, period)"
                                : "");
    }
}
