package org.riskset.inference.scan;

import java.util.List;
import java.util.stream.Stream;
import org.riskset.design.Sample;
import org.riskset.inference.regression.Adjustment;
import org.riskset.inference.regression.ControlRegression;
import org.riskset.inference.regression.Regressors;
import org.riskset.inference.response.SetMembers;

/**
 * Which columns the controls' regression holds when groups are compared. Only steady ones enter for every candidate: one that
 * goes up and down would bring regression to the mean into all the contrasts, so it enters for its own candidates alone.
 */
final class ScanColumns {
    private final Regressors regressors;
    private final List<String> always;
    private final List<String> unsteady;

    ScanColumns(Sample sample, Adjustment adjustment, List<String> columns) {
        regressors = adjustment.regressors();
        List<String> traits = columns.stream()
                .filter(column -> !regressors.describesEvent(column))
                .toList();
        unsteady = traits.stream()
                .filter(column -> !sample.columnTraits().isSteady(column))
                .toList();
        always = Stream.concat(
                        adjustment.columns().stream(), traits.stream().filter(column -> !unsteady.contains(column)))
                .distinct()
                .toList();
    }

    /** The regression that all candidates share. */
    ControlRegression common(SetMembers members) {
        return regressors.flexible(
                always,
                unsteady.stream().filter(column -> !always.contains(column)).toList(),
                members);
    }

    boolean areSteady(List<String> columns) {
        return columns.stream().noneMatch(unsteady::contains);
    }
}
