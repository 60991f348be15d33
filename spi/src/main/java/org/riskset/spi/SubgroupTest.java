package org.riskset.spi;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decides which groups of sets have an effect that differs, keeping the chance of any false finding at α. */
@FunctionalInterface
public interface SubgroupTest {
    /** The largest sensitivity value that is sought. */
    double MAX_GAMMA = 1000;

    /** A verdict overall and for each group, in the groups' order. */
    Verdicts test(GroupedSets sets, Question question);

    /**
     * Refuses, before any data are read, a question that this test cannot answer.
     *
     * @throws InputException saying which setting to change
     */
    default void check(Question question) {}

    /** What a group's effect is compared with. */
    enum Against {
        /** The effect in all the sets. */
        OVERALL,
        /** No effect. */
        ZERO
    }

    /** How the unknown overall effect is bounded when bias is allowed for. */
    enum Nuisance {
        /** By its interval at the Γ under test. */
        SAME_GAMMA,
        /** By its interval at Γ = 1, which is valid only if the overall effect is unbiased. */
        NO_BIAS
    }

    /**
     * What is asked.
     *
     * @param against what a group's effect is compared with
     * @param nuisance how the overall effect is bounded under bias
     * @param alternative the direction sought against zero; against the overall effect both are
     * @param alpha the chance of any false finding
     * @param sensitivityValues whether they are wanted; if not, a test may leave them null to save time
     */
    record Question(
            Against against, Nuisance nuisance, Alternative alternative, double alpha, boolean sensitivityValues) {
        /** Checks α. */
        public Question {
            if (!(alpha > 0 && alpha < 1)) {
                throw new IllegalArgumentException("alpha must lie between 0 and 1, not " + alpha);
            }
        }

        /** Whether any group differs from the overall effect, with a study file's defaults. */
        public static Question overall(double alpha) {
            return new Question(Against.OVERALL, Nuisance.SAME_GAMMA, Alternative.TWO_SIDED, alpha, true);
        }
    }

    /**
     * The answer, at Γ = 1. A number is finite, or null where it is undefined.
     *
     * @param rejected whether some group differs; this can hold with no single group named
     * @param deviate the deviate that decided it
     * @param critical what that deviate had to exceed
     * @param groups one verdict for each group
     * @param warnings what a reader should know about the test as a whole
     */
    record Verdicts(
            boolean rejected,
            @Nullable Double deviate,
            @Nullable Double critical,
            List<Verdict> groups,
            List<Warning> warnings) {
        /** Copies the lists. */
        public Verdicts {
            groups = List.copyOf(groups);
            warnings = List.copyOf(warnings);
        }
    }

    /**
     * The answer for one group.
     *
     * @param differs whether it differs; null if it could not be tested
     * @param sensitivityValue the largest Γ, up to {@link #MAX_GAMMA}, at which it still differs; null if it does not
     *     differ or the test has no Γ
     * @param warnings what a reader should know about this group; the engine adds which group it is
     */
    record Verdict(@Nullable Boolean differs, @Nullable Double sensitivityValue, List<Warning> warnings) {
        /** Copies the warnings. */
        public Verdict {
            warnings = List.copyOf(warnings);
        }

        /** A verdict with no warning. */
        public Verdict(@Nullable Boolean differs, @Nullable Double sensitivityValue) {
            this(differs, sensitivityValue, List.of());
        }
    }
}
