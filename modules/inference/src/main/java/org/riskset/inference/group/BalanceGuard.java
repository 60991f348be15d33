package org.riskset.inference.group;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.riskset.design.Sample;
import org.riskset.inference.regression.Regressors;
import org.riskset.spi.Covariate;

/**
 * Finds the groups whose exposed units differ from their controls in the very columns that define the group. If such a column
 * drives everyone's trend, the group's effect differs for that reason alone, and the paper's test cannot tell.
 */
public final class BalanceGuard {
    /** In standard deviations of all the exposed units. */
    private static final double OUT_OF_BALANCE = 0.25;

    private final Sample sample;
    private final Regressors regressors;
    private final Predicate<String> changedByEvent;

    public BalanceGuard(Sample sample, Regressors regressors, Predicate<String> changedByEvent) {
        this.sample = sample;
        this.regressors = regressors;
        this.changedByEvent = changedByEvent;
    }

    /** Whether a column is out of balance at baseline within some of the sample's sets. For a category, any level may be. */
    boolean isOutOfBalance(String name, int[] sets) {
        if (changedByEvent.test(name) || regressors.describesEvent(name)) {
            return false;
        }
        Covariate column = regressors.baseline(name);
        if (column.isNumeric()) {
            return isOutOfBalance(column::value, sets);
        }
        return Arrays.stream(sets)
                .map(sample::first)
                .filter(unit -> !column.isBlank(unit))
                .mapToDouble(column::value)
                .distinct()
                .anyMatch(level -> isOutOfBalance(unit -> column.value(unit) == level ? 1 : 0, sets));
    }

    private boolean isOutOfBalance(IntToDoubleFunction value, int[] sets) {
        double gaps = 0;
        double total = 0;
        for (int set : sets) {
            int exposed = sample.first(set);
            int controls = sample.first(set + 1) - exposed - 1;
            for (int unit = exposed + 1; unit <= exposed + controls; unit++) {
                double gap = value.applyAsDouble(exposed) - value.applyAsDouble(unit);
                double weight = Double.isNaN(gap) ? 0 : sample.weight(set) * sample.relativeWeight(unit) / controls;
                gaps += weight == 0 ? 0 : weight * gap;
                total += weight;
            }
        }
        double[] all = IntStream.range(0, sample.sets())
                .map(sample::first)
                .mapToDouble(value)
                .filter(each -> !Double.isNaN(each))
                .toArray();
        double mean = Arrays.stream(all).average().orElse(0);
        double variance =
                Arrays.stream(all).map(each -> (each - mean) * (each - mean)).sum() / (all.length - 1);
        return Math.abs(gaps / total) > OUT_OF_BALANCE * Math.sqrt(variance);
    }
}
