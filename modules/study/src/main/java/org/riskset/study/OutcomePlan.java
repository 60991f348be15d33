package org.riskset.study;

import static org.riskset.study.grammar.StudyKey.optional;
import static org.riskset.study.grammar.StudyKey.preset;
import static org.riskset.study.grammar.StudyKey.required;
import static org.riskset.study.grammar.StudyValues.MOST_COLUMNS;
import static org.riskset.study.grammar.StudyValues.NAME;
import static org.riskset.study.grammar.StudyValues.POSITIVE;
import static org.riskset.study.grammar.StudyValues.SWITCH;
import static org.riskset.study.grammar.StudyValues.TEXT;
import static org.riskset.study.grammar.StudyValues.UPPER_QUANTILE;
import static org.riskset.study.grammar.StudyValues.filled;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.riskset.notation.CellLabels;
import org.riskset.study.grammar.StudyKey;
import org.riskset.study.grammar.ValueSyntax;

/**
 * A column whose change is studied.
 *
 * @param name what the results call it: the column's name, unless the study says otherwise
 * @param column the column's name
 * @param where keeps the sets whose exposed unit has, at baseline and in each of these columns, one of the values;
 *     they are in the form that {@link org.riskset.notation.CellLabels} gives
 * @param label what the report calls it
 * @param unit what it is measured in, such as dollars
 * @param further the settings that have methods of their own
 */
public record OutcomePlan(
        String name,
        String column,
        Map<String, List<String>> where,
        @Nullable String label,
        @Nullable String unit,
        FurtherSettings further) {
    private static final ValueSyntax<List<String>> KEPT_VALUES = filled(
                    "a value (for bounds or codes, define a column with is, and ask here for its value 1)")
            .distinctList(1, MOST_COLUMNS)
            .checkedBy(FilterKeys::refuseBlanks)
            .as(
                    values -> values.stream()
                            .map(value -> Objects.requireNonNull(CellLabels.of(value)))
                            .distinct()
                            .toList(),
                    values -> values)
            .writtenAs(values -> values.size() == 1 ? values.get(0) : values);

    private static final SectionKeys<OutcomePlan> KEYS = new SectionKeys<>(OutcomePlan::further);
    private static final StudyKey<String> COLUMN =
            KEYS.add(required("column", NAME, "The outcome's column."), OutcomePlan::column);
    private static final StudyKey<String> OWN_NAME = KEYS.add(
            optional("name", NAME, "What the results call it. Needed to list a column twice."),
            outcome -> outcome.name.equals(outcome.column) ? null : outcome.name);
    private static final StudyKey<String> LABEL =
            KEYS.add(optional("label", TEXT, "What the report calls it."), OutcomePlan::label);
    private static final StudyKey<String> UNIT =
            KEYS.add(optional("unit", TEXT, "What it is measured in."), OutcomePlan::unit);
    private static final StudyKey<Double> SCALE =
            KEYS.add(preset("scale", POSITIVE, 1.0, "A factor for its values, such as 1000 for a rate per 1,000."));
    private static final StudyKey<Double> CAP = KEYS.add(
            optional(
                    "cap",
                    UPPER_QUANTILE,
                    "Limits each period's value to this quantile, such as 0.99, of the matched units' positive values in the windows."));
    private static final StudyKey<Boolean> PERCENT = KEYS.add(preset(
            "percent",
            SWITCH,
            false,
            "Whether the report also gives the effect as a percent change. Not for a logged outcome."));
    private static final StudyKey<OutcomeRole> ROLE = KEYS.add(StudyKey.oneOf(
            "role", OutcomeRole.OUTCOME, "Whether it is a negative control, which should show no effect."));
    private static final StudyKey<Map<String, List<String>>> WHERE = KEYS.add(
            preset(
                    "where",
                    KEPT_VALUES.byName(0, MOST_COLUMNS, "{drug_coverage: 1}"),
                    Map.of(),
                    "Keeps the sets whose exposed unit has these values at baseline. For bounds or codes, define a column with is."),
            OutcomePlan::where);
    static final ValueSyntax<OutcomePlan> SYNTAX = KEYS.shortForm(given -> new OutcomePlan(
            Objects.requireNonNullElse(given.find(OWN_NAME), given.get(COLUMN)),
            given.get(COLUMN),
            given.get(WHERE),
            given.find(LABEL),
            given.find(UNIT),
            given.further()));

    private enum OutcomeRole {
        OUTCOME,
        NEGATIVE_CONTROL
    }

    /** Checks the scale, and copies the conditions in order of column. */
    public OutcomePlan {
        Map<String, List<String>> copy = new TreeMap<>();
        where.forEach((key, values) -> copy.put(key, List.copyOf(values)));
        where = Collections.unmodifiableMap(copy);
        double scale = further.get(SCALE);
        if (!(scale > 0 && Double.isFinite(scale))) {
            throw new IllegalArgumentException("The scale of " + name + " must be positive, not " + scale);
        }
    }

    /** An outcome with a scale, and with or without a percent change. */
    public OutcomePlan(
            String name,
            String column,
            Map<String, List<String>> where,
            @Nullable String label,
            @Nullable String unit,
            double scale,
            boolean percent) {
        this(
                name,
                column,
                where,
                label,
                unit,
                FurtherSettings.NONE.with(SCALE, scale).with(PERCENT, percent));
    }

    /** An outcome in its column's own units. */
    public OutcomePlan(
            String name,
            String column,
            Map<String, List<String>> where,
            @Nullable String label,
            @Nullable String unit) {
        this(name, column, where, label, unit, 1, false);
    }

    /** A factor for its values, such as 1000 for a rate per 1,000. */
    public double scale() {
        return further.get(SCALE);
    }

    /** The quantile of the matched units' positive values in the windows to which each value is limited; null for no limit. */
    public @Nullable Double cap() {
        return further.find(CAP);
    }

    /** The same with another {@link #cap}. */
    public OutcomePlan withCap(@Nullable Double quantile) {
        return new OutcomePlan(name, column, where, label, unit, further.with(CAP, quantile));
    }

    /** Whether the report also gives the effect as a percent change. */
    public boolean percent() {
        return further.get(PERCENT);
    }

    /** Whether it should show no effect, so that one casts doubt on the findings. */
    public boolean isNegativeControl() {
        return further.get(ROLE) == OutcomeRole.NEGATIVE_CONTROL;
    }

    /** The same, as a negative control. */
    public OutcomePlan asNegativeControl() {
        return new OutcomePlan(name, column, where, label, unit, further.with(ROLE, OutcomeRole.NEGATIVE_CONTROL));
    }

    /** The same, with its values multiplied by a positive factor. */
    public OutcomePlan withScale(double factor) {
        return new OutcomePlan(name, column, where, label, unit, further.with(SCALE, factor));
    }

    /** The same, with or without a percent change in the report. */
    public OutcomePlan withPercent(boolean shown) {
        return new OutcomePlan(name, column, where, label, unit, further.with(PERCENT, shown));
    }

    /** A column, in all sets. */
    public static OutcomePlan of(String column) {
        return new OutcomePlan(column, column, Map.of(), null, null);
    }
}
