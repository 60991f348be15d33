package org.riskset.inference.scan;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.riskset.inference.Effect;
import org.riskset.inference.EffectVerdict;
import org.riskset.inference.GroupDifference;
import org.riskset.inference.StressTest;
import org.riskset.inference.Threat;
import org.riskset.inference.cautious.CautiousMean;
import org.riskset.inference.cautious.SetTerms;
import org.riskset.inference.comparison.ProportionalTrends;
import org.riskset.inference.comparison.WindowComparison;
import org.riskset.inference.response.ClusteredResponses;
import org.riskset.inference.result.GroupDifferenceValues;
import org.riskset.inference.result.HeadlineValues;
import org.riskset.inference.result.ResultNumbers;
import org.riskset.inference.result.SideValues;
import org.riskset.inference.stress.StressResults;
import org.riskset.inference.stress.StressedEstimate;
import org.riskset.inference.stress.VerdictRule;

/** Turns one effect's contrasts into results: each side's effect and, for a finding, its stress tests and verdict. */
final class DifferenceReport {
    private final SampleScan study;
    private final StressedEstimate effect;
    private final WindowComparison plain;

    DifferenceReport(SampleScan study, StressedEstimate effect) {
        this.study = study;
        this.effect = effect;
        plain = effect.comparison().unadjusted();
    }

    GroupDifference of(ScanNode node, AdjustedSets sets, CandidateContrast contrast, double p, double critical) {
        ScanCandidate candidate = contrast.candidate();
        int[] inside = sets.places(candidate.sets(), true);
        int[] outside = sets.places(candidate.sets(), false);
        SetTerms terms = sets.adjustedFor(candidate);
        double lower = contrast.estimate() - contrast.margin(critical);
        double upper = contrast.estimate() + contrast.margin(critical);
        boolean found = study.adjusted(p) <= study.alpha;
        List<StressTest> stress = found && effect.settings().stress()
                ? StressResults.of(
                                study.stressTests,
                                effect.of(
                                        plain,
                                        new DifferenceEstimand(study.columns, node.sets(), candidate),
                                        terms.contrast(inside, outside),
                                        new HeadlineValues(lower, upper, p, null, null, null, null)))
                        .tests()
                : List.of();
        boolean steady = study.columns.areSteady(candidate.columns());
        return new GroupDifferenceValues(
                candidate.columns().get(0),
                node.label(),
                candidate.rule(),
                contrast.estimate(),
                lower,
                upper,
                p,
                study.adjusted(p),
                stress,
                found ? verdict(stress, steady) : EffectVerdict.INCONCLUSIVE,
                steady,
                found && plain.outcome().hasPeriods()
                        ? ProportionalTrends.between(plain, inside, outside, study.alpha)
                        : null,
                side(node.labelOf(candidate.rule().text()), terms, inside),
                side(node.labelOf(candidate.restText()), terms, outside));
    }

    GroupDifference.Side side(String label, SetTerms terms, int[] places) {
        BitSet members = new BitSet();
        Arrays.stream(ClusteredResponses.pick(plain.changes().setInSample(), places))
                .forEach(members::set);
        CautiousMean mean = terms.mean(places);
        Effect.Interval interval = mean.interval(study.alpha);
        return new SideValues(
                label,
                places.length,
                ResultNumbers.finite(mean.estimate()),
                interval.lower(),
                interval.upper(),
                members);
    }

    /** A difference has no placebo, so only its stress tests can have looked at earlier trends. */
    private static EffectVerdict verdict(List<StressTest> stress, boolean steady) {
        boolean sawEarlierTrends = stress.stream().anyMatch(test -> test.name().equals(Threat.TREND.code()));
        EffectVerdict verdict = VerdictRule.ofFinding(stress, sawEarlierTrends ? false : null);
        return verdict == EffectVerdict.HOLDS && !steady ? EffectVerdict.UNCLEAR : verdict;
    }
}
