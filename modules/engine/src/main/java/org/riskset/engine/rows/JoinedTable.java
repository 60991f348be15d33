package org.riskset.engine.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.IdSpellings;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.engine.table.StudyTables;
import org.riskset.notation.CalendarDays;
import org.riskset.notation.DateColumn;
import org.riskset.spi.InputException;
import org.riskset.study.Data;

/**
 * A joined table, as a lookup by the panel's keys as they are stored. No row of the panel is labelled or copied, and a
 * query joins only the tables that it reads.
 */
public final class JoinedTable implements ColumnSource {
    private static final Pattern TIME_NAME =
            Pattern.compile("(?is).*(year|yr|quarter|qtr|month|week|day|date|time|period).*");

    private final Sql sql;
    private final StudyTables tables;
    private final PanelLayout layout;
    private final int table;
    private final List<String> by;
    private final List<PanelColumn> left;
    private final List<PanelColumn> right;
    private final @Nullable PanelColumn time;
    private final @Nullable String dateFormat;
    private final String name;
    private boolean ready;
    private long usedRows;
    private long lackingRows;
    private Optional<IdSpellings> twins = Optional.empty();

    /**
     * Describes a join.
     *
     * @param left the panel's keys, apart from time
     * @param right the table's own copies of them
     * @param time its column of times, if it is joined by period
     */
    public JoinedTable(
            Sql sql,
            StudyTables tables,
            PanelLayout layout,
            Data data,
            int table,
            List<PanelColumn> left,
            List<PanelColumn> right,
            @Nullable PanelColumn time) {
        this.sql = sql;
        this.tables = tables;
        this.layout = layout;
        this.table = table;
        this.left = left;
        this.right = right;
        this.time = time;
        by = data.joins().get(table - 1).by();
        dateFormat = data.dateFormat();
        name = "joined_" + table;
    }

    /** Whether a key that the panel lacks is a time, going by its name. */
    public static boolean isNameOfTime(String key) {
        return TIME_NAME.matcher(key).matches();
    }

    @Override
    public List<PanelColumn> inputs() {
        return left;
    }

    @Override
    public List<PanelColumn> inseparable() {
        return tables.columnsOf(table);
    }

    @Override
    public boolean needsPeriod() {
        return time != null;
    }

    @Override
    public PanelRelation addTo(PanelRelation relation, List<PanelColumn> wanted) {
        prepare();
        List<String> same = new ArrayList<>(time == null ? List.of() : List.of("period = " + name + "_period"));
        for (int k = 0; k < left.size(); k++) {
            same.add(left.get(k).sql() + " = " + name + "_stored_" + k);
        }
        return relation.leftJoin(name + " ON " + SqlText.all(same));
    }

    /**
     * Says how the two tables met, and warns where they hardly did.
     *
     * @param holdsEvents whether exposure comes from it
     * @param holdsEnds whether it gives only dates that most units lack, such as deaths
     */
    public void describe(boolean holdsEvents, boolean holdsEnds, ReadingLog log) {
        prepare();
        long unused = tables.rows(table) - usedRows;
        String path = tables.path(table);
        String keys = String.join(" and ", by);
        log.fact(
                "join " + path,
                "by " + keys + "; " + ReadingLog.grouped(lackingRows)
                        + " rows of the panel find no row in it and get blanks; " + ReadingLog.grouped(unused)
                        + " of its rows are not used");
        // Most people have no event, so for a table of events the doubt lies the other way round.
        if (holdsEvents && unused > 0) {
            log.warn(
                    "join-unused-events",
                    unused + " rows of " + path + " have a value of " + keys + " that the panel lacks,"
                            + " and expose nobody. "
                            + twins.map(found -> "Some are much like the panel's. " + found.explain(path, log))
                                    .orElse("Check that both write it alike."));
        } else if (holdsEnds && unused > 0) {
            log.warn(
                    "join-unused-events",
                    unused + " rows of " + path + " have a value of " + keys
                            + " that the panel lacks, so their dates count for nobody. "
                            + twins.map(found -> "Some are much like the panel's. " + found.explain(path, log))
                                    .orElse("Check that both write it alike."));
        } else if (!holdsEvents && !holdsEnds && lackingRows > 0) {
            log.warn(
                    "join-missing-keys",
                    lackingRows + " rows of the panel have a value of " + keys + " that " + path
                            + " lacks, and get blanks in its columns."
                            + twins.map(found -> " Some are much like its own. " + found.explain(path, log))
                                    .orElse(""));
        }
    }

    private void prepare() {
        if (ready) {
            return;
        }
        ready = true;
        Stream.concat(right.stream(), Stream.ofNullable(time)).forEach(tables::refuseBlanks);
        keepLabelled();
        refuseRepeats();
        // Spells need be counted by period only if some of them find no row.
        boolean wholeSpells = time == null
                && !layout.asWritten().isByPeriod()
                && left.stream().allMatch(key -> key.table() == 0 && !key.isDerived());
        if (wholeSpells) {
            meet(SqlText.of("SELECT count(*) AS panel_rows{stored} FROM {spells} s GROUP BY ALL")
                    .with("stored", storedKeys())
                    .with("spells", tables.relation(0)));
        }
        if (!wholeSpells || lackingRows > 0) {
            meet(panelKeys());
        }
        if (lackingRows > 0 && usedRows < tables.rows(table)) {
            twins = IntStream.range(0, left.size())
                    .mapToObj(this::twinsIn)
                    .flatMap(Optional::stream)
                    .findFirst();
        }
        List.of("_met", "_panel", "_labelled").forEach(part -> sql.discard(name + part));
    }

    /** Makes the lookup for the panel's distinct keys, and counts the rows on both sides that meet. */
    private void meet(SqlText panelKeys) {
        sql.keep(name + "_panel", panelKeys);
        List<String> same = new ArrayList<>(time == null ? List.of() : List.of("period = at_period"));
        for (int k = 0; k < left.size(); k++) {
            same.add(comparable(k, "stored_" + k) + " = key_" + k);
        }
        sql.keep(
                name + "_met",
                SqlText.of("SELECT * FROM {name}_panel JOIN {name}_labelled ON {same}")
                        .with("name", name)
                        .with("same", SqlText.all(same)));
        // A bridged lapse or a death adds periods that no row was written for, so the lookup has every period of a key.
        sql.keep(
                name,
                SqlText.of("SELECT at_period AS {name}_period{stored}{columns} FROM {met}")
                        .with(
                                "met",
                                time == null
                                        ? name + "_met"
                                        : "(SELECT DISTINCT 1 AS one" + SqlText.more(left.size(), k -> "stored_" + k)
                                                + " FROM " + name + "_panel) p JOIN " + name + "_labelled ON "
                                                + SqlText.all(same.subList(1, same.size())))
                        .with("name", name)
                        .with("stored", SqlText.more(left.size(), k -> "stored_" + k + " AS " + name + "_stored_" + k))
                        .with("columns", SqlText.more(tables.columnsOf(table), PanelColumn::sql)));
        long[] counts = sql.counts(
                SqlText.of("""
                        SELECT (SELECT count(*) FROM (SELECT DISTINCT time_text{keys} FROM {name}_met) used),
                               CAST((SELECT sum(panel_rows) FROM {name}_panel) - (SELECT coalesce(sum(panel_rows), 0) FROM {name}_met) AS BIGINT)
                        """)
                        .with("keys", SqlText.more(left.size(), k -> "key_" + k))
                        .with("name", name),
                2);
        usedRows = counts[0];
        lackingRows = counts[1];
    }

    /** The table's values of a key that the panel has only in another spelling. */
    private Optional<IdSpellings> twinsIn(int key) {
        if (tables.isWhole(left.get(key)) && tables.isWhole(right.get(key))) {
            return Optional.empty();
        }
        SqlText known = SqlText.of("(SELECT DISTINCT {label} AS id FROM {name}_panel)")
                .with("label", sql.label("stored_" + key))
                .with("name", name);
        SqlText strays = SqlText.of(
                        "(SELECT id FROM (SELECT DISTINCT {key} AS id FROM {name}_labelled) o ANTI JOIN {known} k USING (id))")
                .with("key", "key_" + key)
                .with("name", name)
                .with("known", known);
        return IdSpellings.between(sql, strays, known);
    }

    /** Whole numbers on both sides are compared as they are, and anything else by its label. */
    private String comparable(int key, String value) {
        return tables.isWhole(left.get(key)) && tables.isWhole(right.get(key)) ? value : sql.label(value);
    }

    private void keepLabelled() {
        sql.keep(
                name + "_labelled",
                SqlText.of("SELECT {period}{keys}{columns} FROM {table} t{times}")
                        .with(
                                "period",
                                time == null
                                        ? "CAST(0 AS BIGINT) AS at_period, '' AS time_text"
                                        : "at_period, time_text")
                        .with(
                                "keys",
                                SqlText.more(
                                        right.size(),
                                        k -> comparable(k, right.get(k).sql()) + " AS key_" + k))
                        .with("columns", SqlText.more(tables.columnsOf(table), PanelColumn::sql))
                        .with("table", tables.relation(table))
                        .with(
                                "times",
                                time == null
                                        ? ""
                                        : " JOIN " + uploadTimes(time) + " ON " + SqlText.asText(time.sql())
                                                + " = time_text"));
    }

    /** A coarser time, such as a year among months, gets a row for each period that starts within it. */
    private String uploadTimes(PanelColumn column) {
        PeriodGrid grid = layout.grid();
        List<String> values = tables.values(column).texts();
        Map<String, DateColumn.DayRange> coarse = coarseTimes(values, tables.where(column));
        List<List<Object>> rows = new ArrayList<>();
        if (coarse.isEmpty()) {
            grid.axis()
                    .periodsOf(values, tables.where(column))
                    .forEach((value, period) -> rows.add(List.of(value, (long) period)));
        }
        long[] firstDays = IntStream.range(0, grid.axis().periods())
                .mapToLong(grid::firstDay)
                .toArray();
        coarse.forEach((value, days) -> IntStream.range(0, firstDays.length)
                .filter(period -> firstDays[period] >= PeriodGrid.dayNumber(days.first())
                        && firstDays[period] <= PeriodGrid.dayNumber(days.last()))
                .forEach(period -> rows.add(List.of(value, (long) period))));
        sql.upload(name + "_times", "time_text STRING, at_period BIGINT", rows.stream());
        return name + "_times";
    }

    /** Empty unless every value is longer than a period. */
    private Map<String, DateColumn.DayRange> coarseTimes(List<String> values, String where) {
        CalendarDays calendar = layout.grid().days();
        if (calendar == null) {
            return Map.of();
        }
        try {
            Map<String, DateColumn.DayRange> days = DateColumn.read(values, dateFormat, where);
            return days.values().stream().allMatch(calendar::isCoarser) ? days : Map.of();
        } catch (InputException notDatesAlone) {
            // The panel's own way of writing times may still read them, and otherwise gives the error.
            return Map.of();
        }
    }

    private void refuseRepeats() {
        SqlText repeats = SqlText.of("""
                        SELECT count(*) OVER (), at_period{labels} FROM (
                          SELECT at_period{keys} FROM {name}_labelled WHERE at_period >= 0 AND at_period < {never}
                          GROUP BY ALL HAVING count(*) > 1) r
                        ORDER BY at_period{labels} LIMIT 1
                        """)
                .with("labels", SqlText.more(left.size(), k -> SqlText.asText("key_" + k)))
                .with("keys", SqlText.more(left.size(), k -> "key_" + k))
                .with("name", name)
                .with("never", Sample.NEVER);
        sql.query(repeats, row -> {
            List<String> example = new ArrayList<>();
            for (int k = 0; k < left.size(); k++) {
                example.add(String.valueOf(row.text(k + 2)));
            }
            if (time != null) {
                example.add(layout.grid().axis().label((int) row.integer(1)));
            }
            throw new InputException(
                    tables.path(table) + ": " + row.integer(0) + " values of " + String.join(" and ", by)
                            + " stand in more than one row, first " + String.join(", ", example)
                            + ". A joined table needs one row for each; of a unit's events, keep the first.");
        });
    }

    /** The panel's distinct keys, each with its number of rows. Pieces of spells are counted before they are cut. */
    private SqlText panelKeys() {
        PanelRelation rows = layout.asWritten().with(left);
        String stored = storedKeys();
        SqlText keys;
        if (time == null || rows.isByPeriod()) {
            keys = SqlText.of("SELECT {count} AS panel_rows{period}{stored} FROM {rows} r GROUP BY ALL")
                    .with("count", rows.periodCount())
                    .with("period", time == null ? "" : ", period")
                    .with("stored", stored)
                    .with("rows", rows);
        } else {
            String atHand = left.isEmpty() ? layout.pieceCounts() : null;
            keys = SqlText.of("""
                            SELECT sum(pieces) AS panel_rows, period{keys} FROM {pieces} p
                            JOIN block_periods USING (block) WHERE (piece_bits & period_bit) <> 0 GROUP BY ALL
                            """)
                    .with("keys", SqlText.more(left.size(), k -> "stored_" + k))
                    .with(
                            "pieces",
                            atHand != null
                                    ? atHand
                                    : "(SELECT count(*) AS pieces, block, piece_bits" + stored + " FROM " + rows
                                            + " r GROUP BY ALL)");
        }
        return keys;
    }

    private String storedKeys() {
        return SqlText.more(left.size(), k -> left.get(k).sql() + " AS stored_" + k);
    }
}
