package org.riskset.it.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The small panel that {@code twins/save.R} describes, to be written in other ways. Cells are CSV as it stands. */
record Sheet(List<Row> rows) {
    static final Path ROOT = Path.of(System.getProperty("riskset.root"));
    static final Path TWINS = ROOT.resolve("it-tests/src/test/resources/twins");
    static final Sheet CLEAN = read();

    /** Unit n of 1 to 18, in period t of 0 to 5. Units 1, 7 and 13 are exposed from period 3; 4, 10 and 16 from 2. */
    record Row(int n, int t, Map<String, String> cells) {
        String get(String column) {
            return cells.getOrDefault(column, "");
        }

        boolean isEverExposed() {
            return !get("t0").isEmpty();
        }

        int t0() {
            return isEverExposed() ? Integer.parseInt(get("t0")) : Integer.MAX_VALUE;
        }

        Row with(String column, String cell) {
            Map<String, String> changed = new LinkedHashMap<>(cells);
            changed.put(column, cell);
            return new Row(n, t, changed);
        }
    }

    private static Sheet read() {
        try {
            List<String> lines = Files.readAllLines(TWINS.resolve("clean.csv"));
            String[] header = lines.get(0).split(",", -1);
            List<Row> rows = new ArrayList<>();
            for (String line : lines.subList(1, lines.size())) {
                Map<String, String> cells = new LinkedHashMap<>();
                for (String cell : line.split(",", -1)) {
                    cells.put(header[cells.size()], cell);
                }
                rows.add(new Row(1 + rows.size() / 6, rows.size() % 6, cells));
            }
            return new Sheet(rows);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    Sheet with(String column, Function<Row, Object> cell) {
        return new Sheet(rows.stream()
                .map(row -> row.with(column, cell.apply(row).toString()))
                .toList());
    }

    Sheet with(int n, int t, String column, String cell) {
        return with(column, row -> row.n == n && row.t == t ? cell : row.get(column));
    }

    Sheet where(Predicate<Row> kept) {
        return new Sheet(rows.stream().filter(kept).toList());
    }

    /** With the six periods, and so the starts, written as in a list with | between them. */
    Sheet withPeriods(String periods) {
        String[] names = periods.split("\\|", -1);
        return with("month", row -> names[row.t]).with("start", row -> row.isEverExposed() ? names[row.t0()] : "");
    }

    String csv() {
        return csv(List.copyOf(rows.get(0).cells.keySet()));
    }

    String csv(List<String> columns) {
        return rows.stream()
                .map(row -> columns.stream().map(row::get).collect(Collectors.joining(",")))
                .collect(Collectors.joining("\n", String.join(",", columns) + "\n", "\n"));
    }
}
