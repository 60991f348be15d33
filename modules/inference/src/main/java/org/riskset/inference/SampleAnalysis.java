package org.riskset.inference;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.riskset.inference.cautious.SharedClusters;
import org.riskset.inference.group.CohortRuns;
import org.riskset.inference.regression.Adjustment;
import org.riskset.inference.response.SampleLayout;
import org.riskset.inference.stress.LinkedDesign;
import org.riskset.spi.DesignVariant;
import org.riskset.spi.Named;
import org.riskset.spi.StressMethod;

/**
 * What all the effects of one sample share.
 *
 * @param shared the clusters for cautious intervals; null for a statistic that is no difference in means
 * @param secondDesigns those that the stress tests ask for, if they were formed
 * @param caps the quantile of each outcome that has a cap, by its name
 * @param modifiers null if the study looks for no effect modification
 */
record SampleAnalysis(
        InferenceSettings settings,
        SampleLayout layout,
        @Nullable SharedClusters shared,
        Adjustment adjustment,
        List<Named<StressMethod>> stressTests,
        Map<DesignVariant, LinkedDesign> secondDesigns,
        Set<String> negativeControls,
        Map<String, Double> caps,
        CohortRuns cohorts,
        @Nullable ModifierAnalysis modifiers,
        Runnable stopIfCancelled) {}
