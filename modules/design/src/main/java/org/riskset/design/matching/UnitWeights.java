package org.riskset.design.matching;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.eligibility.PlacedUnits;
import org.riskset.design.eligibility.Weighting;
import org.riskset.spi.Covariate;
import org.riskset.spi.InputException;
import org.riskset.spi.Warning;

/** The weights of a design's sets, and of the controls within each. */
final class UnitWeights {
    /** Each set's, which is its exposed unit's. */
    final double[] ofSets;

    /** Each control's over the mean of its set's controls, and 1 for an exposed unit. */
    final double[] relative;

    private final int[] first;
    private final @Nullable Weighting weighting;
    private final @Nullable Covariate column;
    private boolean controlsHaveNone;
    private boolean unequal;

    UnitWeights(int[] first, PlacedUnits units, @Nullable Weighting weighting) {
        this.first = first;
        this.weighting = weighting;
        column = weighting == null ? null : units.column(weighting.column());
        ofSets = of(column, exposed());
        relative = new double[first[ofSets.length]];
        Arrays.fill(relative, 1);
        if (weighting != null && weighting.controls() && column != null) {
            controlsHaveNone = controls()
                    .allMatch(unit -> column.isBlank(unit) || (column.isNumeric() && column.value(unit) == 0));
            if (!controlsHaveNone) {
                weighControls(of(column, IntStream.range(0, relative.length).toArray()));
            }
        }
    }

    /** The weights of some rows: 1 without a column, and 0 for a value that is no weight. */
    static double[] of(@Nullable Covariate column, int[] rows) {
        return Arrays.stream(rows)
                .mapToDouble(row -> column == null ? 1 : column.value(row) >= 0 ? column.value(row) : 0)
                .toArray();
    }

    boolean isWeighted() {
        return weighting != null;
    }

    boolean areUnequal() {
        return unequal;
    }

    /** The shares of a set's controls; none where every set's are equal. */
    List<Double> shares(int set) {
        int controls = first[set + 1] - first[set] - 1;
        return unequal
                ? IntStream.range(first[set] + 1, first[set + 1])
                        .mapToObj(unit -> relative[unit] / controls)
                        .toList()
                : List.of();
    }

    /** The weights' logarithm, where they differ within sets. With few controls in a set, shares alone cannot balance it. */
    Optional<Covariate> logarithm() {
        if (!unequal || weighting == null || column == null) {
            return Optional.empty();
        }
        return Optional.of(Covariate.numeric(
                weighting.logarithm(),
                IntStream.range(0, relative.length)
                        .mapToDouble(column::value)
                        .map(weight -> weight > 0 ? StrictMath.log(weight) : Double.NaN)
                        .toArray()));
    }

    List<Warning> warnings() {
        return controlsHaveNone
                ? List.of(
                        new Warning(
                                "controls-unweighted",
                                "inference.weights is blank or 0 for every matched control, so only the exposed are weighted. That is right for carrying an effect over to another population, but not for survey or population weights. To say that it is meant, set inference.weights.controls to false."))
                : List.of();
    }

    /** Refuses a weight that is blank or negative. The function names a unit in a message. */
    void refuseGaps(IntFunction<String> naming) {
        if (weighting == null || column == null) {
            return;
        }
        refuseGaps(column, Arrays.stream(exposed()), "exposed units", naming, "");
        if (Arrays.stream(ofSets).allMatch(weight -> weight == 0)) {
            throw new InputException(
                    "inference.weights: \"" + weighting.column() + "\" is 0 for every matched exposed unit.");
        }
        if (weighting.controls() && !controlsHaveNone) {
            String remedy = " To weigh only the exposed, set inference.weights.controls to false.";
            refuseGaps(column, controls(), "controls", naming, remedy);
        }
    }

    private static void refuseGaps(
            Covariate weights, IntStream units, String who, IntFunction<String> naming, String remedy) {
        int[] wrong = units.filter(unit -> !weights.isNumeric() || !(weights.value(unit) >= 0))
                .toArray();
        if (wrong.length > 0) {
            throw new InputException("inference.weights: \"" + weights.name() + "\" is blank or negative for "
                    + wrong.length + " matched " + who + ", first " + naming.apply(wrong[0])
                    + ". Give each a weight of 0 or more." + remedy);
        }
    }

    private void weighControls(double[] weights) {
        for (int set = 0; set < ofSets.length; set++) {
            double own = ofSets[set];
            if (Arrays.stream(weights, first[set] + 1, first[set + 1]).allMatch(weight -> weight == own)) {
                continue;
            }
            unequal = true;
            double mean = Arrays.stream(weights, first[set] + 1, first[set + 1])
                    .average()
                    .orElse(0);
            for (int unit = first[set] + 1; unit < first[set + 1]; unit++) {
                relative[unit] = mean > 0 ? weights[unit] / mean : 0;
            }
        }
    }

    private int[] exposed() {
        return Arrays.copyOf(first, first.length - 1);
    }

    private IntStream controls() {
        return IntStream.range(0, first.length - 1).flatMap(set -> IntStream.range(first[set] + 1, first[set + 1]));
    }
}
