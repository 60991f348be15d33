package org.riskset.study;

import static org.riskset.study.grammar.StudyKey.optional;
import static org.riskset.study.grammar.StudyValues.NAME;
import static org.riskset.study.grammar.StudyValues.PATH;

import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.InputException;
import org.riskset.study.grammar.StudyKey;
import org.riskset.study.grammar.StudyValues;
import org.riskset.study.grammar.ValueSyntax;
import org.riskset.study.syntax.StudyNode;
import org.riskset.study.syntax.StudyProblems;

/** A database that a study declares. {@code NAME:TABLE} then stands for one of its tables wherever a path does. */
public final class StudyDatabase {
    /** As a parameter, as in {@code user:password@host}, and as in Oracle's {@code user/password@host}. */
    private static final Pattern SECRET = Pattern.compile(
            "(?i)[?&;:,(]\\s*[\\w.-]*(pass(word|wd|phrase|code)?\\d?|pwd|secret|token|(access|api|private)_?key)\\s*="
                    + "|//[^/?;:@]*:[^;=]*@|^jdbc:oracle:\\w+:[^@/]*/[^@]+@");

    private static final Pattern FILE_URL = Pattern.compile("(?i)^jdbc:(sqlite|duckdb):");
    private static final String NO_SECRET =
            "a password may not stand here. Put it in an environment variable, and name that in passwordFrom.";

    private static final SectionKeys<StudyDatabase> KEYS = new SectionKeys<>(database -> database.further);
    private static final StudyKey<String> URL = KEYS.add(optional(
            "url",
            // Parameters tell of the machine, as an absolute path does.
            StudyValues.TEXT.writtenAs(url -> url.replaceFirst("(?s)[?;].*", "")),
            "A server's JDBC address, such as jdbc:postgresql://localhost/research."));
    private static final StudyKey<String> FILE =
            KEYS.add(optional("path", PATH, "A SQLite or DuckDB file, in place of url."));
    private static final StudyKey<String> SCHEMA = KEYS.add(optional(
            "schema",
            NAME,
            "The schema of its tables, if not the connection's. NAME:SCHEMA.TABLE names a table elsewhere."));
    private static final StudyKey<String> USER = KEYS.add(optional("user", NAME, "The user's name on the server."));
    private static final StudyKey<String> PASSWORD_FROM = KEYS.add(optional(
            "passwordFrom", NAME, "The environment variable that holds the password. One in the url is refused."));
    private static final StudyKey<String> TIME_ZONE = KEYS.add(
            optional("timeZone", NAME, "Where timestamps with a time zone are read, such as America/Chicago."));
    static final ValueSyntax<StudyDatabase> SYNTAX = KEYS.syntax(
                    given -> new StudyDatabase(given.name(), given.further()))
            .checkedBy(StudyDatabase::check);

    private final String name;
    private final FurtherSettings further;

    private StudyDatabase(String name, FurtherSettings further) {
        this.name = name;
        this.further = further;
    }

    /**
     * A server.
     *
     * @throws InputException if the address is not one of JDBC, or holds a password
     */
    public static StudyDatabase at(String name, String url) {
        faultOf(url).ifPresent(fault -> {
            throw new InputException("The database's address: " + fault);
        });
        return new StudyDatabase(name, FurtherSettings.NONE.with(URL, url));
    }

    /** A SQLite or DuckDB file. */
    public static StudyDatabase inFile(String name, String path) {
        return new StudyDatabase(name, FurtherSettings.NONE.with(FILE, path));
    }

    /** What the study calls it. */
    public String name() {
        return name;
    }

    /** A server's JDBC address; null for a file. */
    public @Nullable String url() {
        return further.find(URL);
    }

    /** A file, as the study wrote it; null for a server. */
    public @Nullable String path() {
        return further.find(FILE);
    }

    /** The schema of its tables; null for the connection's own. */
    public @Nullable String schema() {
        return further.find(SCHEMA);
    }

    /** The user's name; null for the driver's choice. */
    public @Nullable String user() {
        return further.find(USER);
    }

    /** The environment variable that holds the password, if one is needed. */
    public @Nullable String passwordFrom() {
        return further.find(PASSWORD_FROM);
    }

    /** The zone whose clock gives the day of a timestamp with a time zone; null for UTC. */
    public @Nullable String timeZone() {
        return further.find(TIME_ZONE);
    }

    /** The same with another {@link #schema}. */
    public StudyDatabase withSchema(@Nullable String schema) {
        return new StudyDatabase(name, further.with(SCHEMA, schema));
    }

    /** The same with another {@link #user} and {@link #passwordFrom}. */
    public StudyDatabase withLogin(@Nullable String user, @Nullable String passwordFrom) {
        return new StudyDatabase(name, further.with(USER, user).with(PASSWORD_FROM, passwordFrom));
    }

    /** The same with another {@link #timeZone}. */
    public StudyDatabase withTimeZone(@Nullable ZoneId zone) {
        return new StudyDatabase(name, further.with(TIME_ZONE, zone == null ? null : zone.getId()));
    }

    /** The table of this database that a study's path names, if it names one. */
    public Optional<String> tableIn(String path) {
        return Optional.of(path)
                .filter(text -> text.startsWith(name + ":"))
                .map(text -> text.substring(name.length() + 1).strip())
                .filter(table -> !table.startsWith("/") && !table.startsWith("\\"));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof StudyDatabase database
                && name.equals(database.name)
                && further.equals(database.further);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, further);
    }

    @Override
    public String toString() {
        return name + further;
    }

    private static void check(StudyNode node, String key, StudyProblems problems) {
        if (node instanceof StudyNode.Keys && node.has("url") == node.has("path")) {
            problems.add(node, key, "give either url, for a server, or path, for a SQLite or DuckDB file.");
        }
        Optional.ofNullable(node.get("url").text())
                .flatMap(StudyDatabase::faultOf)
                .ifPresent(fault -> problems.add(node.get("url"), key + ".url", fault));
        for (String login : List.of("user", "passwordFrom")) {
            if (node.has("path") && node.has(login)) {
                problems.add(node.get(login), key + "." + login, "a file needs no login. Remove this.");
            }
        }
        if (!node.get("passwordFrom").textOr("A").matches("[A-Za-z_]\\w*")) {
            problems.add(node.get("passwordFrom"), key + ".passwordFrom", NO_SECRET);
        }
        String zone = node.get("timeZone").text();
        if (zone != null && !ZoneId.getAvailableZoneIds().contains(zone)) {
            problems.add(node.get("timeZone"), key + ".timeZone", "expected a zone such as America/Chicago or UTC.");
        }
    }

    /** It never quotes the address. */
    private static Optional<String> faultOf(String url) {
        if (SECRET.matcher(url).find()) {
            return Optional.of(NO_SECRET);
        }
        if (FILE_URL.matcher(url).find()) {
            return Optional.of("name a SQLite or DuckDB file by its path.");
        }
        return url.matches("jdbc:[\\w-]+:\\P{Cc}*")
                ? Optional.empty()
                : Optional.of("expected a JDBC address such as jdbc:postgresql://localhost/research.");
    }
}
