package org.riskset.inference.cautious;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.design.Span;
import org.riskset.inference.response.OutcomeSeries;
import org.riskset.inference.response.SetGaps;

/**
 * The covariance of the event-time estimates: the formula of {@link ClusterJackknife} with products in place of squares.
 * The diagonal is V itself, so that it agrees with the pointwise intervals.
 */
public final class OffsetCovariance {
    private final List<OffsetEstimate> estimates;
    private final double[][] lower;

    /** Takes the estimate at each offset of a span, with the given {@code before}. */
    public OffsetCovariance(
            SharedClusters shared, OutcomeSeries series, Span before, Span offsets, List<OffsetEstimate> estimates) {
        this.estimates = estimates;
        lower = new double[estimates.size()][];
        for (int row = 0; row < lower.length; row++) {
            OffsetEstimate one = estimates.get(row);
            lower[row] = new double[row];
            for (int column = 0; column < row; column++) {
                OffsetEstimate other = estimates.get(column);
                lower[row][column] = dot(one.ownParts, other.ownParts) + dot(one.clusterParts, other.clusterParts);
            }
        }
        if (shared.count() > 0) {
            subtractOwnProducts(shared, series, before, offsets);
        }
    }

    /** The matrix, with null for an offset that has no variance estimate. */
    public List<List<@Nullable Double>> rows() {
        List<List<@Nullable Double>> rows = new ArrayList<>();
        for (int row = 0; row < lower.length; row++) {
            List<@Nullable Double> cells = new ArrayList<>();
            for (int column = 0; column < lower.length; column++) {
                cells.add(at(row, column));
            }
            rows.add(cells);
        }
        return rows;
    }

    private @Nullable Double at(int row, int column) {
        CautiousMean mean = estimates.get(row).mean();
        if (!mean.hasInterval() || !estimates.get(column).mean().hasInterval()) {
            return null;
        }
        return row == column
                ? mean.standardError() * mean.standardError()
                : lower[Math.max(row, column)][Math.min(row, column)]
                        * Math.sqrt(estimates.get(row).inflation * estimates.get(column).inflation);
    }

    /** Takes out each set's u at one offset times its u at another. One set is held at a time, since sets can be huge. */
    private void subtractOwnProducts(SharedClusters shared, OutcomeSeries series, Span before, Span offsets) {
        Sample sample = series.layout().sample();
        SetGaps gaps = series.gaps(before, offsets);
        SetGaps without = gaps.sibling();
        ControlClusters controls = new ControlClusters(shared);
        double[] parts = new double[lower.length];
        for (int set = 0; set < sample.sets(); set++) {
            int exposed = sample.first(set);
            int home = shared.of(exposed);
            controls.sort(exposed + 1, sample.first(set + 1), control -> control);
            if (!series.includes(set) || (home == SharedClusters.ALONE && controls.count() == 0)) {
                continue;
            }
            gaps.start(exposed);
            if (home != SharedClusters.ALONE) {
                // A set with no controls has no gaps, which is how deleting the exposed unit leaves it.
                without.copy(gaps);
            }
            for (int control = exposed + 1; control < sample.first(set + 1); control++) {
                gaps.add(control);
            }
            double weight = series.layout().weight(set);
            if (home != SharedClusters.ALONE) {
                subtractProducts(withFits(
                        parts(set, home, weight, gaps, without, offsets, parts), controls, controls.placeOf(home)));
            }
            for (int place = 0; place < controls.count(); place++) {
                if (controls.cluster(place) != home) {
                    without.copy(gaps);
                    for (int control = controls.first(place);
                            control != ControlClusters.END;
                            control = controls.after(control)) {
                        without.remove(control);
                    }
                    subtractProducts(withFits(
                            parts(set, controls.cluster(place), weight, gaps, without, offsets, parts),
                            controls,
                            place));
                }
            }
        }
    }

    /** A set's u/(W − W_g) for one cluster, at each offset. */
    private double[] parts(
            int set, int cluster, double weight, SetGaps gaps, SetGaps without, Span offsets, double[] parts) {
        for (int place = 0; place < parts.length; place++) {
            OffsetEstimate estimate = estimates.get(place);
            double rest = without.gap(offsets.from() + place);
            double shift = gaps.gap(offsets.from() + place)
                    - (Double.isNaN(rest) ? estimate.mean().estimate() : rest);
            parts[place] = estimate.entered.get(set) ? weight * shift * estimate.scales[cluster] : 0;
        }
        return parts;
    }

    /** Adds what the set's controls in one cluster, if it has any, contribute through the regressions. */
    private double[] withFits(double[] parts, ControlClusters controls, int place) {
        for (int offset = 0; place >= 0 && offset < parts.length; offset++) {
            double[] fitParts = estimates.get(offset).fitParts;
            for (int control = controls.first(place);
                    fitParts.length > 0 && control != ControlClusters.END;
                    control = controls.after(control)) {
                parts[offset] += fitParts[control];
            }
        }
        return parts;
    }

    private void subtractProducts(double[] parts) {
        for (int row = 1; row < parts.length; row++) {
            double[] products = lower[row];
            double part = parts[row];
            for (int column = 0; column < row; column++) {
                products[column] -= part * parts[column];
            }
        }
    }

    private static double dot(double[] one, double[] other) {
        double sum = 0;
        for (int i = 0; i < one.length; i++) {
            sum += one[i] * other[i];
        }
        return sum;
    }
}
