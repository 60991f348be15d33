package org.riskset.panel.csv;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riskset.engine.Warehouse.Kind;
import org.riskset.notation.CellLabels;
import org.riskset.panel.cell.CellText;
import org.riskset.panel.database.Database;
import org.riskset.panel.file.FileFormat;
import org.riskset.panel.file.FilePart;
import org.riskset.panel.file.RawTable;
import org.riskset.study.Source.Decimal;

/** Parses a regular UTF-8 file in parallel and straight into typed columns: as a {@link PlainCsv}, or else by DuckDB. */
final class RegularCsv {
    private static final Predicate<String> IS_WHOLE =
            Pattern.compile("0|-?[1-9]\\d{0,17}").asMatchPredicate();

    private final FilePart part;
    private final CsvLayout layout;
    private final RawTable.DecimalClues marks;
    private final Decimal decimal;

    RegularCsv(FilePart part, CsvLayout layout, Decimal stated, RawTable.DecimalClues marks) {
        this.part = part;
        this.layout = layout;
        this.marks = marks;
        if (stated != Decimal.AUTO || marks.seen().size() == 2) {
            decimal = stated;
        } else {
            decimal = marks.seen().stream().findAny().orElse(marks.pointIsUsual() ? Decimal.POINT : Decimal.AUTO);
        }
    }

    /** Nothing, if the file is not as regular as its first rows promised. */
    Optional<RawTable> load(
            Database database, List<FileFormat.WantedColumn> wanted, LongFunction<RawTable.RowPlace> place) {
        if (!layout.decoding().isUtf8()
                || layout.headerRow() != 1
                || !layout.asWritten()
                || layout.delimiter() == ' '
                || layout.delimiter() == CsvLayout.NO_DELIMITER
                || wanted.isEmpty()) {
            return Optional.empty();
        }
        Set<Integer> numeric = wanted.stream()
                .filter(column -> column.kind() != Kind.TEXT && looksPlain(column.position()))
                .map(FileFormat.WantedColumn::position)
                .collect(Collectors.toSet());
        List<PlainCsv.ColumnStorage> types = wanted.stream()
                .map(column -> numeric.contains(column.position()) ? PlainCsv.ColumnStorage.DOUBLE : storage(column))
                .toList();
        RawTable.DecimalClues clues = new RawTable.DecimalClues(
                marks.seen(), marks.pointIsUsual(), numeric.isEmpty() ? Decimal.AUTO : decimal);
        Optional<RawTable> plain =
                PlainCsv.load(database, part, layout, wanted, types, decimal == Decimal.COMMA ? ',' : '.', clues);
        if (plain.isEmpty()) {
            return parse(database, wanted, numeric, clues, place);
        }
        if (hasEmptyRow(database, plain.get().from(), plain.get().fields())) {
            database.dropPacked(plain.get().from());
            return Optional.empty();
        }
        return plain;
    }

    private PlainCsv.ColumnStorage storage(FileFormat.WantedColumn column) {
        boolean whole = column.kind() == Kind.TEXT
                && sampled(column.position()).allMatch(cell -> CellText.text(cell) == null || IS_WHOLE.test(cell));
        if (!whole) {
            return PlainCsv.ColumnStorage.LEVELS;
        }
        return sampled(column.position()).allMatch(cell -> cell.length() < 8)
                ? PlainCsv.ColumnStorage.INTEGER
                : PlainCsv.ColumnStorage.BIGINT;
    }

    private Optional<RawTable> parse(
            Database database,
            List<FileFormat.WantedColumn> wanted,
            Set<Integer> numeric,
            RawTable.DecimalClues clues,
            LongFunction<RawTable.RowPlace> place) {
        List<RawTable.RawColumn> fields = new ArrayList<>();
        for (FileFormat.WantedColumn column : wanted) {
            String sql = "f" + column.position();
            fields.add(
                    numeric.contains(column.position())
                            ? RawTable.RawColumn.ofFinite(sql)
                            : RawTable.RawColumn.ofText(sql));
        }
        String table = database.newName();
        try {
            long delimiters = DelimiterCount.delimiters(database, part, layout.delimiter());
            database.attempt("CREATE TABLE " + table + " AS " + select(fields, numeric));
            long rows = database.count("SELECT count(*) FROM " + table);
            if (!hasEmptyRow(database, table, fields) && delimiters == (rows + 1) * (layout.width() - 1)) {
                return Optional.of(
                        new RawTable("(SELECT *, rowid AS record FROM " + table + ")", fields, rows, clues, place));
            }
        } catch (Database.Refusal | IOException irregular) {
            // The careful reading will find the cause, or do without.
        }
        database.execute("DROP TABLE IF EXISTS " + table);
        return Optional.empty();
    }

    private boolean looksPlain(int position) {
        if (decimal == Decimal.AUTO || (decimal == Decimal.COMMA && layout.delimiter() == ',')) {
            return false;
        }
        Pattern plain =
                Pattern.compile("[-+]?\\d*" + (decimal == Decimal.COMMA ? "," : "\\.") + "?\\d+([eE][-+]?\\d+)?");
        return sampled(position).map(CellText::text).filter(Objects::nonNull).allMatch(plain.asMatchPredicate());
    }

    private Stream<String> sampled(int position) {
        return layout.sample().stream()
                .filter(row -> row.size() > position)
                .map(row -> row.get(position))
                .distinct();
    }

    private String select(List<RawTable.RawColumn> fields, Set<Integer> numeric) throws IOException {
        // Each marker costs a comparison for each cell, so only the likely ones are named.
        Set<String> blanks = new TreeSet<>(List.of("", "NA", "."));
        numeric.forEach(position -> sampled(position)
                .filter(cell -> CellLabels.of(cell) == null && cell.indexOf(layout.delimiter()) < 0)
                .forEach(blanks::add));
        return """
                SELECT %s FROM read_csv(%s, auto_detect = false, strict_mode = true, header = true, delim = %s,
                  quote = '"', escape = '"', compression = '%s', hive_partitioning = false, max_line_size = %s,
                  nullstr = [%s], columns = {%s})
                """.formatted(
                        fields.stream()
                                .map(field -> field.number() == null ? field.value() : number(field.value()))
                                .collect(Collectors.joining(", ")),
                        Database.file(part.path()),
                        Database.literal(String.valueOf(layout.delimiter())),
                        part.isGzip() ? "gzip" : "none",
                        CsvLines.LONGEST,
                        blanks.stream().map(Database::literal).collect(Collectors.joining(", ")),
                        IntStream.range(0, layout.width())
                                .mapToObj(i -> "f" + i + ": 'VARCHAR'")
                                .collect(Collectors.joining(", ")));
    }

    /** DuckDB also takes 1_000, +-1 and nan(1) for numbers. Those end the short cut, as every other doubt does. */
    private String number(String cell) {
        String text = decimal == Decimal.COMMA ? "replace(replace(" + cell + ", '.', '!'), ',', '.')" : cell;
        return """
                CASE WHEN contains(%1$s, '_') OR starts_with(%1$s, '+-') OR %1$s < '+' OR strlen(%1$s) > 100
                  OR NOT isfinite(%2$s::DOUBLE) THEN error('not plain') ELSE %2$s::DOUBLE END AS %1$s""".formatted(cell, text);
    }

    /** Only the other columns can tell an empty row, which is skipped, from one that is blank where it matters. */
    private static boolean hasEmptyRow(Database database, String table, List<RawTable.RawColumn> fields) {
        String blank = fields.stream()
                .map(field -> field.number() == null
                        ? "coalesce(" + field.text() + " < '!', true)"
                        : field.value() + " IS NULL")
                .collect(Collectors.joining(" AND "));
        return database.count("SELECT count(*) FROM " + table + " WHERE " + blank) > 0;
    }
}
