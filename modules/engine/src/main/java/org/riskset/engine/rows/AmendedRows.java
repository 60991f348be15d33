package org.riskset.engine.rows;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DataAccount;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.engine.table.StudyTables;
import org.riskset.spi.InputException;
import org.riskset.study.Data;
import org.riskset.study.Origin;

/**
 * A layout under {@code spell.minDays} and {@code data.death}. Periods with too few days are not kept, nor are those after a
 * death. A unit that is observed when it dies has its last row carried on until the data end.
 */
public final class AmendedRows implements PanelLayout {
    private final Sql sql;
    private final PanelLayout written;
    private final StudyTables tables;
    private final Data data;
    private final Origin origin;
    private final ReadingLog log;

    private AmendedRows(Sql sql, PanelLayout written, StudyTables tables, Data data, Origin origin, ReadingLog log) {
        this.sql = sql;
        this.written = written;
        this.tables = tables;
        this.data = data;
        this.origin = origin;
        this.log = log;
    }

    /** The layout itself, if the study has neither key. */
    public static PanelLayout of(
            Sql sql, PanelLayout written, StudyTables tables, Data data, Origin origin, ReadingLog log) {
        return data.death() == null && minDays(data) == 1
                ? written
                : new AmendedRows(sql, written, tables, data, origin, log);
    }

    @Override
    public PeriodGrid grid() {
        return written.grid();
    }

    @Override
    public long[] rowsByPeriod() {
        return written.rowsByPeriod();
    }

    @Override
    public PanelRelation asWritten() {
        return written.asWritten();
    }

    @Override
    public @Nullable String pieceCounts() {
        return written.pieceCounts();
    }

    @Override
    public @Nullable PanelRelation removed() {
        return written.removed();
    }

    @Override
    public @Nullable SpellDays spellDays() {
        return written.spellDays();
    }

    @Override
    public boolean isFiltered() {
        return true;
    }

    @Override
    public DataAccount.TableAccount account() {
        return written.account();
    }

    /** Makes {@code row_cuts}. It has two rows for each word of a unit that loses periods: the bits that go, and those that stay. */
    @Override
    public void prepare(List<PanelColumn> filters) {
        written.prepare(filters);
        keepShortPeriods();
        String lost =
                "SELECT raw_id, mask_word, period_bit AS lost_bits FROM short_periods JOIN single_periods USING (period)";
        if (data.death() != null) {
            lost += " UNION ALL " + new RowsOfTheDead(sql, written, tables, log).lostPeriods();
        }
        sql.keep("row_cuts", SqlText.of("""
                SELECT raw_id, mask_word, cut_kept, CASE WHEN cut_kept THEN ~lost_bits ELSE lost_bits END AS cut_bits
                FROM (SELECT raw_id, mask_word, bit_or(lost_bits) AS lost_bits FROM ({lost}) l GROUP BY raw_id, mask_word) words
                CROSS JOIN (SELECT TRUE AS cut_kept UNION ALL SELECT FALSE) sides WHERE lost_bits <> 0
                """).with("lost", lost));
    }

    @Override
    public PanelRelation unfiltered(@Nullable String units) {
        PanelRelation rows = written.unfiltered(units);
        String columns = SqlText.more(tables.columnsOf(0), PanelColumn::sql);
        String cut = SqlText.of("""
                SELECT raw_id, {time}, {kept} AND coalesce(cut_kept, TRUE) AS is_kept{columns}
                FROM {rows} r LEFT JOIN row_cuts USING (raw_id, mask_word) WHERE cut_bits IS NULL OR ({bits} & cut_bits) <> 0
                """)
                .with(
                        "time",
                        rows.isByPeriod()
                                ? rows.timeColumns()
                                : "block, mask_word, piece_bits & coalesce(cut_bits, -1) AS piece_bits")
                .with("kept", written.isFiltered() ? "is_kept" : "TRUE")
                .with("columns", columns)
                .with("rows", rows)
                .with("bits", rows.bits())
                .toString();
        String carried = data.death() == null
                ? ""
                : " UNION ALL SELECT raw_id, " + rows.timeColumns() + ", TRUE AS is_kept" + columns + " FROM "
                        + RowsOfTheDead.CARRIED;
        PanelRelation amended = rows.as("(" + cut + carried + ")", List.of());
        return units == null ? amended : amended.join(units + " USING (raw_id)");
    }

    private void keepShortPeriods() {
        SpellDays days = written.spellDays();
        int least = minDays(data);
        if (days != null && least > days.longestPeriod()) {
            throw new InputException(origin.where("data.spell.minDays") + ": no "
                    + grid().axis().unit() + " has " + least + " days. The longest has " + days.longestPeriod() + ".");
        }
        String parts = days == null || least == 1 ? null : days.partPeriods(null);
        sql.keep(
                "short_periods",
                parts == null
                        ? SqlText.of("SELECT raw_id, CAST(0 AS BIGINT) AS period FROM {rows} r LIMIT 0")
                                .with("rows", written.asWritten())
                        : SqlText.of("SELECT raw_id, period FROM {parts} p WHERE days < {least}")
                                .with("parts", parts)
                                .with("least", least));
        if (least > 1) {
            long[] counts = sql.counts(SqlText.of("SELECT count(*), count(DISTINCT raw_id) FROM short_periods"), 2);
            log.fact(
                    "spell.minDays",
                    "a period needs " + least + " days of spells, or all of its days; " + ReadingLog.grouped(counts[0])
                            + " periods of " + ReadingLog.grouped(counts[1])
                            + " units have fewer, and are not observed");
        }
    }

    private static int minDays(Data data) {
        Data.Spell spell = data.spell();
        return spell == null ? 1 : spell.minDays();
    }
}
