package org.riskset.inference.regression;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.riskset.inference.response.SetMembers;

/** Divides some sets into the groups that each get an intercept: their strata, their periods, or all together. */
public final class ControlStrata {
    /** No residual is enlarged by more than this factor for its control's weight in its stratum. */
    private static final double LARGEST_CORRECTION = 2;

    private final SetMembers members;
    private final int[] ofSet;
    private final double[] weights;
    private final double[] enlargedWeights;

    ControlStrata(SetMembers members, IntUnaryOperator labelOfSampleSet) {
        this.members = members;
        Map<Integer, Integer> numbers = new HashMap<>();
        ofSet = IntStream.range(0, members.sets())
                .map(set -> numbers.computeIfAbsent(
                        labelOfSampleSet.applyAsInt(members.setInSample(set)), absent -> numbers.size()))
                .toArray();
        weights = new double[numbers.size()];
        for (int set = 0; set < ofSet.length; set++) {
            for (int unit = members.first(set); unit < members.first(set + 1); unit++) {
                weights[ofSet[set]] += members.weight(unit);
            }
        }
        enlargedWeights = new double[members.units()];
        for (int set = 0; set < ofSet.length; set++) {
            for (int unit = members.first(set) + 1; unit < members.first(set + 1); unit++) {
                double left = Math.max(0, 1 - members.weight(unit) / weights[ofSet[set]]);
                enlargedWeights[unit] = members.weight(unit) / Math.max(Math.sqrt(left), 1 / LARGEST_CORRECTION);
            }
        }
    }

    public int count() {
        return weights.length;
    }

    public int of(int set) {
        return ofSet[set];
    }

    /** The total weight of a group's controls. */
    double weight(int group) {
        return weights[group];
    }

    /** A control's weight, enlarged for what the intercept takes of its residual's variance: half, in a stratum of two. */
    double enlargedWeight(int unit) {
        return enlargedWeights[unit];
    }

    /** A number for each unit, less its weighted mean among the controls of the unit's group. */
    double[] centred(double[] values) {
        // Measuring from one of the numbers makes a constant exactly 0.
        double origin = values.length == 0 ? 0 : values[1];
        double[] sums = new double[weights.length];
        for (int set = 0; set < ofSet.length; set++) {
            for (int unit = members.first(set) + 1; unit < members.first(set + 1); unit++) {
                sums[ofSet[set]] += members.weight(unit) * (values[unit] - origin);
            }
        }
        double[] centred = new double[values.length];
        for (int set = 0; set < ofSet.length; set++) {
            double mean = sums[ofSet[set]] / weights[ofSet[set]];
            for (int unit = members.first(set); unit < members.first(set + 1); unit++) {
                centred[unit] = values[unit] - origin - mean;
            }
        }
        return centred;
    }

    /** Whether a column is the same for all the units of each group, exposed included, so that the intercepts stand for it. */
    boolean absorb(RegressionColumn column) {
        int[] example = new int[weights.length];
        int[] units = members.unitInSample();
        for (int set = 0; set < ofSet.length; set++) {
            example[ofSet[set]] = units[members.first(set)];
        }
        for (int set = 0; set < ofSet.length; set++) {
            for (int unit = members.first(set); unit < members.first(set + 1); unit++) {
                if (!column.same(units[unit], example[ofSet[set]])) {
                    return false;
                }
            }
        }
        return true;
    }
}
