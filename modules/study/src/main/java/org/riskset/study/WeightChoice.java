package org.riskset.study;

import org.jspecify.annotations.Nullable;
import org.riskset.study.grammar.StudyKey;
import org.riskset.study.grammar.StudyValues;
import org.riskset.study.grammar.ValueSyntax;

/** The value of {@code inference.weights}. */
record WeightChoice(String column, boolean controls) {
    private static final SectionKeys<WeightChoice> KEYS = new SectionKeys<>();
    private static final StudyKey<String> COLUMN = KEYS.add(
            StudyKey.required("column", StudyValues.NAME, "A column of weights, read at baseline."),
            WeightChoice::column);
    private static final StudyKey<Boolean> CONTROLS = KEYS.add(
            StudyKey.preset(
                    "controls",
                    StudyValues.SWITCH,
                    true,
                    "With false, only the exposed are weighted, which carries an effect over to another population."),
            choice -> choice.controls ? null : false);
    static final ValueSyntax<WeightChoice> SYNTAX =
            KEYS.briefForm(given -> new WeightChoice(given.get(COLUMN), given.get(CONTROLS)));

    static @Nullable WeightChoice of(@Nullable String column, boolean controls) {
        return column == null ? null : new WeightChoice(column, controls);
    }
}
