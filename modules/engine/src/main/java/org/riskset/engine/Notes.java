package org.riskset.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.InputException;
import org.riskset.spi.Warning;

/** Collects what was read, how it was understood, and any doubts. */
final class Notes {
    private static final int SHOWN = 12;

    private final List<Reading.Input> inputs = new ArrayList<>();
    private final List<Reading.Fact> facts = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();
    private @Nullable String period;

    void period(String unit) {
        period = unit;
    }

    /** The first few of a list. */
    static String some(List<String> items) {
        return items.size() <= SHOWN
                ? String.join(", ", items)
                : String.join(", ", items.subList(0, SHOWN)) + " and " + Sql.grouped(items.size() - SHOWN) + " more";
    }

    /** The first few values, each with its count. */
    static String tally(Map<String, Long> counts) {
        return some(counts.entrySet().stream()
                .map(count -> count.getKey() + " (" + Sql.grouped(count.getValue()) + ")")
                .toList());
    }

    void read(String path, Warehouse.Input input, long rows) {
        inputs.add(new Reading.Input(path, input.files(), rows));
        fact(path, Sql.grouped(rows) + " rows; " + input.format());
    }

    void fact(String subject, String finding) {
        facts.add(new Reading.Fact(subject, finding));
    }

    void warn(String code, String message) {
        warnings.add(new Warning(code, message));
    }

    void warn(List<Warning> more) {
        warnings.addAll(more);
    }

    /** A doubt about the reading may be why the study failed, and no result will carry it. */
    InputException addWarningsTo(InputException failure) {
        List<String> lines = new ArrayList<>(failure.problems());
        warnings.forEach(warning -> lines.add("Warning [" + warning.code() + "]: " + warning.message()));
        return warnings.isEmpty() ? failure : new InputException(lines);
    }

    Reading reading() {
        return new Reading(inputs, period, facts, warnings);
    }
}
