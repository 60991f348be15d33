package org.riskset.panel.draft;

import static org.riskset.panel.draft.DraftText.yaml;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.riskset.panel.database.Database;
import org.riskset.panel.jdbc.DatabaseCatalog;
import org.riskset.panel.jdbc.DatabaseTable;
import org.riskset.panel.jdbc.StudySessions;
import org.riskset.panel.read.DataFile;
import org.riskset.panel.read.FolderTables;
import org.riskset.panel.read.FolderTables.FolderTable;
import org.riskset.spi.InputException;
import org.riskset.spi.Progress;
import org.riskset.study.Source;
import org.riskset.study.StudyDatabase;

/**
 * The tables of a folder or a database, from which a study is drafted.
 *
 * @param name what a message calls the whole
 * @param opener from a table and a number of rows, or 0 for all, to at least that many of its rows
 */
public record OfferedTables(
        String name,
        FolderTables found,
        @Nullable StudyDatabase declared,
        BiFunction<FolderTable, Integer, DataFile> opener) {
    /** A relative path starts from the current folder. */
    public static OfferedTables inFolder(Database database, Source folder, FolderTables found) {
        return new OfferedTables(
                folder.path(),
                found,
                null,
                (table, rows) -> DataFile.open(
                        database, new Source(table.largest(), folder.decimal(), folder.sheet()), Path.of(""), "init"));
    }

    /** The named tables, or if none is named, all of its schema. */
    public static OfferedTables inDatabase(
            Database database, StudySessions sessions, StudyDatabase declared, List<String> named) {
        List<String> names = named.isEmpty() ? new DatabaseCatalog(sessions.of(declared), "init").tables() : named;
        Map<FolderTable, DatabaseTable> tables = new LinkedHashMap<>();
        List<String> unread = new ArrayList<>();
        for (String name : names) {
            String path = declared.name() + ":" + name;
            try {
                DatabaseTable table = sessions.find(path, "init")
                        .orElseThrow(() -> new InputException(name + " cannot be named in a study."))
                        .reader(Progress.NONE);
                tables.put(new FolderTable(path, List.of(path), path, table.columns()), table);
            } catch (InputException unreadable) {
                if (!named.isEmpty()) {
                    throw unreadable;
                }
                unread.add(String.valueOf(unreadable.getMessage()));
            }
        }
        if (tables.isEmpty()) {
            throw new InputException("The database has no table here. Name the schema of its tables with --schema.");
        }
        return new OfferedTables(
                "The database", new FolderTables(List.copyOf(tables.keySet()), unread), declared, (offered, rows) -> {
                    DatabaseTable table = Objects.requireNonNull(tables.get(offered));
                    table.sample(rows);
                    return DataFile.of(database, Source.of(offered.path()), table);
                });
    }

    /** Writes the section that a database's paths need. */
    void declare(DraftText text) {
        if (declared == null) {
            return;
        }
        Map<String, @Nullable String> keys = new LinkedHashMap<>();
        keys.put("url", declared.url());
        keys.put("path", declared.path());
        keys.put("schema", declared.schema());
        keys.put("user", declared.user());
        keys.put("passwordFrom", declared.passwordFrom());
        keys.put("timeZone", declared.timeZone());
        text.line("databases:", "");
        text.line(
                keys.entrySet().stream()
                        .filter(key -> key.getValue() != null)
                        .map(key -> key.getKey() + ": " + yaml(Objects.requireNonNull(key.getValue())))
                        .collect(Collectors.joining(", ", "  " + yaml(declared.name()) + ": {", "}")),
                "");
    }
}
