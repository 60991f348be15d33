package org.riskset.engine.record;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.riskset.engine.filter.StudyFilter;
import org.riskset.engine.filter.ValueTests;
import org.riskset.engine.rows.ColumnSources;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.engine.table.StudyTables;
import org.riskset.spi.InputException;
import org.riskset.study.Data;
import org.riskset.study.Origin;
import org.riskset.study.RowFilter;
import org.riskset.study.spelling.NameSearch;

/** The tables that add columns to one table of records. Each has at most one row for a record, so no record is counted twice. */
final class RecordJoins {
    private final Sql sql;
    private final ReadingLog log;
    private final StudyTables tables;
    private final Data.RecordSource source;
    private final Map<Integer, StudyFilter> filters = new HashMap<>();

    /** For each table, the rows that are joined. */
    private final Map<Integer, String> rows = new HashMap<>();

    /** Opens them, and asks for their keys. The key is where the study lists them. */
    RecordJoins(Sql sql, ReadingLog log, StudyTables tables, Data.RecordSource source, Origin origin, String key) {
        this.sql = sql;
        this.log = log;
        this.tables = tables;
        this.source = source;
        source.joins().forEach(join -> tables.open(join.source(), key));
        for (int table = 1; table <= source.joins().size(); table++) {
            for (String name : by(table)) {
                tables.wantRecordKey(table, name, ownName(table, name), origin.where(key, name));
            }
            RowFilter stated = source.joins().get(table - 1).where();
            if (stated != null) {
                String filterKey = key + "." + (table - 1) + ".where";
                StudyFilter filter = new StudyFilter(stated, sql, log, source.dateFormat(), origin, filterKey);
                want(table, filter, origin.where(filterKey));
            }
        }
    }

    private void want(int table, StudyFilter filter, String where) {
        for (String name : filter.names()) {
            if (NameSearch.find(tables.headers(table), name).length == 0 || !tables.has(name)) {
                log.problem(where + ": \"" + name + "\" must be a column of " + tables.path(table)
                        + " alone, and not its key.");
            }
        }
        filter.want(tables);
        filters.put(table, filter);
    }

    private String selected(int table) {
        StudyFilter filter = filters.get(table);
        if (filter == null) {
            return tables.relation(table);
        }
        ColumnSources sources = new ColumnSources();
        PanelColumn passes = PanelColumn.derived(sql, tables.path(table), "passes");
        filter.define(passes, tables, new ValueTests(sql, tables, sources));
        PanelRelation kept = PanelRelation.ofPeriods(sources, tables.relation(table))
                .with(List.of(passes))
                .where(passes.sql() + " = 1");
        filter.warnOfUnusedValues(log);
        return kept.toString();
    }

    /** Once the tables are loaded, refuses repeated keys, and says how the tables met. */
    void check() {
        PanelRelation records = PanelRelation.ofPeriods(new ColumnSources(), tables.relation(0));
        for (int table = 1; table <= source.joins().size(); table++) {
            int own = table;
            by(table).forEach(name -> tables.refuseBlanks(ownKey(own, name)));
            rows.put(table, selected(table));
            refuseRepeats(table);
            records = join(records, table);
            String key = ownKey(table, by(table).get(0)).sql();
            long[] counts = sql.counts(
                    SqlText.of("""
                    SELECT CAST(sum(CASE WHEN {key} IS NULL THEN records END) AS BIGINT), count({key}) FROM (SELECT count(*) AS records{keys} FROM {records} r GROUP BY ALL) met
                    """)
                            .with("key", key)
                            .with(
                                    "keys",
                                    SqlText.more(
                                            by(table), name -> ownKey(own, name).sql()))
                            .with("records", records),
                    2);
            String keys = String.join(" and ", by(table));
            log.fact(
                    "join " + tables.path(table),
                    "by " + keys + "; " + ReadingLog.grouped(counts[0]) + " records of " + source.name()
                            + " find no row in it and get blanks; " + ReadingLog.grouped(tables.rows(table) - counts[1])
                            + " of its rows are not used");
            if (counts[0] > 0) {
                log.warn(
                        "join-missing-keys",
                        ReadingLog.grouped(counts[0]) + " records of " + source.name() + " have a value of " + keys
                                + " that " + tables.path(table) + " lacks, and get blanks in its columns.");
            }
        }
    }

    /** Some of the records, with the columns of every joined table. */
    PanelRelation addTo(PanelRelation records) {
        PanelRelation joined = records;
        for (int table = 1; table <= source.joins().size(); table++) {
            joined = join(joined, table);
        }
        return joined;
    }

    private PanelRelation join(PanelRelation records, int table) {
        return records.leftJoin(rows(table) + " joined ON "
                + SqlText.all(by(table).stream()
                        .map(name -> comparable(table, name, tables.column(name)) + " = "
                                + comparable(table, name, ownKey(table, name)))
                        .toList()));
    }

    private void refuseRepeats(int table) {
        List<String> keys = by(table).stream()
                .map(name -> SqlText.asText(comparable(table, name, ownKey(table, name))))
                .toList();
        sql.query(
                SqlText.of("""
                SELECT count(*) OVER (), concat_ws(', '{names}) AS example FROM (SELECT count(*) AS copies{keys} FROM {table} t GROUP BY ALL) k
                WHERE copies > 1 ORDER BY example LIMIT 1
                """)
                        .with("names", SqlText.more(keys.size(), key -> "key_" + key))
                        .with("keys", SqlText.more(keys.size(), key -> keys.get(key) + " AS key_" + key))
                        .with("table", rows(table)),
                row -> {
                    throw new InputException(
                            tables.path(table) + ": " + row.integer(0) + " values of " + String.join(" and ", by(table))
                                    + " stand in more than one row, first " + row.text(1)
                                    + ". A table that is joined to records needs one row for each, or they would be counted twice. Add its amounts up.");
                });
    }

    /** Whole numbers on both sides are compared as they are, and anything else by its label. */
    private String comparable(int table, String name, PanelColumn copy) {
        return tables.isWhole(tables.column(name)) && tables.isWhole(ownKey(table, name))
                ? copy.sql()
                : sql.label(copy.sql());
    }

    private String rows(int table) {
        return Objects.requireNonNull(rows.get(table));
    }

    private PanelColumn ownKey(int table, String name) {
        return tables.joinKey(table, ownName(table, name));
    }

    private String ownName(int table, String name) {
        return source.joins().get(table - 1).as().get(by(table).indexOf(name));
    }

    private List<String> by(int table) {
        return source.joins().get(table - 1).by();
    }
}
