package org.riskset.panel.jdbc;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.riskset.panel.database.Database;
import org.riskset.spi.Progress;
import org.riskset.study.Origin;
import org.riskset.study.StudyDatabase;

/** The databases of one run. Each is opened when a path first names it, and stays open until the run's end. */
public final class StudySessions implements AutoCloseable {
    private final List<StudyDatabase> declared;
    private final Origin origin;
    private final Supplier<Database> own;
    private final Map<String, DatabaseSession> open = new HashMap<>();

    /** A table with the session in which it is read. */
    public record FoundTable(DatabaseSession session, DatabaseCatalog.ListedTable table, String path) {
        /** For the engine of one machine. */
        public DatabaseTable reader(Progress progress) {
            return new DatabaseTable(session, table, path, progress);
        }
    }

    /** See {@link DatabaseSession#open}. */
    public StudySessions(List<StudyDatabase> declared, Origin origin, Supplier<Database> own) {
        this.declared = declared;
        this.origin = origin;
        this.own = own;
    }

    /** The database whose table a path names, if it names one. */
    public Optional<StudyDatabase> databaseOf(String path) {
        return declared.stream()
                .filter(database -> database.tableIn(path).isPresent())
                .findFirst();
    }

    /** The table that a path names, if it names one. The key is where the study has the path. */
    public Optional<FoundTable> find(String path, String key) {
        return databaseOf(path).map(database -> {
            DatabaseSession session = of(database);
            String table = database.tableIn(path).orElseThrow();
            return new FoundTable(session, new DatabaseCatalog(session, origin.where(key)).table(table), path);
        });
    }

    public DatabaseSession of(StudyDatabase database) {
        return open.computeIfAbsent(database.name(), absent -> DatabaseSession.open(database, origin, own));
    }

    @Override
    public void close() {
        open.values().forEach(DatabaseSession::close);
    }
}
