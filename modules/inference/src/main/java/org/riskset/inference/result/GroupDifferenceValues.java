package org.riskset.inference.result;

import static org.riskset.design.field.MaskingClass.OPEN;
import static org.riskset.design.field.MaskingClass.OWN_RULE;
import static org.riskset.design.field.MaskingClass.PART;
import static org.riskset.design.field.MaskingClass.STATISTIC;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.design.field.Published;
import org.riskset.inference.EffectVerdict;
import org.riskset.inference.Group;
import org.riskset.inference.GroupDifference;
import org.riskset.inference.Ratio;
import org.riskset.inference.StressTest;

/** The values of a {@link GroupDifference}. */
public record GroupDifferenceValues(
        @Published(value = OPEN, csv = 1) String column,
        @Published(value = OPEN, csv = 1) @Nullable String parent,
        @Published(OPEN) Group.Rule rule,
        @Published(value = STATISTIC, csv = 1) double estimate,
        @Published(value = STATISTIC, csv = 1) double lower,
        @Published(value = STATISTIC, csv = 1) double upper,
        @Published(value = STATISTIC, csv = 1) double p,
        @Published(value = STATISTIC, csv = 1) double adjustedP,
        @Published(OWN_RULE) List<StressTest> stress,
        @Published(value = STATISTIC, csv = 1) EffectVerdict verdict,
        @Published(OPEN) boolean steady,
        @Published(STATISTIC) @Nullable Ratio ratio,
        @Published(value = PART, csv = 1) GroupDifference.Side inside,
        @Published(value = PART, csv = 1) GroupDifference.Side outside)
        implements GroupDifference {
    public GroupDifferenceValues {
        stress = List.copyOf(stress);
    }
}
