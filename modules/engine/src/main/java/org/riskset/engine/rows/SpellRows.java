package org.riskset.engine.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DataAccount;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.engine.table.StudyTables;
import org.riskset.notation.DateColumn;
import org.riskset.study.Data;
import org.riskset.study.Origin;

/**
 * A panel of spells. Most units' spells are tidy, and are read where they lie. Only units whose spells share a period,
 * or leave a lapse that may be bridged, are sorted and stored.
 */
public final class SpellRows implements PanelLayout {
    private static final String EMPTY = "to_day < from_day";

    private final Sql sql;
    private final StudyTables tables;
    private final ColumnSources sources;
    private final Data data;
    private final ReadingLog log;
    private final SpellDates dates;
    private final PanelColumn unit;
    private final UnitDates unitDates;
    private List<PanelColumn> spellFilters = List.of();
    private List<PanelColumn> periodFilters = List.of();
    private boolean tidied;
    private long bridged;

    /** Reads the spells' dates. The recorded days are those from the first record to the last, if there are records. */
    public SpellRows(
            Sql sql,
            StudyTables tables,
            ColumnSources sources,
            Data data,
            DateColumn.@Nullable DayRange recorded,
            Origin origin,
            ReadingLog log) {
        this.sql = sql;
        this.tables = tables;
        this.sources = sources;
        this.data = data;
        this.log = log;
        unit = tables.column(data.unit());
        // Every spell has a piece and a unit, and every date of a record has a period.
        sql.expectWholeScans();
        unitDates = new UnitDates(sql, tables, data);
        dates = new SpellDates(sql, tables, unitDates, data, recorded, origin, log);
        log.fact("time", grid().axis().description());
        log.period(grid().axis().unit());
    }

    @Override
    public PeriodGrid grid() {
        return dates.grid();
    }

    @Override
    public long[] rowsByPeriod() {
        long[] rows = new long[grid().count()];
        sql.query(
                SqlText.of(
                        "SELECT first_period, last_period, CAST(sum(spells) AS BIGINT) FROM spell_spans GROUP BY ALL"),
                span -> {
                    for (long period = Math.max(0, span.integer(0));
                            period <= Math.min(rows.length - 1, span.integer(1));
                            period++) {
                        rows[(int) period] += span.integer(2);
                    }
                });
        return rows;
    }

    @Override
    public PanelRelation asWritten() {
        return spells(null).join(dates.pieceLookup());
    }

    @Override
    public String pieceCounts() {
        return "(SELECT spells AS pieces, block, piece_bits FROM spell_pieces)";
    }

    @Override
    public void prepare(List<PanelColumn> filters) {
        spellFilters = filters.stream()
                .filter(filter -> !sources.changesByPeriod(filter))
                .toList();
        periodFilters = filters.stream().filter(sources::changesByPeriod).toList();
        keepCoverage();
        tidied = sql.count(SqlText.of("SELECT count(*) FROM untidy_units")) > 0;
        if (tidied) {
            PanelRelation untidy = judged(spells("untidy_units")).join(dates.spanLookup());
            bridged = new SpellTidying(sql, tables, data, dates).tidy(untidy);
            addBridgedPeriods();
        }
    }

    @Override
    public PanelRelation unfiltered(@Nullable String units) {
        PanelRelation pieces = judged(spells(units)).join(dates.pieceLookup());
        if (tidied) {
            String union = SqlText.of("""
                            (SELECT {columns} FROM {asWritten} w ANTI JOIN untidy_units USING (raw_id)
                             UNION ALL SELECT {columns} FROM tidied_pieces)
                            """)
                    .with(
                            "columns",
                            "raw_id, passes_filters, block, mask_word, piece_bits"
                                    + SqlText.more(tables.columnsOf(0), PanelColumn::sql))
                    .with("asWritten", pieces)
                    .toString();
            pieces = pieces.as(union, List.of());
            pieces = units == null ? pieces : pieces.join(units + " USING (raw_id)");
        }
        return pieces.with(periodFilters)
                .select("passes_filters AND " + PanelLayout.passes(periodFilters) + " AS is_kept");
    }

    @Override
    public boolean isFiltered() {
        return !spellFilters.isEmpty() || !periodFilters.isEmpty();
    }

    @Override
    public @Nullable PanelRelation removed() {
        return isFiltered() ? unfiltered(null).where("NOT is_kept") : null;
    }

    @Override
    public SpellDays spellDays() {
        return new SpellDays(sql, this, unitDates, data);
    }

    /** Some units' spells with their spans, but for those that are empty or filtered out. */
    PanelRelation takingPart(@Nullable String units) {
        return judged(spells(units)).join(dates.spanLookup()).where("passes_filters AND NOT (" + EMPTY + ")");
    }

    @Override
    public @Nullable String coverage() {
        return periodFilters.isEmpty() ? "spell_coverage" : null;
    }

    @Override
    public DataAccount.TableAccount account() {
        long[] lost = sql.counts(
                SqlText.of("""
                        SELECT CAST(sum(CASE WHEN NOT passes_filters THEN weight END) AS BIGINT),
                               CAST(sum(CASE WHEN passes_filters AND {empty} THEN weight END) AS BIGINT),
                               CAST(sum(CASE WHEN passes_filters AND {outside} THEN weight END) AS BIGINT)
                        FROM {spells} s
                        """).with("empty", EMPTY).with("outside", outside()).with("spells", weighted()), 3);
        warnOfLosses(lost[1], lost[2]);
        return RowFates.account(
                tables.path(0),
                "spells",
                tables.rows(0),
                Map.of(
                        RowFates.FILTERED_OUT,
                        lost[0],
                        RowFates.EMPTY,
                        lost[1],
                        RowFates.OUTSIDE_PERIODS,
                        lost[2],
                        RowFates.BRIDGED,
                        bridged));
    }

    private void warnOfLosses(long empty, long outside) {
        LostRows lost = new LostRows(tables.path(0), "spells", tables.rows(0), log);
        lost.warn(
                RowFates.EMPTY,
                empty,
                () -> "Their commonest end is " + commonest("to_day", EMPTY)
                        + ". If a date stands for a spell that is still open, leave it blank.");
        if (data.span() == null) {
            lost.warn(
                    RowFates.OUTSIDE_PERIODS,
                    outside,
                    () -> "Those run from the first record to the last, and the commonest date beyond them is "
                            + commonest("CASE WHEN last_period < 0 THEN to_day ELSE from_day END", outside())
                            + ". If that is meant, say so with data.span.");
        }
    }

    private String commonest(String day, String condition) {
        return dates.spelt(sql.count(
                SqlText.of("""
                        SELECT lost_day FROM (SELECT {day} AS lost_day, weight FROM {spells} s WHERE passes_filters AND {condition}) d
                        GROUP BY lost_day ORDER BY sum(weight) DESC, lost_day LIMIT 1
                        """).with("day", day).with("spells", weighted()).with("condition", condition)));
    }

    private String outside() {
        return "to_day >= from_day AND (last_period < 0 OR first_period >= " + grid().count() + ")";
    }

    /** The spells' days and periods. Without a filter, one row has the {@code weight} of all with the same dates. */
    private String weighted() {
        return spellFilters.isEmpty()
                ? "(SELECT *, spells AS weight, TRUE AS passes_filters FROM spell_spans)"
                : judged(spells(null))
                        .join(dates.spanLookup())
                        .select("1 AS weight")
                        .toString();
    }

    private PanelRelation spells(@Nullable String units) {
        PanelRelation all = PanelRelation.ofPieces(sources, dates.spells()).select(unit.sql() + " AS raw_id");
        return units == null ? all : all.sieved(tables.sieve(unit, units)).within(units);
    }

    private PanelRelation judged(PanelRelation spells) {
        return spells.with(spellFilters).select(PanelLayout.passes(spellFilters) + " AS passes_filters");
    }

    /** Spells share a period where they have more periods between them than their mask has bits. */
    private void keepCoverage() {
        PeriodMaskSql masks = grid().masks();
        int bridge = dates.longestBridge();
        String kept = spellFilters.isEmpty() ? "TRUE" : "passes_filters";
        sql.keep(
                "spell_coverage",
                SqlText.of("""
                        SELECT raw_id, {observed}, CAST(sum({periods}) AS INT) AS periods_of_spells,
                               {edges} AS near_edges
                        FROM {pieces} p GROUP BY raw_id
                        """)
                        .with("observed", masks.union("piece_mask", kept, "observed_mask"))
                        .with(
                                "periods",
                                spellFilters.isEmpty()
                                        ? "piece_periods"
                                        : "CASE WHEN passes_filters THEN piece_periods ELSE 0 END")
                        .with("edges", bridge == 0 ? "0" : "bit_or(piece_edges)")
                        .with("pieces", judged(spells(null)).join(dates.pieceLookup())));
        List<String> signs = new ArrayList<>(List.of("periods_of_spells > " + masks.size("observed_mask")));
        if (bridge > 0) {
            signs.add(masks.hasHoleOfAtMost("observed_mask", bridge));
            signs.add("((near_edges & 1) <> 0 AND NOT (" + masks.has("observed_mask", 0) + "))");
            signs.add("((near_edges & 2) <> 0 AND NOT (" + masks.has("observed_mask", grid().count() - 1) + "))");
        }
        // One id may be written in several ways, whose spells must be weighed together.
        sql.keep(
                "untidy_units",
                tables.isWhole(unit)
                        ? SqlText.of("SELECT raw_id FROM spell_coverage WHERE {untidy}")
                                .with("untidy", SqlText.any(signs))
                        : SqlText.of("""
                                SELECT raw_id FROM (SELECT *, count(*) OVER (PARTITION BY {id}) AS spellings FROM spell_coverage) c
                                WHERE spellings > 1 OR {untidy}
                                """).with("id", sql.label("raw_id")).with("untidy", SqlText.any(signs)));
    }

    private void addBridgedPeriods() {
        if (bridged == 0) {
            return;
        }
        PeriodMaskSql masks = grid().masks();
        sql.keep(
                "spell_coverage",
                SqlText.of("""
                        SELECT raw_id, {observed} FROM spell_coverage
                        LEFT JOIN (SELECT raw_id, {tidied} FROM tidied_pieces WHERE passes_filters GROUP BY raw_id) t USING (raw_id)
                        """)
                        .with(
                                "observed",
                                masks.define(
                                        "observed_mask",
                                        word -> "observed_mask" + word + " | coalesce(tidied_mask" + word + ", 0)"))
                        .with("tidied", masks.collect("piece_bits", "TRUE", "tidied_mask")));
    }
}
