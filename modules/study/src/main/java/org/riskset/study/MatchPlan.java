package org.riskset.study;

import static org.riskset.study.grammar.StudyKey.oneOf;
import static org.riskset.study.grammar.StudyKey.optional;
import static org.riskset.study.grammar.StudyKey.preset;
import static org.riskset.study.grammar.StudyKey.several;
import static org.riskset.study.grammar.StudyValues.FARTHEST;
import static org.riskset.study.grammar.StudyValues.MOST_COLUMNS;
import static org.riskset.study.grammar.StudyValues.NAME;
import static org.riskset.study.grammar.StudyValues.PATH;
import static org.riskset.study.grammar.StudyValues.SWITCH;
import static org.riskset.study.grammar.StudyValues.TOLERANCE;
import static org.riskset.study.grammar.StudyValues.integer;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.design.MatchSettings;
import org.riskset.design.Tolerance;
import org.riskset.study.grammar.StudyKey;
import org.riskset.study.grammar.ValueSyntax;

/**
 * How sets are formed: the {@code match} section of a study.
 *
 * @param using the matcher
 * @param settings who may be matched with whom
 * @param from the path of a {@code matches.csv} to reuse instead of matching
 * @param further the settings that have methods of their own
 */
public record MatchPlan(
        Method using, MatchSettings settings, @Nullable String from, FurtherSettings further) {
    static final MatchPlan DEFAULT = of(MatchSettings.of(List.of(), List.of()));

    private static final MatchSettings USUAL = DEFAULT.settings;
    private static final ValueSyntax<List<String>> ANY_COLUMNS = NAME.distinctList(0, MOST_COLUMNS);
    private static final ValueSyntax<List<Tolerance>> TOLERANCES =
            TOLERANCE.named(Tolerance::column, 0, MOST_COLUMNS, "{age: 2.5}");
    private static final ValueSyntax<Integer> SIZE = integer(1, 1_000_000);

    private static final SectionKeys<MatchPlan> KEYS = new SectionKeys<>(MatchPlan::further);
    private static final StudyKey<String> FROM =
            KEYS.add(optional("from", PATH, "A matches.csv to take up instead of matching."), MatchPlan::from);
    private static final StudyKey<Method> USING =
            KEYS.add(Method.key("using", DEFAULT.using.name(), "The matcher."), MatchPlan::using);
    private static final StudyKey<List<String>> EXACT =
            KEYS.add(several("exact", ANY_COLUMNS, "Columns on which a set agrees."), plan -> plan.settings.exact());
    private static final StudyKey<List<Tolerance>> BALANCE = KEYS.add(
            several(
                    "balance",
                    TOLERANCES,
                    "For each column, a bound on the gap between an exposed unit and the mean of its controls: 2.5 in the column's units, or 0.2sd."),
            plan -> plan.settings.balance());
    private static final StudyKey<List<Tolerance>> CALIPER = KEYS.add(
            several("caliper", TOLERANCES, "Bounds on the gap to each single control."),
            plan -> plan.settings.caliper());
    private static final StudyKey<Integer> MAX_CONTROLS = KEYS.add(
            preset("maxControls", SIZE, USUAL.maxControls(), "The most controls of a set."),
            plan -> plan.settings.maxControls());
    private static final StudyKey<Integer> MIN_CONTROLS = KEYS.add(
            preset("minControls", SIZE, USUAL.minControls(), "A set with fewer controls is not formed."),
            plan -> plan.settings.minControls());
    private static final StudyKey<MatchSettings.Controls> CONTROLS = KEYS.add(
            oneOf("controls", USUAL.controls(), "Who may serve as a control."), plan -> plan.settings.controls());
    private static final StudyKey<MatchSettings.Observed> OBSERVED = KEYS.add(
            oneOf("observed", USUAL.observed(), "Which rows a unit must have within the windows."),
            plan -> plan.settings.observed());
    private static final StudyKey<Integer> LAG = KEYS.add(
            preset("lag", integer(0, FARTHEST), USUAL.lag(), "How many periods before exposure the baseline is read."),
            plan -> plan.settings.lag());
    private static final StudyKey<Boolean> REUSE = KEYS.add(
            preset("reuse", SWITCH, false, "Whether a control may serve in many sets, and form its own later."),
            plan -> plan.settings.reuse() ? true : null);
    private static final StudyKey<MatchSettings.Missing> MISSING = KEYS.add(
            oneOf("missing", USUAL.missing(), "What becomes of a unit with a blank in a match column."),
            plan -> plan.settings.missing() == USUAL.missing() ? null : plan.settings.missing());
    private static final StudyKey<List<String>> DESCRIBE = KEYS.add(
            several("describe", ANY_COLUMNS, "Further columns for Table 1 and the balance table."),
            plan -> plan.settings.describe());
    private static final StudyKey<RowFilter> CONTROLS_HAVE = KEYS.add(optional(
            "controlsHave",
            FilterKeys.FILTER,
            "Conditions that a control must meet in the period of exposure itself, such as having a visit."));
    static final ValueSyntax<MatchPlan> SYNTAX = KEYS.syntax(given -> new MatchPlan(
            given.get(USING),
            new MatchSettings(
                    given.get(EXACT),
                    given.get(BALANCE),
                    given.get(CALIPER),
                    given.get(MIN_CONTROLS),
                    given.get(MAX_CONTROLS),
                    given.get(CONTROLS),
                    given.get(OBSERVED),
                    given.get(LAG),
                    given.get(REUSE),
                    given.get(MISSING),
                    given.get(DESCRIBE)),
            given.find(FROM),
            given.further()));

    /** With no further settings. */
    public MatchPlan(Method using, MatchSettings settings, @Nullable String from) {
        this(using, settings, from, FurtherSettings.NONE);
    }

    /** What a control must meet in the period of exposure itself; null for nothing. */
    public @Nullable RowFilter controlsHave() {
        return further.find(CONTROLS_HAVE);
    }

    /** The same with another {@link #controlsHave}. */
    public MatchPlan withControlsHave(@Nullable RowFilter filter) {
        return new MatchPlan(using, settings, from, further.with(CONTROLS_HAVE, filter));
    }

    /** The default matcher, with the given settings. */
    public static MatchPlan of(MatchSettings settings) {
        return new MatchPlan(Method.of("profile"), settings, null);
    }
}
