package org.riskset.engine.record;

import java.util.BitSet;
import java.util.function.UnaryOperator;
import org.riskset.design.DataAccount;
import org.riskset.engine.rows.LostRows;
import org.riskset.engine.rows.PanelLayout;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.rows.RowFates;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.ReadingLog;

/** Warns of records that count for nothing, although the study did not ask for that. Clean tables cost it no query. */
final class RecordLosses {
    private final Sql sql;
    private final ReadingLog log;
    private final PanelLayout layout;
    private final UnitIds units;
    private final UnaryOperator<PanelRelation> withWords;
    private final double outsideShare;

    /** @param panel the account of the panel's own rows */
    RecordLosses(
            Sql sql,
            ReadingLog log,
            PanelLayout layout,
            UnitIds units,
            UnaryOperator<PanelRelation> withWords,
            DataAccount.TableAccount panel) {
        this.sql = sql;
        this.log = log;
        this.layout = layout;
        this.units = units;
        this.withWords = withWords;
        outsideShare = RowFates.OUTSIDE_PERIODS.rowsIn(panel) / (double) panel.rows();
    }

    /** @param events the alternatives of the columns that define exposure */
    void warn(RecordTable table, DataAccount.TableAccount account, BitSet events) {
        RecordDates dates = table.dates();
        LostRows lost = new LostRows(table.name(), "records", account.rows(), log);
        lost.warn(
                RowFates.BLANK_DATE,
                dates.blank(),
                () -> "The commonest value there is " + dates.commonestBlank()
                        + ". Fill the dates in, or name another column as time.");
        if (dates.blank() > 0 && table.filters().canMeet(events)) {
            warnOfUndatedEvents(table, events);
        }
        if (!table.hasStatedSpan()) {
            lost.warn(
                    RowFates.OUTSIDE_PERIODS,
                    dates.outside(),
                    () -> "The commonest date among them is " + dates.commonestOutside()
                            + ". If that is meant, say so with data.span.");
        }
        long unknown = RowFates.UNKNOWN_UNIT.rowsIn(account);
        if (unknown > 0) {
            units.warnOfSpellings(table.tables, table.unit());
        }
        lost.warn(
                RowFates.UNKNOWN_UNIT,
                unknown,
                () -> "The commonest id among them " + units.commonestUnknown(table.tables, table.unit())
                        + ". Check that both tables hold the same people, under the same kind of id.");
        // Records go with the rows outside a span, so it takes a pass only if far more are lost than that explains.
        if (lost.areMany(RowFates.NOT_ENROLLED.rowsIn(account) - (long) (2 * outsideShare * account.rows()))) {
            warnOfUnenrolled(table, lost);
        }
    }

    private void warnOfUndatedEvents(RecordTable table, BitSet events) {
        long[] counts = sql.counts(
                SqlText.of("SELECT count(*), count(DISTINCT raw_id) FROM {records} r WHERE counted")
                        .with("records", withWords.apply(table.undated(events))),
                2);
        if (counts[0] > 0) {
            log.warn(
                    "undated-events",
                    table.name() + ": " + ReadingLog.grouped(counts[0]) + " records of "
                            + ReadingLog.grouped(counts[1]) + " units would define exposure, but have a blank date."
                            + " Those units can serve as controls although they had the event. Fill the dates in, or"
                            + " remove those units.");
        }
    }

    /** These are held against the rows before any filter. */
    private void warnOfUnenrolled(RecordTable table, LostRows lost) {
        PanelRelation enrolled = layout.unfiltered(null);
        SqlText byPeriod = SqlText.of("""
                        SELECT CAST(sum(count(*)) OVER () AS BIGINT), period, count(*) AS lost FROM {records} r
                        LEFT JOIN (SELECT raw_id, mask_word, bit_or({bits}) AS enrolled_word FROM {enrolled} e GROUP BY ALL) w
                          USING (raw_id, mask_word)
                        WHERE counted AND period_bit <> 0 AND (period_bit & (observed_word | coalesce(enrolled_word, 0))) = 0
                        GROUP BY period ORDER BY lost DESC, period LIMIT 1
                        """)
                .with("records", withWords.apply(table.records()))
                .with("bits", enrolled.bits())
                .with("enrolled", enrolled);
        long[] found = sql.counts(byPeriod, 2);
        lost.warn(
                RowFates.NOT_ENROLLED,
                found[0],
                () -> "The commonest period is " + table.dates().label((int) found[1])
                        + ". Check that the enrolment is complete, and whether short lapses need data.spell.gap.");
    }
}
