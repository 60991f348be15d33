package org.riskset.inference.response;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import org.riskset.design.Sample;
import org.riskset.design.Tolerance;
import org.riskset.spi.Covariate;

/** Checks that a set which loses controls to blanks keeps the balance that it had. */
final class SetTolerances {
    private static final double SLACK = 1e-9;

    private final Sample sample;
    private final List<Tolerance> tolerances;
    private final List<Covariate> columns;

    SetTolerances(Sample sample) {
        this.sample = sample;
        tolerances = sample.tolerances();
        columns = tolerances.stream()
                .map(tolerance -> sample.baseline(tolerance.column()))
                .toList();
    }

    /** Whether the controls that are kept break a tolerance that the whole set met. */
    boolean brokenBy(int set, IntPredicate kept) {
        for (int column = 0; column < columns.size(); column++) {
            if (meets(column, set, unit -> true) && !meets(column, set, kept)) {
                return true;
            }
        }
        return false;
    }

    private boolean meets(int column, int set, IntPredicate kept) {
        Covariate values = columns.get(column);
        int exposed = sample.first(set);
        if (values.isBlank(exposed)) {
            // A blank is matched only with blanks, so any of the controls will do.
            return true;
        }
        double gap = values.isNumeric() ? meanGap(values, set, kept) : shareOfOtherLevels(values, set, kept);
        return Math.abs(gap) <= tolerances.get(column).amount() + SLACK;
    }

    private double meanGap(Covariate values, int set, IntPredicate kept) {
        double own = values.value(sample.first(set));
        return meanOverControls(set, kept, unit -> values.value(unit) - own);
    }

    /** This is the gap in the exposed unit's own level, and no other level's gap can be larger. */
    private double shareOfOtherLevels(Covariate values, int set, IntPredicate kept) {
        double own = values.value(sample.first(set));
        return meanOverControls(set, kept, unit -> values.value(unit) == own ? 0 : 1);
    }

    private double meanOverControls(int set, IntPredicate kept, IntToDoubleFunction term) {
        double sum = 0;
        double controls = 0;
        for (int unit = sample.first(set) + 1; unit < sample.first(set + 1); unit++) {
            if (kept.test(unit)) {
                sum += sample.relativeWeight(unit) * term.applyAsDouble(unit);
                controls += sample.relativeWeight(unit);
            }
        }
        return sum / controls;
    }
}
