package org.riskset.panel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.ToLongFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.riskset.notation.FormulaEscape;
import org.riskset.panel.database.Database;
import org.riskset.panel.database.DiskRoom;
import org.riskset.panel.database.ScratchFolder;
import org.riskset.spi.InputException;

/** Writes a query's rows to a file, whole or not at all. */
final class PanelFile {
    /** Some spreadsheets split at a semicolon or a tab, and some readers trim spaces or take # for a comment. */
    private static final Pattern NEEDS_QUOTES = Pattern.compile("[,\"\\n\\r;\\t#]|^ | $|^$");

    private static final int WATCH_MILLISECONDS = 50;

    private PanelFile() {}

    static long write(Database database, String query, List<String> headers, Path file) {
        return write(database, query, headers, file, DiskRoom::in);
    }

    /** @param room the bytes that may be written in a folder */
    static long write(Database database, String query, List<String> headers, Path file, ToLongFunction<Path> room) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        if (!name.matches(".+\\.(csv|parquet)") || Files.isDirectory(file)) {
            throw new InputException(file + ": name a file that ends in .parquet or .csv.");
        }
        Path target = file.toAbsolutePath();
        Path folder = Objects.requireNonNull(target.getParent());
        // The rows are health records, so until they are whole they lie where no one else can read them.
        try (ScratchFolder scratch = ScratchFolder.hiddenIn(Files.createDirectories(folder))) {
            Path partial = scratch.folder().resolve("panel.part");
            long most = room.applyAsLong(folder);
            long rows = name.endsWith(".csv")
                    ? copy(database, asCsv(database, query, headers), partial, "FORMAT csv, HEADER, QUOTE ''", most)
                    : copy(
                            database,
                            "FROM " + named(query, headers),
                            partial,
                            "FORMAT parquet, COMPRESSION zstd",
                            most);
            Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
            return rows;
        } catch (IOException failure) {
            throw new InputException(
                    file + " cannot be written. Check its folder's permissions and free space.", failure);
        }
    }

    private static long copy(Database database, String query, Path file, String format, long mostBytes) {
        AtomicBoolean tooLarge = new AtomicBoolean();
        ScheduledExecutorService watch = Executors.newSingleThreadScheduledExecutor();
        Future<?> unused = watch.scheduleWithFixedDelay(
                () -> {
                    if (file.toFile().length() > mostBytes) {
                        tooLarge.set(true);
                        database.cancel();
                    }
                },
                0,
                WATCH_MILLISECONDS,
                TimeUnit.MILLISECONDS);
        try (Statement statement = database.running(database.connection().createStatement())) {
            return statement.executeLargeUpdate("COPY (" + query + ") TO " + Database.literal(file.toString())
                    + " (USE_TMP_FILE false, " + format + ")");
        } catch (SQLException failure) {
            if (tooLarge.get()) {
                throw new InputException(
                        "The panel would fill the disk, so nothing was written. Write it as .parquet, leave out --all, or"
                                + " name a folder with more room.",
                        failure);
            }
            throw database.diagnosed(failure);
        } finally {
            watch.shutdownNow();
        }
    }

    private static String named(String query, List<String> names) {
        return "(" + query + ") t(" + names.stream().map(Database::identifier).collect(Collectors.joining(", ")) + ")";
    }

    /** With each header and text escaped and quoted for spreadsheets, which DuckDB's own quoting does not allow for. */
    private static String asCsv(Database database, String query, List<String> headers) {
        List<String> types = database.query("DESCRIBE " + query, row -> row.getString("column_type"));
        List<String> cells = new ArrayList<>();
        for (int i = 0; i < headers.size(); i++) {
            String column = "t." + Database.identifier(headers.get(i));
            boolean isText = types.get(i).equals("VARCHAR") || types.get(i).startsWith("ENUM");
            cells.add((isText ? textCell(column + "::VARCHAR") : column) + " AS "
                    + Database.identifier(headerCell(headers.get(i))));
        }
        return "SELECT " + String.join(", ", cells) + " FROM " + named(query, headers);
    }

    private static String headerCell(String header) {
        String cell = FormulaEscape.escape(header);
        return NEEDS_QUOTES.matcher(cell).find() ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }

    /** The rule of {@link FormulaEscape}, in SQL. */
    private static String textCell(String text) {
        String escaped = """
                CASE WHEN regexp_matches(%1$s, '^''* *[=+\\-@\\t\\r\\n]') AND NOT regexp_full_match(%1$s, '''*-\\d+(\\.\\d+)?')
                THEN '''' || %1$s ELSE %1$s END""".formatted(text);
        return """
                CASE WHEN regexp_matches(%1$s, %2$s) THEN '"' || replace(%3$s, '"', '""') || '"' ELSE %3$s END
                """.formatted(text, Database.literal(NEEDS_QUOTES.pattern()), escaped);
    }
}
