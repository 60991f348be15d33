package org.riskset.inference.scan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.riskset.inference.GroupDifference;
import org.riskset.inference.ModifierScan;
import org.riskset.inference.cautious.SetTerms;
import org.riskset.inference.comparison.WindowComparison;
import org.riskset.inference.message.EffectWarnings;
import org.riskset.inference.method.Normal;
import org.riskset.inference.regression.TooFewControls;
import org.riskset.inference.response.Once;
import org.riskset.inference.result.ModifierScanValues;
import org.riskset.inference.result.ResultNumbers;
import org.riskset.inference.stress.StressedEstimate;
import org.riskset.spi.Covariate;

/** Asks for whom one effect was larger: among the named groups, and in a tree of which every split is a finding. */
public final class EffectScan {
    private static final double POWER = 0.8;

    /** With differences this skewed, a group whose effects are only more spread can pass for one with a larger effect. */
    private static final double VERY_SKEWED = 3;

    /** That cannot carry a deviate this far beyond its critical value. */
    private static final double CLEAR_MARGIN = 1.5;

    private final SampleScan study;
    private final WindowComparison plain;
    private final int[] setInSample;
    private final DifferenceReport report;
    private final String name;
    private final EffectWarnings notes;
    private final Supplier<AdjustedSets> all;
    private boolean warnedOfSkew;

    /** The name decides the draws. */
    public EffectScan(SampleScan study, StressedEstimate effect, String name, EffectWarnings notes) {
        this.study = study;
        this.name = name;
        this.notes = notes;
        plain = effect.comparison().unadjusted();
        setInSample = plain.changes().setInSample();
        report = new DifferenceReport(study, effect);
        all = new Once<>(() -> new AdjustedSets(plain, study.columns, set -> true, null));
    }

    /** Each named group against the rest; null for one that cannot be tested. */
    public List<@Nullable GroupDifference> named(List<ScanCandidate> groups) {
        List<@Nullable GroupDifference> differences = new ArrayList<>(Collections.nCopies(groups.size(), null));
        List<ScanCandidate> testable = groups.stream()
                .filter(group -> {
                    long inside =
                            Arrays.stream(setInSample).filter(group.sets()).count();
                    return Math.min(inside, setInSample.length - inside) >= 2;
                })
                .toList();
        try {
            CandidateScan scan = testable.isEmpty() ? null : new CandidateScan(study, all.get(), testable, true);
            if (scan == null || scan.best() == null) {
                return differences;
            }
            ShuffledMaxima maxima = scan.shuffle(
                    study.alpha / study.effects,
                    ShuffledMaxima.DrawsFor.INTERVALS,
                    study.draws(name + ": named"),
                    study.stopIfCancelled);
            for (int place = 0; place < groups.size(); place++) {
                CandidateContrast contrast = scan.contrast(groups.get(place));
                if (contrast != null) {
                    differences.set(
                            place,
                            difference(ScanNode.ROOT, all.get(), scan, contrast, maxima, maxima.p(contrast.deviate())));
                }
            }
        } catch (TooFewControls tooFew) {
            notes.warn("scan-skipped", "The named groups are not compared with the rest. " + tooFew.getMessage());
        }
        return differences;
    }

    /** The scan along the discovery covariates. */
    public ModifierScan discover() {
        List<ScanCandidate> candidates = study.candidates(setInSample);
        if (candidates.isEmpty()) {
            return ModifierScanValues.skippedSince(
                    "No covariate divides the sets into two sides that are large enough: by default, 30 sets each.");
        }
        CandidateScan scan;
        try {
            scan = new CandidateScan(study, all.get(), candidates, false);
        } catch (TooFewControls tooFew) {
            notes.warn("scan-skipped", "The covariates are not scanned. " + tooFew.getMessage());
            return ModifierScanValues.skippedSince(String.valueOf(tooFew.getMessage()));
        }
        CandidateContrast best = scan.best();
        if (best == null) {
            return ModifierScanValues.skippedSince(
                    "No contrast has a variance: the sets do not differ, or one cluster holds a whole side.");
        }
        ShuffledMaxima maxima = shuffle(scan, ScanNode.ROOT, 1);
        List<GroupDifference> splits = new ArrayList<>();
        split(ScanNode.ROOT, all.get(), scan, maxima, splits);
        double p = maxima.p(best.deviate());
        return new ModifierScanValues(
                p,
                study.adjusted(p),
                splits.isEmpty() ? detectable(maxima) : null,
                null,
                study.covariates().stream()
                        .map(column -> along(column, scan, maxima))
                        .toList(),
                splits);
    }

    /** Splits some sets if their best candidate is a finding, and then scans each side on its own. */
    private void split(
            ScanNode node, AdjustedSets sets, CandidateScan scan, ShuffledMaxima maxima, List<GroupDifference> splits) {
        CandidateContrast best = Objects.requireNonNull(scan.best());
        double p = Math.max(node.leastP(), Math.min(1, maxima.p(best.deviate()) / share(sets)));
        if (study.adjusted(p) > study.alpha) {
            return;
        }
        GroupDifference difference = difference(node, sets, scan, best, maxima, p);
        splits.add(difference);
        IntPredicate inside = best.candidate().sets();
        scanSide(new ScanNode(difference.inside().label(), node.sets().and(inside), p), splits);
        scanSide(new ScanNode(difference.outside().label(), node.sets().and(inside.negate()), p), splits);
    }

    private void scanSide(ScanNode node, List<GroupDifference> splits) {
        List<ScanCandidate> candidates =
                study.candidates(Arrays.stream(setInSample).filter(node.sets()).toArray());
        if (candidates.isEmpty()) {
            return;
        }
        AdjustedSets sets;
        try {
            sets = new AdjustedSets(plain, study.columns, node.sets(), null);
        } catch (TooFewControls tooFew) {
            // The side is too small to be split, like one with no candidate.
            return;
        }
        CandidateScan scan = new CandidateScan(study, sets, candidates, false);
        if (scan.best() != null) {
            split(node, sets, scan, shuffle(scan, node, share(sets)), splits);
        }
    }

    private ShuffledMaxima shuffle(CandidateScan scan, ScanNode node, double share) {
        return scan.shuffle(
                study.alpha * share / study.effects,
                node.label() == null ? ShuffledMaxima.DrawsFor.P_VALUE : ShuffledMaxima.DrawsFor.DECISION,
                study.draws(name + ": " + node.labelOf("covariates")),
                study.stopIfCancelled);
    }

    private double share(AdjustedSets sets) {
        return (double) sets.places().length / setInSample.length;
    }

    private GroupDifference difference(
            ScanNode node,
            AdjustedSets sets,
            CandidateScan scan,
            CandidateContrast contrast,
            ShuffledMaxima maxima,
            double p) {
        double critical = maxima.critical(study.alpha);
        if (!warnedOfSkew
                && study.adjusted(p) <= study.alpha
                && contrast.deviate() < critical + CLEAR_MARGIN
                && Math.abs(scan.skewness()) > VERY_SKEWED) {
            warnedOfSkew = true;
            notes.warn(
                    "difference-skewed",
                    "The sets' differences are very skewed, and the difference by "
                            + String.join(" and ", contrast.candidate().columns())
                            + " is not far beyond chance. A group whose effects are only more spread can then seem to differ. Check it with the outcome's logarithm, or cap: 0.99 on it.");
        }
        return report.of(node, sets, contrast, p, critical);
    }

    /** The difference between two halves has twice the standard error of the mean. */
    private @Nullable Double detectable(ShuffledMaxima maxima) {
        double error = all.get().adjustedFor(List.of()).mean().standardError();
        return ResultNumbers.finite(2
                * error
                * (maxima.extrapolatedCritical(study.alpha / study.effects) + Normal.upperQuantile(1 - POWER)));
    }

    private ModifierScan.AlongColumn along(Covariate column, CandidateScan scan, ShuffledMaxima maxima) {
        study.stopIfCancelled.run();
        SetTerms terms = all.get().along(column.name());
        List<GroupDifference.Side> profile = new ArrayList<>();
        study.profileLevels(column, setInSample)
                .forEach((label, places) -> profile.add(report.side(label, terms, places)));
        Double deviate = scan.bestDeviate(column.name());
        Double p = deviate == null ? null : maxima.p(deviate);
        return new ModifierScanValues.AlongColumnValues(
                column.name(), p, p == null ? null : study.adjusted(p), profile);
    }
}
