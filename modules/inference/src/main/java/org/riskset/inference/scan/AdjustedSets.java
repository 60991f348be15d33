package org.riskset.inference.scan;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.inference.cautious.SetTerms;
import org.riskset.inference.comparison.WindowComparison;
import org.riskset.inference.regression.ControlFit;
import org.riskset.inference.regression.ControlRegression;
import org.riskset.inference.response.ClusteredResponses;
import org.riskset.inference.response.SetMembers;
import org.riskset.spi.SetSeries;

/** Some of a comparison's sets, with a number for each that can be adjusted for any candidate. It is for one thread. */
final class AdjustedSets {
    private final WindowComparison comparison;
    private final SetTerms terms;
    private final int[] places;
    private final ControlRegression common;
    private final double[] responses;
    private final Map<List<String>, ControlFit> fits = new HashMap<>();

    /**
     * Sets up the regression.
     *
     * @param comparison with no adjustment of its own
     * @param sets which of the sample's sets to take, if they have a number
     * @param term null for the differences
     */
    AdjustedSets(
            WindowComparison comparison,
            ScanColumns columns,
            IntPredicate sets,
            @Nullable ToDoubleFunction<SetSeries> term) {
        this.comparison = comparison;
        terms = comparison.terms(term);
        places = terms.withValues(IntStream.range(0, terms.size())
                .filter(place -> sets.test(comparison.changes().setInSample()[place])));
        common = columns.common(comparison.controls().members(places));
        responses = comparison.controls().responses(common, places, term);
    }

    /** The sets' places in the comparison. */
    int[] places() {
        return places;
    }

    /** Their numbers in the sample. */
    int[] setInSample() {
        return ClusteredResponses.pick(comparison.changes().setInSample(), places);
    }

    /** The places of those that are, or else are not, among some of the sample's sets. */
    int[] places(IntPredicate sets, boolean among) {
        return Arrays.stream(places)
                .filter(place -> sets.test(comparison.changes().setInSample()[place]) == among)
                .toArray();
    }

    /** A rough count of the steps that one fit takes. */
    long cost() {
        return (long) responses.length * (common.columns().size() + 10);
    }

    /** The numbers adjusted for the common columns and some others. */
    SetTerms adjustedFor(List<String> columns) {
        return adjustedBy(fit(columns));
    }

    /** The same for one column, along which they will be divided. */
    SetTerms along(String column) {
        return adjustedBy(fit(List.of(column)).along(column));
    }

    /** Whether the common regression already has all that some columns would add. */
    boolean hasCommonFit(List<String> columns) {
        return columns.stream().noneMatch(common::lacks);
    }

    /** The same for a candidate's columns and its own indicator. */
    SetTerms adjustedFor(ScanCandidate candidate) {
        IntPredicate units = candidate.units();
        ControlFit fit = fit(candidate.columns());
        return adjustedBy(
                units == null
                        ? fit
                        : fit.plus(Arrays.stream(common.members().unitInSample())
                                .mapToDouble(unit -> units.test(unit) ? 1 : 0)
                                .toArray()));
    }

    /** How many distinct controls stand on the side of a candidate's indicator that has fewer, up to a limit; the limit if none does. */
    int fewestControls(ScanCandidate candidate, int limit) {
        IntPredicate units = candidate.units();
        SetMembers members = common.members();
        List<Set<Integer>> sides = List.of(new HashSet<>(), new HashSet<>());
        for (int unit = 0;
                units != null
                        && unit < members.units()
                        && Math.min(sides.get(0).size(), sides.get(1).size()) < limit;
                unit++) {
            int inSample = members.unitInSample()[unit];
            Set<Integer> side = sides.get(units.test(inSample) ? 1 : 0);
            if (members.weight(unit) > 0 && side.size() < limit) {
                side.add(comparison.outcome().sample().distinctUnit(inSample));
            }
        }
        int fewest = Math.min(sides.get(0).size(), sides.get(1).size());
        return fewest == 0 ? limit : fewest;
    }

    private SetTerms adjustedBy(ControlFit fit) {
        return terms.adjustedBy(fit, comparison.outcome().shared(), places);
    }

    private ControlFit fit(List<String> columns) {
        ControlRegression regression = common;
        for (String column : columns) {
            regression = regression.with(column);
        }
        if (!hasCommonFit(columns)) {
            // Each fit is as long as the sample, so only the common one and the latest other are kept.
            List<String> latest = regression.columns();
            fits.keySet().removeIf(kept -> !kept.equals(common.columns()) && !kept.equals(latest));
        }
        ControlRegression chosen = regression;
        return fits.computeIfAbsent(chosen.columns(), absent -> chosen.fit(responses));
    }
}
