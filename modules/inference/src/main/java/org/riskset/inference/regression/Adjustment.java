package org.riskset.inference.regression;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.riskset.inference.response.ClusteredResponses;
import org.riskset.inference.response.SetMembers;
import org.riskset.inference.response.WindowResponses;

/**
 * The columns for which differences are adjusted. There may be none.
 *
 * @param regressors those of the design
 */
public record Adjustment(Regressors regressors, List<String> columns) {
    public boolean isNone() {
        return columns.isEmpty();
    }

    /** The same in another design, or without some columns. */
    public Adjustment in(Regressors others, List<String> without) {
        return new Adjustment(
                others,
                columns.stream().filter(column -> !without.contains(column)).toList());
    }

    /** Fits a response for each unit of some sets in which no unit lacks a period that another has. */
    public ControlFit fit(WindowResponses changes, IntToDoubleFunction response) {
        ClusteredResponses sets = changes.sets();
        double[] shares = new double[sets.responses().units()];
        for (int set = 0; set < sets.size(); set++) {
            for (int unit = sets.responses().first(set); unit < sets.responses().first(set + 1); unit++) {
                shares[unit] = sets.relativeWeight(unit) / (sets.responses().size(set) - 1);
            }
        }
        SetMembers members =
                new SetMembers(changes, IntStream.range(0, sets.size()).toArray(), shares);
        return regressors
                .linear(columns, members)
                .fit(IntStream.range(0, shares.length).mapToDouble(response).toArray());
    }
}
