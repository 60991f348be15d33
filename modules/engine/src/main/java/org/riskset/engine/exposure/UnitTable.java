package org.riskset.engine.exposure;

import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.engine.column.ColumnCatalog;
import org.riskset.engine.rows.PanelLayout;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.engine.table.StudyTables;
import org.riskset.spi.Chance;
import org.riskset.spi.InputException;
import org.riskset.study.Data;
import org.riskset.study.Exposure;

/**
 * Reduces the panel to its units in one pass, and refuses blank ids, repeated rows and conflicting starts. Makes {@code
 * units}, with each unit's {@code id}, its {@code unit_key} and its own {@link HistoryColumns}.
 */
public final class UnitTable {
    private final Sql sql;
    private final StudyTables tables;
    private final PanelLayout layout;
    private final Data data;
    private final PeriodMaskSql masks;
    private final PanelColumn unit;
    private final PanelColumn exposure;
    private final Exposure.Coding coding;
    private final boolean wholeIds;
    private final boolean countsRows;
    private final boolean oneEntryEach;
    private final String entries;
    private final String starts;
    private @Nullable BitSet zeroWithoutRecords;

    /** Makes the pass. */
    public UnitTable(Sql sql, ColumnCatalog catalog, PanelLayout layout, Data data, ReadingLog log) {
        this.sql = sql;
        this.layout = layout;
        this.data = data;
        tables = catalog.tables();
        masks = layout.grid().masks();
        unit = tables.column(data.unit());
        exposure = catalog.column(data.exposure().column());
        coding = data.exposure().coding();
        wholeIds = tables.isWhole(unit);
        countsRows = data.spell() == null;
        String viaGroup = data.exposure().viaGroup();
        oneEntryEach = wholeIds && coding == Exposure.Coding.FIRST && viaGroup == null;
        entries = gather(viaGroup == null ? null : catalog.column(viaGroup));
        if (coding == Exposure.Coding.FIRST && data.exposure().hasEpisodes()) {
            starts = ColumnEvents.everyPeriod(sql, catalog.recordedRows(), layout, exposure) + " USING (raw_id)";
            zeroWithoutRecords = catalog.recordedRows().zeroPeriods(exposure);
        } else if (coding == Exposure.Coding.FIRST) {
            starts = ColumnEvents.first(sql, catalog.recordedRows(), layout, exposure) + " USING (raw_id)";
        } else {
            List<String> values = sql.texts(SqlText.of("SELECT DISTINCT exposure FROM unit_entries"));
            sql.upload(
                    "exposure_codes",
                    "exposure STRING, code BIGINT",
                    ExposureCodes.of(values, data.exposure(), layout.grid(), tables.where(exposure), log));
            starts = "exposure_codes USING (exposure)";
        }
    }

    /** Gives back the memory of the pass. */
    public void discard() {
        Stream.of("unit_entries", layout.coverage()).filter(Objects::nonNull).forEach(sql::discard);
    }

    /**
     * A relation with an entry for each {@code raw_id}, {@code exposure} and {@code group_id} as they are written: the
     * unit's {@code id}, the periods of the rows that are kept ({@code observed_mask}), and those of all ({@code
     * seen_mask}).
     */
    String entries() {
        return entries;
    }

    /** Whether each unit's {@code id} is its one {@code raw_id}. */
    boolean hasWholeIds() {
        return wholeIds;
    }

    private String gather(@Nullable PanelColumn group) {
        String id = wholeIds ? "raw_id" : sql.label("raw_id");
        String coverage = layout.coverage();
        boolean coded = coding != Exposure.Coding.FIRST;
        if (coverage != null && !coded && group == null && !(data.exposure().hasEpisodes() && layout.isFiltered())) {
            return "(SELECT *, " + id + " AS id, '' AS exposure, "
                    + masks.define("seen_mask", word -> "observed_mask" + word) + " FROM " + coverage + ")";
        }
        PanelRelation rows = layout.unfiltered(null)
                .with(Stream.concat(Stream.ofNullable(coded ? exposure : null), Stream.ofNullable(group))
                        .toList());
        String kept = layout.isFiltered() ? "is_kept" : "TRUE";
        sql.keep(
                "unit_entries",
                SqlText.of("""
                        SELECT raw_id, {id} AS id, {exposure} AS exposure, {group} AS group_id, kept_rows, {observed}, {seen}
                        FROM (SELECT raw_id{written}, count({keptRow}) AS kept_rows, {masks} FROM {rows} r GROUP BY ALL) e
                        """)
                        .with("id", id)
                        .with("exposure", coded ? SqlText.asText(exposure.sql()) : "''")
                        .with(
                                "group",
                                group == null ? "''" : tables.isWhole(group) ? group.sql() : sql.label(group.sql()))
                        .with("observed", masks.list("observed_mask"))
                        .with(
                                "seen",
                                masks.define(
                                        "seen_mask",
                                        word -> (layout.isFiltered() ? "unfiltered_mask" : "observed_mask") + word))
                        .with(
                                "written",
                                SqlText.more(
                                        Stream.concat(
                                                        Stream.ofNullable(coded ? exposure : null),
                                                        Stream.ofNullable(group))
                                                .distinct()
                                                .toList(),
                                        PanelColumn::sql))
                        .with("keptRow", layout.isFiltered() ? "CASE WHEN is_kept THEN 1 END" : "*")
                        .with(
                                "masks",
                                masks.collect(rows.bits(), kept, "observed_mask")
                                        + (layout.isFiltered()
                                                ? ", " + masks.collect(rows.bits(), "TRUE", "unfiltered_mask")
                                                : ""))
                        .with("rows", rows));
        return "unit_entries";
    }

    /** Makes {@code units} from the pass, with the keys of one design. */
    void keep(Chance ties, ReadingLog log) {
        SqlText units;
        if (oneEntryEach) {
            units = SqlText.of("""
                            SELECT id, {key} AS unit_key, {observed}, {event}{death}{rows} FROM {entries} e LEFT JOIN {starts}{deaths}
                            """)
                    .with("observed", masks.list("observed_mask"))
                    .with(
                            "event",
                            data.exposure().hasEpisodes()
                                    ? episodeMasks(word -> word)
                                    : "coalesce(code, " + Sample.NEVER + ") AS event")
                    .with("rows", countsRows ? ", kept_rows" : "");
        } else {
            units = SqlText.of("""
                            SELECT id, {key} AS unit_key, {observed}, {event}{death}{rows} FROM {entries} e LEFT JOIN {starts}{deaths} GROUP BY id
                            """)
                    .with("observed", masks.union("observed_mask", "TRUE", "observed_mask"))
                    .with(
                            "event",
                            coding == Exposure.Coding.INDICATOR
                                    ? masks.union("seen_mask", "code = 0", "unexposed_mask") + ", "
                                            + masks.union("seen_mask", "code = 1", "exposed_mask")
                                    : data.exposure().hasEpisodes()
                                            ? episodeMasks(word -> "bit_or(" + word + ")")
                                            : "coalesce(min(code), " + Sample.NEVER + ") AS event, coalesce(max(code), "
                                                    + Sample.NEVER + ") AS last_event")
                    .with("rows", countsRows ? ", sum(kept_rows) AS kept_rows" : "");
        }
        boolean hasDeaths = data.death() != null;
        String death = oneEntryEach ? "death_period" : "min(death_period)";
        sql.keep(
                "units",
                units.with("death", hasDeaths ? ", coalesce(" + death + ", " + Sample.NEVER + ") AS death" : "")
                        .with("deaths", hasDeaths ? " LEFT JOIN deaths USING (raw_id)" : "")
                        .with("key", sql.hash(ties, "id", wholeIds, entries))
                        .with("entries", entries)
                        .with("starts", starts));
        check(log);
    }

    /** A unit is unexposed where it has a row, whatever the filter keeps, and its column is neither blank nor above 0. */
    private String episodeMasks(UnaryOperator<String> overEntries) {
        List<Long> zeros = masks.split(Objects.requireNonNullElseGet(zeroWithoutRecords, BitSet::new));
        UnaryOperator<String> exposed = word -> overEntries.apply("coalesce(event_mask" + word + ", 0)");
        UnaryOperator<String> known = word -> overEntries.apply("seen_mask" + word + " & (coalesce(filled_mask" + word
                + ", 0) | (" + SqlText.asInteger(zeros.get(Integer.parseInt(word.substring(1))))
                + " & (~coalesce(read_mask" + word + ", 0))))");
        return masks.define("unexposed_mask", word -> "(" + known.apply(word) + ") & (~" + exposed.apply(word) + ")")
                + ", " + masks.define("exposed_mask", exposed);
    }

    private void check(ReadingLog log) {
        long[] counts = sql.counts(
                SqlText.of("""
                        SELECT count(*), count(id), count(DISTINCT unit_key), CAST(sum({repeats}) AS BIGINT), count(CASE WHEN {twoStarts} THEN 1 END)
                        FROM units
                        """)
                        .with("repeats", repeats())
                        .with("twoStarts", coding == Exposure.Coding.START ? "event <> last_event" : "FALSE"),
                5);
        long units = counts[0];
        if (counts[1] < units) {
            tables.refuseBlanks(unit);
        }
        if (counts[3] > 0) {
            refuseRepeats(counts[3]);
        }
        if (counts[4] > 0) {
            refuseTwoStarts(counts[4]);
        }
        if (counts[2] < units) {
            throw new InputException("Two ids draw the same random number under this seed. Choose another seed.");
        }
        if (countsRows && units == tables.rows(0)) {
            throw new InputException(
                    tables.where(unit) + ": every unit has just one row, so no change can be measured. Set data.unit to"
                            + " the column that stays the same over a unit's periods.");
        }
        log.fact(
                "unit " + unit.header(),
                ReadingLog.grouped(units) + (countsRows ? " units; no unit and period repeats" : " units"));
    }

    /** A unit's rows beyond one for each of its periods. */
    private String repeats() {
        return countsRows ? "kept_rows - " + masks.size("observed_mask") : "0";
    }

    private void refuseRepeats(long count) {
        sql.keep("repeater", SqlText.of("""
                SELECT DISTINCT raw_id, CAST(id AS STRING) AS repeated_id FROM unit_entries
                WHERE CAST(id AS STRING) IN (SELECT min(CAST(id AS STRING)) FROM units WHERE {repeats} > 0)
                """).with("repeats", repeats()));
        SqlText first = SqlText.of(
                        "SELECT repeated_id, period FROM {rows} r GROUP BY ALL HAVING count(*) > 1 ORDER BY period LIMIT 1")
                .with("rows", layout.rows("repeater"));
        sql.query(first, row -> {
            throw new InputException(tables.path(0) + ": " + count + (count == 1 ? " row repeats" : " rows repeat")
                    + " a " + unit.header()
                    + " and " + tables.column(data.time()).header() + ", first " + row.text(0) + " in "
                    + layout.grid().axis().label((int) row.integer(1)) + ". Keep one row for each, e.g. by summing.");
        });
    }

    private void refuseTwoStarts(long count) {
        SqlText first = SqlText.of("""
                SELECT CAST(id AS STRING), min(CASE WHEN code = event THEN exposure END), min(CASE WHEN code = last_event THEN exposure END)
                FROM unit_entries JOIN units USING (id) JOIN exposure_codes USING (exposure)
                WHERE event <> last_event GROUP BY id ORDER BY 1 LIMIT 1
                """);
        sql.query(first, row -> {
            throw new InputException(tables.where(exposure) + ": " + count + " units have two different starts, first "
                    + row.text(0) + " with " + row.text(1) + " and " + row.text(2)
                    + ". Give each unit its first, and leave the rest blank.");
        });
    }
}
