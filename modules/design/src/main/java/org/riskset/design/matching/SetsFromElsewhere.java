package org.riskset.design.matching;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.riskset.design.ColumnTraits;
import org.riskset.design.Design;
import org.riskset.design.DesignSummary;
import org.riskset.design.Matched;
import org.riskset.design.Sample;
import org.riskset.design.balance.BalanceTable;
import org.riskset.design.eligibility.PlacedUnits;
import org.riskset.design.eligibility.Weighting;
import org.riskset.spi.Covariate;

/** Makes a design and a sample of sets that were formed outside Riskset. */
public final class SetsFromElsewhere {
    private SetsFromElsewhere() {}

    /** See {@link Matched#elsewhere}. */
    public static Matched matched(
            List<String> sets,
            int[] first,
            Map<String, Covariate> covariates,
            Map<String, Sample.Series> responses,
            List<String> described,
            @Nullable String cluster,
            @Nullable Weighting weights) {
        PlacedUnits units = new PlacedUnits(
                List.of(), List.of(), List.of(), covariates, covariates, responses, Map.of(), List.of());
        int[] exposed = Arrays.copyOf(first, sets.size());
        SampleStructure structure =
                new SampleStructure(sets, first, new ExposureOffsets(first), units, cluster, weights);
        structure.refuseGaps(units, unit -> {
            int found = Arrays.binarySearch(first, unit);
            return "in set " + sets.get(found >= 0 ? found : -found - 2);
        });
        BalanceTable balance = structure.balanceTable();
        for (String name : described) {
            balance.add(units.column(name), units.column(name).select(exposed), false);
        }
        ColumnTraits traits =
                new KnownTraits(List.of(), structure.describeWeights(balance, described), Set.of(), Set.of(), Set.of());
        DesignSummary summary = new DesignSummary(
                sets.size(), sets.size(), SetLayout.sizes(first), List.of(), 0, 0, List.of(), balance.overall());
        return new Matched(
                new Design(List.of(), List.of(), List.of(), summary, structure.weights.warnings()),
                new MatchedSample(structure, units, List.of(), balance, traits));
    }
}
