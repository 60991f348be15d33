package org.riskset.inference.result;

import static org.riskset.design.field.MaskingClass.ACROSS_OFFSETS;
import static org.riskset.design.field.MaskingClass.INTERNAL;
import static org.riskset.design.field.MaskingClass.LEVEL;
import static org.riskset.design.field.MaskingClass.OPEN;
import static org.riskset.design.field.MaskingClass.OWN_RULE;
import static org.riskset.design.field.MaskingClass.PART;
import static org.riskset.design.field.MaskingClass.STATISTIC;
import static org.riskset.design.field.MaskingClass.SUBSET;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.design.field.AddedField;
import org.riskset.design.field.Published;
import org.riskset.inference.Effect;
import org.riskset.inference.EffectVerdict;
import org.riskset.inference.Group;
import org.riskset.inference.GroupDifference;
import org.riskset.inference.ModifierScan;
import org.riskset.inference.OutcomeCap;
import org.riskset.inference.SkippedStressTest;
import org.riskset.inference.StressTest;
import org.riskset.inference.TrendBounds;

/** The fields that released results have gained, in the order in which they are written. */
public final class NewerFields {
    private NewerFields() {}

    /** Those of an effect. */
    public interface OfEffect {
        @Published(INTERNAL)
        AddedField<Effect, List<StressTest>> STRESS_TESTS = new AddedField<>("stressTests", null);

        @Published(INTERNAL)
        AddedField<Effect, List<SkippedStressTest>> STRESS_TESTS_SKIPPED = new AddedField<>("stressTestsSkipped", null);

        @Published(value = STATISTIC, csv = 4)
        AddedField<Effect, EffectVerdict> VERDICT = new AddedField<>("verdict", null);

        @Published(value = STATISTIC, csv = 4)
        AddedField<Effect, Double> DETECTABLE = new AddedField<>("detectable", null);

        @Published(value = OPEN, csv = 4)
        AddedField<Effect, String> ROLE = new AddedField<>("role", null);

        @Published(OPEN)
        AddedField<Effect, List<String>> ADJUSTED_FOR = new AddedField<>("adjustedFor", List.of());

        @Published(OPEN)
        AddedField<Effect, Boolean> UNEQUAL_WEIGHTS = new AddedField<>("unequalWeights", false);

        @Published(OPEN)
        AddedField<Effect, Boolean> CONSTANT_BEFORE = new AddedField<>("constantBefore", false);

        @Published(STATISTIC)
        AddedField<Effect, Boolean> PLACEBO_REJECTS = new AddedField<>("placeboRejects", null);

        @Published(SUBSET)
        AddedField<Effect, List<Effect.AtOffset>> LEADS = new AddedField<>("leads", List.of());

        @Published(OWN_RULE)
        AddedField<Effect, List<List<@Nullable Double>>> LEAD_COVARIANCE =
                new AddedField<>("leadCovariance", List.of());

        @Published(value = ACROSS_OFFSETS, csv = 4)
        AddedField<Effect, TrendBounds> TREND_BOUNDS = new AddedField<>("trendBounds", null);

        @Published(value = STATISTIC, csv = 4)
        AddedField<Effect, ModifierScan> MODIFIERS = new AddedField<>("modifiers", null);

        @Published(value = STATISTIC, csv = 4)
        AddedField<Effect, OutcomeCap> CAP = new AddedField<>("cap", null);
    }

    /** Those of an offset or a lead. */
    public interface OfOffset {
        @Published(value = STATISTIC, csv = 4)
        AddedField<Effect.AtOffset, Effect.Interval> SIMULTANEOUS = new AddedField<>("simultaneous", null);

        @Published(value = LEVEL, csv = 4)
        AddedField<Effect.AtOffset, Double> EXPOSED_PATH = new AddedField<>("exposedPath", null);

        @Published(value = LEVEL, csv = 4)
        AddedField<Effect.AtOffset, Double> CONTROL_PATH = new AddedField<>("controlPath", null);
    }

    /** Those of a named group. */
    public interface OfGroup {
        @Published(value = PART, csv = 4)
        AddedField<Group, GroupDifference> DIFFERENCE = new AddedField<>("difference", null);
    }
}
