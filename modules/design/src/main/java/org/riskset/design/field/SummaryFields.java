package org.riskset.design.field;

import java.util.List;
import org.riskset.design.DesignSummary;

/** The fields that a {@link DesignSummary} has gained. */
public interface SummaryFields {
    @Published(value = MaskingClass.OWN_RULE, omitNull = true)
    AddedField<DesignSummary, List<DesignSummary.CriterionLoss>> CRITERIA = new AddedField<>("criteria", null);

    @Published(value = MaskingClass.OPEN, omitNull = true)
    AddedField<DesignSummary, Integer> CONTROLS_SAMPLED_ONE_IN = new AddedField<>("controlsSampledOneIn", null);

    @Published(value = MaskingClass.OWN_RULE, omitNull = true)
    AddedField<DesignSummary, DesignSummary.DeathShares> DEATHS = new AddedField<>("deaths", null);

    @Published(value = MaskingClass.OWN_RULE, omitNull = true)
    AddedField<DesignSummary, DesignSummary.EpisodeCounts> EPISODES = new AddedField<>("episodes", null);
}
