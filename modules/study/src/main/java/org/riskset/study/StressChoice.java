package org.riskset.study;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.riskset.study.grammar.StudyKey;
import org.riskset.study.grammar.StudyValues;
import org.riskset.study.grammar.ValueSyntax;

/**
 * The value of {@code inference.stress}.
 *
 * @param tests those to run; none for all that are installed
 */
record StressChoice(boolean on, List<Method> tests) {
    static final StressChoice ALL = new StressChoice(true, List.of());
    static final StressChoice NONE = new StressChoice(false, List.of());

    /** One item stands for a list, so true and false are read as names first. */
    static final ValueSyntax<StressChoice> SYNTAX = Method.syntax(
                    StudyKey.required("name", StudyValues.NAME, "A stress test that riskset plugins lists."))
            .list(1, 100)
            .as(StressChoice::of, StressChoice::tests)
            .writtenAs(StressChoice::written);

    StressChoice {
        tests = List.copyOf(tests);
    }

    private static StressChoice of(List<Method> items) {
        String only = items.size() == 1 ? items.get(0).name() : "";
        return only.matches("(?i)true|yes") ? ALL : only.matches("(?i)false|no") ? NONE : new StressChoice(true, items);
    }

    private Object written() {
        return tests.isEmpty()
                ? on
                : tests.stream()
                        .map(test -> test.options().isEmpty()
                                ? test.name()
                                : new TreeMap<>(Map.of("name", test.name(), "options", test.options())))
                        .toList();
    }
}
