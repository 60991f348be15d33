package org.riskset.simulation.claims;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.duckdb.DuckDBAppender;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBDriver;
import org.riskset.spi.Progress;

/** Writes the panel as Parquet, in parts that each fit in memory. */
final class ParquetPanel {
    /** About three million rows, at nearly three people to a family. */
    private static final int FAMILY_MONTHS_IN_A_PART = 1_200_000;

    private static final int MAX_THREADS = 4;

    private final Population population;
    private final int familiesInAPart;

    ParquetPanel(Population population) {
        this(population, FAMILY_MONTHS_IN_A_PART / population.recipe().months());
    }

    ParquetPanel(Population population, int familiesInAPart) {
        this.population = population;
        this.familiesInAPart = familiesInAPart;
    }

    int parts() {
        return (population.families() + familiesInAPart - 1) / familiesInAPart;
    }

    /** Writes a file if there is one part, and otherwise a folder. */
    long write(Path target, int threads, Progress progress) throws IOException {
        if (parts() > 1) {
            Files.createDirectories(target);
        }
        ExecutorService pool = Executors.newFixedThreadPool(Math.max(1, Math.min(threads, MAX_THREADS)));
        try {
            List<Future<Long>> written = new ArrayList<>();
            for (int part = 0; part < parts(); part++) {
                int first = 1 + part * familiesInAPart;
                Path file =
                        parts() == 1 ? target : target.resolve(String.format(Locale.ROOT, "part-%05d.parquet", part));
                written.add(pool.submit(() -> writePart(first, file)));
            }
            long rows = 0;
            for (int part = 0; part < parts(); part++) {
                progress.step(ClaimsFolder.STAGE, part, parts());
                rows += written.get(part).get();
            }
            progress.step(ClaimsFolder.STAGE, parts(), parts());
            return rows;
        } catch (ExecutionException failure) {
            throw new IOException("Could not write " + target + ": " + failure.getMessage(), failure);
        } catch (InterruptedException interrupt) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("Interrupted while writing " + target);
        } finally {
            pool.shutdownNow();
        }
    }

    private long writePart(int first, Path file) throws SQLException {
        Properties settings = new Properties();
        // One thread for each part keeps its bytes the same on every machine.
        settings.setProperty("threads", "1");
        settings.setProperty("temp_directory", "");
        settings.setProperty("autoinstall_known_extensions", "false");
        settings.setProperty("autoload_known_extensions", "false");
        try (DuckDBConnection database = (DuckDBConnection) new DuckDBDriver().connect("jdbc:duckdb:", settings);
                Statement statement = database.createStatement()) {
            statement.execute(Column.ALL.stream()
                    .map(column -> column.name() + " INTEGER")
                    .collect(joining(", ", "CREATE TABLE coded (", ")")));
            long rows;
            try (DuckDBAppender appender = database.createAppender("coded")) {
                rows = population.rows(first, Math.min(population.families(), first + familiesInAPart - 1), row -> {
                    appender.beginRow();
                    for (int value : row) {
                        appender.append(value);
                    }
                    appender.endRow();
                });
                // Closing would flush too, but would hide a failure.
                appender.flush();
            }
            statement.execute("COPY (SELECT %s FROM coded) TO '%s' (FORMAT parquet)"
                    .formatted(
                            Column.ALL.stream().map(Column::sql).collect(joining(", ")),
                            file.toAbsolutePath().toString().replace("'", "''")));
            return rows;
        }
    }
}
