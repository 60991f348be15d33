package org.riskset.panel;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.riskset.panel.database.Database;
import org.riskset.panel.draft.FolderDraft;
import org.riskset.panel.draft.OfferedTables;
import org.riskset.panel.draft.OmopDraft;
import org.riskset.panel.draft.TableDraft;
import org.riskset.panel.jdbc.DatabaseKind;
import org.riskset.panel.jdbc.StudySessions;
import org.riskset.panel.read.FolderTables;
import org.riskset.study.Origin;
import org.riskset.study.Source;
import org.riskset.study.StudyDatabase;

/** Drafts a study from a data file, or from a folder or a database of tables. */
public final class StudyDraft {
    private StudyDraft() {}

    /**
     * A commented study in YAML, with every guess marked. Its wording and its guesses may change between releases.
     *
     * @param source the data; a relative path starts from the current folder
     * @param memory as for {@link LocalWarehouse#open}
     * @throws org.riskset.spi.InputException if the data cannot be read
     */
    public static String of(Source source, int threads, long memory) {
        File file = new File(source.path());
        if (isDatabase(file)) {
            return of(StudyDatabase.inFile("db", source.path()), List.of(), threads, memory);
        }
        try (Database database = LocalWarehouse.start(threads, memory)) {
            FolderTables folder = file.isDirectory() ? FolderTables.of(database, source) : null;
            return folder == null || folder.areOneTable()
                    ? TableDraft.of(database, source)
                    : ofSeveral(database, OfferedTables.inFolder(database, source, folder));
        }
    }

    /** The same for some tables of a database or, if none is named, for all of its schema. */
    public static String of(StudyDatabase declared, List<String> tables, int threads, long memory) {
        try (Database database = LocalWarehouse.start(threads, memory);
                StudySessions sessions = new StudySessions(List.of(declared), Origin.of(Path.of("")), () -> database)) {
            OfferedTables offered = OfferedTables.inDatabase(database, sessions, declared, tables);
            return offered.found().tables().size() == 1
                    ? TableDraft.of(database, offered)
                    : ofSeveral(database, offered);
        }
    }

    private static String ofSeveral(Database database, OfferedTables offered) {
        return OmopDraft.of(offered).orElseGet(() -> FolderDraft.of(database, offered));
    }

    private static boolean isDatabase(File file) {
        try {
            return file.isFile() && DatabaseKind.ofFile(file.toPath()).isPresent();
        } catch (IOException unreadable) {
            // The reader of files says why.
            return false;
        }
    }
}
