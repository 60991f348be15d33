package org.riskset.panel.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.riskset.engine.Warehouse.Kind;
import org.riskset.notation.CellLabels;
import org.riskset.panel.database.Database;
import org.riskset.panel.file.ColumnRole;
import org.riskset.spi.Covariate;
import org.riskset.study.Source;

/** Writes files and reads them back as text. A wanted column is "name", "#name" for numbers or "?name" for either, and "name@TIME" has a role. */
public abstract class FileFixture {
    protected static Database database;

    @TempDir
    protected Path folder;

    /** Whether to read without the short cuts. */
    protected boolean careful;

    @BeforeAll
    static void start() {
        database = Database.open(2, 512L << 20);
    }

    @AfterAll
    static void stop() {
        database.close();
    }

    protected String write(String name, String text) {
        return write(name, text.getBytes(UTF_8));
    }

    protected String write(String name, byte[] bytes) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.write(folder.resolve(name), bytes);
            return name;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    protected String parquet(String name, String query) {
        write(name, "");
        database.execute("COPY (" + query + ") TO "
                + Database.literal(folder.resolve(name).toString()) + " (FORMAT parquet)");
        return name;
    }

    protected static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    protected DataFile open(Source source) {
        return DataFile.open(database, source, folder, "data.path");
    }

    protected LoadedTable load(Source source, String... wanted) {
        DataFile file = open(source);
        Map<String, Kind> kinds = new LinkedHashMap<>();
        Map<String, ColumnRole> roles = new HashMap<>();
        for (String column : wanted) {
            Kind kind = column.startsWith("#") ? Kind.NUMBER : column.startsWith("?") ? Kind.AUTO : Kind.TEXT;
            String[] name = column.substring(kind == Kind.TEXT ? 0 : 1).split("@", -1);
            kinds.put(name[0], kind);
            roles.put(name[0], name.length == 1 ? ColumnRole.VALUE : ColumnRole.valueOf(name[1]));
        }
        return file.load(kinds, roles, careful);
    }

    protected List<String> read(String path, String... wanted) {
        return read(Source.of(path), wanted);
    }

    /** The rows in sorted order, with | between cells and _ for a blank. */
    protected List<String> read(Source source, String... wanted) {
        LoadedTable table = load(source, wanted);
        return database
                .query("SELECT CAST(COLUMNS(*) AS VARCHAR) FROM " + table.relation(), row -> {
                    List<String> cells = new ArrayList<>();
                    for (int i = 0; i < wanted.length; i++) {
                        String text = row.getString(i + 1);
                        cells.add(
                                text != null && wanted[i].startsWith("#")
                                        ? Covariate.plain(Double.parseDouble(text))
                                        : CellLabels.of(text));
                    }
                    return cells.stream().map(cell -> cell == null ? "_" : cell).collect(Collectors.joining("|"));
                })
                .stream()
                .sorted()
                .toList();
    }

    /** One column in sorted order, as a code list reads it: 7.0 is not 7. */
    protected List<String> cells(String path, String column) {
        return database.query(
                "SELECT c0::VARCHAR FROM " + load(Source.of(path), column).relation() + " ORDER BY 1",
                row -> row.getString(1));
    }

    /** Copies a file that R or Python saved, with the scripts that lie beside it. */
    protected String copy(String name) throws IOException {
        return write(name, saved(name));
    }

    protected static byte[] saved(String name) throws IOException {
        try (InputStream in = FileFixture.class.getResourceAsStream("/formats/" + name)) {
            return in.readAllBytes();
        }
    }

    /** The first place of some bytes among others. */
    protected static int indexOf(byte[] bytes, byte[] sought) {
        int at =
                new String(bytes, StandardCharsets.ISO_8859_1).indexOf(new String(sought, StandardCharsets.ISO_8859_1));
        assertThat(at).isNotNegative();
        return at;
    }
}
