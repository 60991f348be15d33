package org.riskset.engine;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.Warning;

/** Collects what was read, how it was understood, and any doubts. */
final class Notes {
    private final List<Reading.Input> inputs = new ArrayList<>();
    private final List<Reading.Fact> facts = new ArrayList<>();
    private final List<Warning> warnings = new ArrayList<>();
    private @Nullable String period;

    void period(String unit) {
        period = unit;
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

    Reading reading() {
        return new Reading(inputs, period, facts, warnings);
    }
}
