package org.riskset.engine;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riskset.design.stratum.ControlPool;
import org.riskset.design.stratum.PeriodMatcher;
import org.riskset.engine.warehouse.OwnWarehouse;
import org.riskset.engine.warehouse.StratumCandidates;
import org.riskset.study.Source;

/** The plainest warehouse: DuckDB with no short cut, and tables given as comma-separated lines. */
public final class JdbcWarehouse implements OwnWarehouse {
    /** The paths of the tables, once for each time that one was loaded. */
    public final List<String> loads = new ArrayList<>();

    /** The names of the stored results, once for each time that one was made. */
    public final List<String> kept = new ArrayList<>();

    private final Map<String, List<String>> tables;
    private final Connection database;
    private final List<Object[]> written = new ArrayList<>();
    private List<String> writtenHeaders = List.of();

    private interface Step<T> {
        T run() throws SQLException;
    }

    public JdbcWarehouse(Map<String, List<String>> tables) {
        this.tables = tables;
        database = unchecked(() -> DriverManager.getConnection("jdbc:duckdb:"));
        execute("SET threads = 1");
    }

    /** A column of numbers of the panel that was written, with NaN for a blank. */
    public double[] written(String header) {
        int column = writtenHeaders.indexOf(header);
        return written.stream()
                .mapToDouble(row -> new JdbcRow(row).number(column))
                .toArray();
    }

    @Override
    public Input open(Source source, String key) {
        return new LineInput(source.path());
    }

    @Override
    public void keep(String name, String sql) {
        kept.add(name);
        execute("CREATE OR REPLACE TABLE " + name + " AS " + sql);
    }

    @Override
    public void upload(String name, List<String> columns, Stream<? extends List<?>> rows) {
        execute("CREATE OR REPLACE TABLE " + name + " (" + String.join(", ", columns) + ")");
        String values = rows.map(row -> row.stream()
                        .map(value -> value == null ? "NULL" : "'" + value + "'")
                        .collect(Collectors.joining(", ", "(", ")")))
                .collect(Collectors.joining(", "));
        if (!values.isEmpty()) {
            execute("INSERT INTO " + name + " VALUES " + values);
        }
    }

    @Override
    public void query(String sql, Consumer<Row> each) {
        rows(sql).forEach(row -> each.accept(new JdbcRow(row)));
    }

    @Override
    public String label(String text) {
        return "nullif(trim(" + text + "), '')";
    }

    @Override
    public String hash(String text) {
        return "CAST('0x' || substr(sha256(" + text + "), 1, 15) AS BIGINT)";
    }

    @Override
    public String allBut(List<String> columns) {
        return "* EXCLUDE (" + String.join(", ", columns) + ")";
    }

    @Override
    public String wideSum(String number) {
        return "sum(" + number + ")";
    }

    @Override
    public PeriodMatcher periodMatcher(StratumCandidates candidates) {
        return (strata, matcher, used) -> {
            ControlPool[] pools = new ControlPool[candidates.strata().size()];
            strata.forEach(
                    stratum -> pools[stratum.index()] = new ControlPool(candidates.width(), candidates.count(stratum)));
            query(
                    candidates.sql(strata),
                    row -> pools[(int) row.integer(0)].add(
                            row.integer(1),
                            IntStream.range(2, 2 + candidates.width())
                                    .mapToDouble(row::number)
                                    .toArray()));
            return strata.stream()
                    .map(stratum -> stratum.match(matcher, pools[stratum.index()], used))
                    .toList();
        };
    }

    @Override
    public long write(String query, List<String> headers, Path file) {
        writtenHeaders = headers;
        written.addAll(rows(query));
        return written.size();
    }

    @Override
    public void close() {
        unchecked(() -> {
            database.close();
            return true;
        });
    }

    private void execute(String sql) {
        unchecked(() -> {
            try (Statement statement = database.createStatement()) {
                return statement.execute(sql);
            }
        });
    }

    private List<Object[]> rows(String sql) {
        return unchecked(() -> {
            try (Statement statement = database.createStatement();
                    ResultSet result = statement.executeQuery(sql)) {
                List<Object[]> rows = new ArrayList<>();
                while (result.next()) {
                    Object[] row = new Object[result.getMetaData().getColumnCount()];
                    for (int column = 0; column < row.length; column++) {
                        row[column] = result.getObject(column + 1);
                    }
                    rows.add(row);
                }
                return rows;
            }
        });
    }

    private static <T> T unchecked(Step<T> step) {
        try {
            return step.run();
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
    }

    @SuppressWarnings("ArrayRecordComponent")
    private record JdbcRow(Object[] values) implements Row {
        @Override
        public long integer(int column) {
            return values[column] == null ? 0 : ((Number) values[column]).longValue();
        }

        @Override
        public double number(int column) {
            return values[column] == null ? Double.NaN : ((Number) values[column]).doubleValue();
        }

        @Override
        public String text(int column) {
            return (String) values[column];
        }
    }

    private final class LineInput implements Input {
        private final String path;
        private final List<List<String>> cells;

        LineInput(String path) {
            this.path = path;
            cells = tables.get(path).stream()
                    .map(line -> Arrays.stream(line.split(",", -1))
                            .map(cell -> cell.isEmpty() ? null : cell)
                            .toList())
                    .toList();
        }

        @Override
        public List<String> columns() {
            return cells.get(0);
        }

        @Override
        public List<Path> files() {
            return List.of();
        }

        @Override
        public String format() {
            return "lines";
        }

        @Override
        public Table load(Map<String, Kind> kinds) {
            loads.add(path);
            String name = "lines_" + loads.size();
            List<List<String>> rows = cells.subList(1, cells.size());
            List<String> numeric = kinds.keySet().stream()
                    .filter(header -> kinds.get(header) != Kind.TEXT
                            && rows.stream()
                                    .map(row -> row.get(columns().indexOf(header)))
                                    .allMatch(cell -> cell == null || cell.matches("-?[\\d.]+([eE]-?\\d+)?")))
                    .toList();
            upload(
                    name,
                    columns().stream()
                            .map(header -> name + header + (numeric.contains(header) ? " DOUBLE" : " STRING"))
                            .toList(),
                    rows.stream());
            return new LineTable(name, numeric, rows.size());
        }
    }

    private record LineTable(String relation, List<String> numeric, long rows) implements Table {
        @Override
        public String alias(String header) {
            return relation + header;
        }

        @Override
        public boolean isNumeric(String header) {
            return numeric.contains(header);
        }

        @Override
        public String firstRow(String condition) {
            return null;
        }
    }
}
