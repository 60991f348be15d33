package org.riskset.panel.jdbc;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The databases that are read in a way of their own. */
public enum DatabaseKind {
    SQLITE,
    DUCKDB,
    POSTGRESQL,
    OTHER_SERVER;

    /** Tells a file by its first bytes. */
    public static Optional<DatabaseKind> ofFile(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(20), StandardCharsets.ISO_8859_1);
            if (start.startsWith("SQLite format 3\0")) {
                return Optional.of(SQLITE);
            }
            return start.matches("(?s).{8}DUCK.\0\0.*") ? Optional.of(DUCKDB) : Optional.empty();
        }
    }

    boolean isFile() {
        return this == SQLITE || this == DUCKDB;
    }
}
