package org.riskset.inference.stress;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riskset.design.ColumnTraits;
import org.riskset.inference.cautious.SetTerms;
import org.riskset.inference.comparison.WindowComparison;
import org.riskset.inference.regression.Adjustment;
import org.riskset.inference.regression.ControlFit;
import org.riskset.inference.regression.ControlRegression;
import org.riskset.inference.regression.Regressors;
import org.riskset.inference.response.SetMembers;
import org.riskset.spi.EffectUnderTest;
import org.riskset.spi.Factory;
import org.riskset.spi.StressMethod;
import org.riskset.spi.StressOutcome;
import org.riskset.spi.StressWording;

/** What if a column that matching left unbalanced drives the trend? The differences are adjusted for all that may. */
final class ImbalanceStress implements StressMethod, NeedsNoPeriods {
    static final Factory<StressMethod> FACTORY =
            Factory.of("imbalance", "Adjusts for what matching left unbalanced", options -> new ImbalanceStress());

    /** A column is named if it moves the estimate by this share of what the worst one does. */
    private static final double NAMED_SHARE = 0.25;

    private static final int MOST_NAMED = 3;

    @Override
    public StressWording wording() {
        return StressWording.of(
                        "Imbalance",
                        "The exposed and their controls differ in {columns}, which predicts how the controls' outcome changes.",
                        "Adjusted for that",
                        "Match more closely on {columns}, or list it under inference.adjust.")
                .withClause("adjusted by regression for the remaining imbalance");
    }

    @Override
    public StressOutcome test(EffectUnderTest tested) {
        TestedEffect effect = TestedEffect.of(tested);
        Adjustment adjustment = effect.main().outcome().adjustment();
        Regressors regressors = adjustment.regressors();
        ColumnTraits traits = effect.sample().columnTraits();
        // Adjusting for a column that comes and goes would itself invite regression to the mean, unless it was matched
        // on.
        List<String> further = Stream.concat(
                        traits.bounded().stream(),
                        traits.described().stream()
                                .filter(column -> traits.isSteady(column) && !regressors.describesEvent(column)))
                .distinct()
                .filter(column -> !adjustment.columns().contains(column))
                .toList();
        if (further.isEmpty()) {
            return effect.skip("There is no balanced or steady described column that is not under inference.adjust.");
        }
        WindowComparison plain = effect.main().unadjusted();
        int[] all = IntStream.range(0, plain.changes().sets().size()).toArray();
        ControlRegression regression = regressors.linear(
                Stream.concat(adjustment.columns().stream(), further.stream()).toList(),
                plain.controls().members(all));
        ControlFit fit = plain.controls().fit(regression, all, null);
        return effect.estimateFrom(
                        plain.differences().adjustedBy(fit, plain.outcome().shared(), all))
                .naming(mostToBlame(fit, plain.differences(), further));
    }

    /** The few columns that move the estimate most. */
    private static List<String> mostToBlame(ControlFit fit, SetTerms terms, List<String> columns) {
        SetMembers members = fit.members();
        Map<String, Double> shifts = new LinkedHashMap<>();
        for (String column :
                fit.regression().columns().stream().filter(columns::contains).toList()) {
            double[] expected = fit.expected(members.unitInSample(), List.of(column));
            shifts.put(
                    column,
                    Math.abs(IntStream.range(0, members.sets())
                            .mapToDouble(set -> terms.weight(set) * members.difference(set, expected))
                            .sum()));
        }
        double largest = shifts.values().stream().max(Double::compare).orElse(0.0);
        return shifts.entrySet().stream()
                .filter(shift -> shift.getValue() > NAMED_SHARE * largest)
                .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
                .limit(MOST_NAMED)
                .map(Map.Entry::getKey)
                .toList();
    }
}
