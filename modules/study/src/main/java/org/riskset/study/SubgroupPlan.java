package org.riskset.study;

import static org.riskset.study.grammar.StudyKey.oneOf;
import static org.riskset.study.grammar.StudyKey.required;
import static org.riskset.study.grammar.StudyKey.several;
import static org.riskset.study.grammar.StudyValues.MOST_COLUMNS;
import static org.riskset.study.grammar.StudyValues.NAME;

import java.util.List;
import org.riskset.study.grammar.StudyKey;
import org.riskset.study.grammar.ValueSyntax;

/**
 * Groups chosen in advance, and how these and any discovered groups are tested: the {@code subgroups} section.
 *
 * @param using the test
 * @param by columns, each level of which is a group; none if the study names no groups
 * @param against what a group's effect is compared with
 * @param nuisance how the unknown overall effect is bounded
 */
public record SubgroupPlan(Method using, List<By> by, Against against, Nuisance nuisance) {
    /** No groups, and the default test for any that are discovered. */
    public static final SubgroupPlan DEFAULT =
            new SubgroupPlan(Method.of("submax"), List.of(), Against.OVERALL, Nuisance.SAME_GAMMA);

    private static final SectionKeys<SubgroupPlan> KEYS = new SectionKeys<>();
    private static final StudyKey<Method> USING = KEYS.add(
            Method.key("using", DEFAULT.using.name(), "The test of groups in the paper's method."),
            SubgroupPlan::using);
    private static final StudyKey<List<By>> BY = KEYS.add(
            several("by", By.SYNTAX.list(0, MOST_COLUMNS), "Columns, each level of which is a group."),
            SubgroupPlan::by);
    private static final StudyKey<Against> AGAINST = KEYS.add(
            oneOf("against", DEFAULT.against, "What a group's effect is compared with."), SubgroupPlan::against);
    private static final StudyKey<Nuisance> NUISANCE = KEYS.add(
            oneOf("nuisance", DEFAULT.nuisance, "How the unknown overall effect is bounded."), SubgroupPlan::nuisance);
    static final ValueSyntax<SubgroupPlan> SYNTAX = KEYS.syntax(
            given -> new SubgroupPlan(given.get(USING), given.get(BY), given.get(AGAINST), given.get(NUISANCE)));

    /**
     * A column of the exposed unit.
     *
     * @param column its name
     * @param at when it is read
     * @param further the settings that have methods of their own
     */
    public record By(String column, At at, FurtherSettings further) {
        private static final SectionKeys<By> KEYS = new SectionKeys<>(By::further);
        private static final StudyKey<String> COLUMN =
                KEYS.add(required("column", NAME, "A column of the exposed unit."), By::column);
        private static final StudyKey<At> AT = KEYS.add(
                oneOf("at", At.EXPOSURE, "When it is read. Use baseline for a column that the event may change."),
                By::at);
        private static final StudyKey<EqualParts> CUT =
                KEYS.add(oneOf("cut", EqualParts.NONE, "The equal parts into which a column of numbers is cut."));
        private static final ValueSyntax<By> SYNTAX =
                KEYS.shortForm(given -> new By(given.get(COLUMN), given.get(AT), given.further()));

        /** With no further settings. */
        public By(String column, At at) {
            this(column, at, FurtherSettings.NONE);
        }

        /** How many groups of about equal size its numbers are cut into; 0 for a group for each value. */
        public int parts() {
            return further.get(CUT).count;
        }
    }

    private enum EqualParts {
        NONE(0),
        HALVES(2),
        TERTILES(3),
        QUARTILES(4),
        QUINTILES(5);

        private final int count;

        EqualParts(int count) {
            this.count = count;
        }
    }

    /** When a column is read. */
    public enum At {
        /** In the period of exposure, so that it can hold levels of the exposure. */
        EXPOSURE,
        /** At baseline, before the event could change it. */
        BASELINE
    }

    /** What a group's effect is compared with. */
    public enum Against {
        /** The effect in all sets. */
        OVERALL,
        /** No effect. */
        ZERO
    }

    /** How the unknown overall effect is bounded. */
    public enum Nuisance {
        /** At the bias under test. */
        SAME_GAMMA,
        /** As if it were free of bias. */
        NO_BIAS
    }

    /** Copies the list. */
    public SubgroupPlan {
        by = List.copyOf(by);
    }

    /** The given columns in the period of exposure, with the default test. */
    public static SubgroupPlan of(String... columns) {
        List<By> by = List.of(columns).stream()
                .map(column -> new By(column, At.EXPOSURE))
                .toList();
        return new SubgroupPlan(DEFAULT.using, by, DEFAULT.against, DEFAULT.nuisance);
    }
}
