package org.riskset.engine.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;

/**
 * Ids that would be one, but for their leading zeros, letter case, hyphens or a closing {@code .0}. They stay distinct.
 *
 * @param count how many ids have such a twin
 * @param written one of them
 * @param known its twin
 */
public record IdSpellings(long count, String written, String known) {
    /** The code of the warning about them. */
    public static final String WARNING = "ids-spelt-otherwise";

    private static final Pattern PADDED = Pattern.compile("(?s)(\\W*0*)(.*?)((?:\\.0+)?)");

    /** The strays that have a twin among the known ids. Both are relations with distinct labels as {@code id}. */
    public static Optional<IdSpellings> between(Sql sql, Object strays, Object known) {
        return first(
                sql, SqlText.of("""
                        SELECT count(*) OVER (), stray, min(twin)
                        FROM (SELECT id AS twin, {loose} AS loose FROM {known} k) t
                        JOIN (SELECT id AS stray, {loose} AS loose FROM {strays} s) u USING (loose)
                        WHERE stray <> twin GROUP BY stray ORDER BY stray LIMIT 1
                        """).with("loose", loose()).with("known", known).with("strays", strays));
    }

    /** The twins within one relation of labels. */
    public static Optional<IdSpellings> within(Sql sql, Object ids) {
        return first(sql, SqlText.of("""
                        SELECT count(*) OVER (), max(id), min(id) FROM {ids} i
                        GROUP BY upper(trim(LEADING '0' FROM id)) HAVING min(id) <> max(id) ORDER BY 3 LIMIT 1
                        """).with("ids", ids));
    }

    /** An id with # for its digits and x for its letters, since a warning is published and names no unit. */
    public static String shape(String id) {
        Matcher parts = PADDED.matcher(id);
        return ReadingLog.quoted(
                !parts.matches()
                        ? ""
                        : parts.group(1)
                                + parts.group(2)
                                        .replaceAll("\\p{N}", "#")
                                        .replaceAll("\\p{Lu}", "X")
                                        .replaceAll("[\\p{L}&&\\P{Lu}]", "x")
                                + parts.group(3));
    }

    /** Says how they differ, with an example that hides the ids. Only {@code check} shows the ids themselves. */
    public String explain(String subject, ReadingLog log) {
        log.fact("ids of " + subject, ReadingLog.quoted(written) + " is not " + ReadingLog.quoted(known));
        return "They differ in " + difference() + ", as " + shape(written) + " and " + shape(known)
                + " do, and `riskset check` names a pair. If they are the same, save both as text and write them alike.";
    }

    private String difference() {
        if (written.toUpperCase(Locale.ROOT).equals(known.toUpperCase(Locale.ROOT))) {
            return "letter case";
        }
        if (leadingZeros(written) != leadingZeros(known)) {
            return "leading zeros";
        }
        return written.matches(".*\\.0+") || known.matches(".*\\.0+") ? "a closing .0" : "hyphens, spaces or quotes";
    }

    private static long leadingZeros(String id) {
        return id.chars().dropWhile(c -> c < '0').takeWhile(c -> c == '0').count();
    }

    /** From ! to 0 lie the quotes, the hyphen and the zero. Only an anchored pattern is replaced alike everywhere. */
    private static String loose() {
        return "regexp_replace(regexp_replace(replace(replace(upper(id), '-', ''), ' ', ''), '([.]0+|[!-/]+)$', ''), '^[!-0]+', '')";
    }

    private static Optional<IdSpellings> first(Sql sql, SqlText query) {
        List<IdSpellings> found = new ArrayList<>();
        sql.query(
                query,
                row -> found.add(
                        new IdSpellings(row.integer(0), String.valueOf(row.text(1)), String.valueOf(row.text(2)))));
        return found.stream().findFirst();
    }
}
