package org.riskset.engine.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DataAccount;
import org.riskset.engine.Reading;
import org.riskset.engine.Warehouse;
import org.riskset.spi.InputException;
import org.riskset.spi.Warning;

/** Collects what was read, how it was understood, and any doubts. */
public final class ReadingLog {
    private static final int SHOWN = 12;

    private final List<Reading.Input> inputs = new ArrayList<>();
    private final List<Reading.Fact> facts = new ArrayList<>();
    private final Set<Warning> warnings = new LinkedHashSet<>();
    private final Set<String> problems = new LinkedHashSet<>();
    private final Set<CodeSource> codeLists = new LinkedHashSet<>();
    private final Map<List<String>, ColumnNeed> needs = new HashMap<>();
    private @Nullable String period;

    /** A code list that has met the data. */
    public interface CodeSource {
        /** What each entry caught. To count units takes a pass over the rows. */
        List<DataAccount.CodeMatch> matches(boolean countsUnits);
    }

    /** Says what an offset counts. */
    public void period(String unit) {
        period = unit;
    }

    /** A count with commas between its thousands. */
    public static String grouped(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    /** The first few of a list. */
    public static String some(List<String> items) {
        return items.size() <= SHOWN
                ? String.join(", ", items)
                : String.join(", ", items.subList(0, SHOWN)) + " and " + grouped(items.size() - SHOWN) + " more";
    }

    /** The first few values from the data. The quotes let {@code report.minCell} hide them. */
    public static String someQuoted(List<String> values) {
        return some(values.stream().map(ReadingLog::quoted).toList());
    }

    /** A value from the data, in quotes of which it holds none itself. */
    public static String quoted(String value) {
        return '"' + value.replace('"', '\'') + '"';
    }

    /** The key in a place such as {@code study.yaml:9  match.balance}. A warning names no line. */
    public static String keyOf(String where) {
        return where.substring(where.lastIndexOf("  ") + 1).strip();
    }

    /** The first few values, each with its count. */
    public static String tally(Map<String, Long> counts) {
        return some(counts.entrySet().stream()
                .map(count -> count.getKey() + " (" + grouped(count.getValue()) + ")")
                .toList());
    }

    void read(String path, Warehouse.Input input, long rows) {
        inputs.add(new Reading.Input(path, input.files(), rows));
        fact(path, grouped(rows) + " rows; " + input.format());
        warn(input.warnings());
    }

    void need(String path, String header, ColumnNeed need) {
        needs.put(List.of(path, header), need);
    }

    /** Whether each column that both logs saw asked for is read as the same kind of value. */
    public boolean readsAlike(ReadingLog other) {
        return needs.entrySet().stream()
                .allMatch(
                        need -> other.needs.getOrDefault(need.getKey(), need.getValue()).kind == need.getValue().kind);
    }

    /** Notes something wrong with the study, to be reported together with the rest. */
    public void problem(String message) {
        problems.add(message);
    }

    /** Stops if any problem was noted. */
    public void refuseProblems() {
        if (!problems.isEmpty()) {
            throw new InputException(List.copyOf(problems));
        }
    }

    /** Notes how something was understood. */
    public void fact(String subject, String finding) {
        facts.add(new Reading.Fact(subject, finding));
    }

    /** Notes a code list. */
    public void codeList(CodeSource list) {
        codeLists.add(list);
    }

    /** What the noted lists caught. An entry that a definition holds twice is given once. */
    public List<DataAccount.CodeMatch> codeMatches(boolean countsUnits) {
        return codeLists.stream()
                .flatMap(list -> list.matches(countsUnits).stream())
                .distinct()
                .toList();
    }

    /** Notes a doubt. */
    public void warn(String code, String message) {
        warnings.add(new Warning(code, message));
    }

    /** Notes some doubts. */
    public void warn(List<Warning> more) {
        warnings.addAll(more);
    }

    /** A doubt about the reading may be why the study failed, and no result will carry it. */
    public InputException addWarningsTo(InputException failure) {
        List<String> lines = new ArrayList<>(failure.problems());
        warnings.forEach(warning -> lines.add("Warning [" + warning.code() + "]: " + warning.message()));
        return warnings.isEmpty() ? failure : new InputException(lines);
    }

    /** All that was noted. */
    public Reading reading() {
        return new Reading(inputs, period, facts, List.copyOf(warnings));
    }
}
