package org.riskset.inference.comparison;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.design.Span;
import org.riskset.inference.regression.Adjustment;
import org.riskset.inference.regression.ControlFit;
import org.riskset.inference.regression.TooFewControls;
import org.riskset.inference.response.OutcomeSeries;
import org.riskset.inference.response.WindowResponses;

/**
 * What the controls' regressions expect of each unit at each offset, beyond what they expect of the exposed on average.
 * There is one regression for each offset's change from {@code before}. One more, for the level in {@code before}, cancels
 * in every difference, and lets levels be compared like with like.
 */
final class ExpectedOutcomes implements Sample.Series {
    private final Sample sample;
    private final Adjustment adjustment;
    private final int firstOffset;
    private final double[][] expected;

    /** A lead with too few controls becomes blank. For any other offset that throws {@link TooFewControls}. */
    ExpectedOutcomes(OutcomeSeries series, Adjustment adjustment, @Nullable Span before, Span offsets) {
        sample = series.layout().sample();
        this.adjustment = adjustment;
        firstOffset = offsets.from();
        expected = new double[offsets.length()][];
        if (before == null) {
            expected[0] = ofResponses(series.asGiven());
            return;
        }
        WindowResponses earlier = series.change(before, before);
        double[] level = fit(earlier, unit -> series.mean(earlier.unitInSample()[unit], before));
        for (int offset = offsets.from(); offset <= offsets.to(); offset++) {
            double[] own = new double[level.length];
            try {
                double[] change = ofResponses(series.change(before, new Span(offset, offset)));
                Arrays.setAll(own, unit -> level[unit] + change[unit]);
            } catch (TooFewControls tooFew) {
                if (offset >= before.from()) {
                    throw tooFew;
                }
                Arrays.fill(own, Double.NaN);
            }
            expected[offset - firstOffset] = own;
        }
    }

    @Override
    public double value(int unit, int offset) {
        return expected[offset - firstOffset][unit];
    }

    private double[] ofResponses(WindowResponses changes) {
        return fit(changes, changes.sets()::actual);
    }

    private double[] fit(WindowResponses changes, IntToDoubleFunction response) {
        int units = sample.first(sample.sets());
        if (changes.sets().size() == 0) {
            return new double[units];
        }
        ControlFit fit = adjustment.fit(changes, response);
        double[] values = fit.expected(
                IntStream.range(0, units).toArray(), fit.regression().columns());
        double mean = 0;
        for (int set = 0; set < changes.sets().size(); set++) {
            mean += changes.sets().weight(set) * values[sample.first(changes.setInSample()[set])];
        }
        double centre = mean / changes.sets().totalWeight();
        return Arrays.stream(values).map(value -> value - centre).toArray();
    }
}
