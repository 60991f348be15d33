package org.riskset.inference.comparison;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.inference.regression.ControlFit;
import org.riskset.inference.regression.ControlRegression;
import org.riskset.inference.response.OffsetPlaces;
import org.riskset.inference.response.OutcomeValues;
import org.riskset.inference.response.SetGaps;
import org.riskset.inference.response.SetMembers;
import org.riskset.inference.response.WindowResponses;
import org.riskset.spi.Responses;
import org.riskset.spi.SetSeries;

/**
 * What each control contributes to its set's number, so that the controls can be regressed on their baselines.
 *
 * <p>Without blanks, a control's response is its own change. With them, its share is the mean of its shares at the offsets
 * of {@code after}. Its change at each offset is then measured from the mean change of its stratum, so that lacking some
 * periods of a shared trend does not pass for a response.
 */
public final class ControlResponses {
    private final WindowComparison comparison;
    private final WindowResponses changes;
    private final OutcomeValues values;
    private final double[] shares;

    /** Whether every control has all the offsets that its set has. */
    private final boolean complete;

    ControlResponses(WindowComparison comparison) {
        this.comparison = comparison;
        changes = comparison.changes();
        values = comparison.outcome().series().values();
        complete = changes.withBlanks().isEmpty() || comparison.after().length() == 1;
        Responses responses = changes.sets().responses();
        shares = new double[responses.units()];
        for (int set = 0; set < responses.sets(); set++) {
            for (int unit = responses.first(set) + 1; unit < responses.first(set + 1); unit++) {
                shares[unit] = complete
                        ? changes.sets().relativeWeight(unit) / (responses.size(set) - 1)
                        : meanShare(comparison.gaps().get(set), changes.unitInSample()[unit]);
            }
        }
    }

    /** The units of the sets at some ascending places. */
    public SetMembers members(int[] places) {
        return new SetMembers(changes, places, shares);
    }

    /** Fits a regression on the {@link #members} at some places to their part in a term; with null, in the difference. */
    public ControlFit fit(ControlRegression regression, int[] places, @Nullable ToDoubleFunction<SetSeries> term) {
        return regression.fit(responses(regression, places, term));
    }

    /** The response of each unit of such a regression. */
    public double[] responses(ControlRegression regression, int[] places, @Nullable ToDoubleFunction<SetSeries> term) {
        if (term == null && complete) {
            Responses responses = changes.sets().responses();
            return Arrays.stream(places)
                    .flatMap(set -> IntStream.range(responses.first(set), responses.first(set + 1)))
                    .mapToDouble(changes.sets()::actual)
                    .toArray();
        }
        ToDoubleFunction<SetSeries> number = term == null ? SetSeries::difference : term;
        SetMembers members = regression.members();
        double[][] usual = meanChanges(regression, places);
        double[] responses = new double[members.units()];
        for (int set = 0; set < places.length; set++) {
            SetGaps gaps = comparison.gaps().get(places[set]);
            SoleControl sole = new SoleControl(gaps);
            double withNone = number.applyAsDouble(sole);
            for (int unit = members.first(set) + 1; unit < members.first(set + 1); unit++) {
                int control = members.unitInSample()[unit];
                sole.level = level(control);
                for (int place = 0; place < sole.changes.length; place++) {
                    double change = values.at(control, gaps.places().offset(place))
                            - sole.level
                            - usual[regression.strata().of(set)][place];
                    sole.changes[place] =
                            Double.isNaN(change) ? 0 : change * shareAt(gaps, control, place) / members.share(unit);
                }
                responses[unit] = withNone - number.applyAsDouble(sole);
            }
        }
        return responses;
    }

    /** For each stratum, its controls' weighted mean change from {@code before} to each offset. */
    private double[][] meanChanges(ControlRegression regression, int[] places) {
        SetMembers members = regression.members();
        OffsetPlaces offsets = comparison.gaps().get(0).places();
        double[][] means = new double[regression.strata().count()][offsets.size()];
        double[][] weights = new double[means.length][offsets.size()];
        for (int set = 0; set < places.length; set++) {
            int stratum = regression.strata().of(set);
            SetGaps gaps = comparison.gaps().get(places[set]);
            for (int unit = members.first(set) + 1; unit < members.first(set + 1); unit++) {
                int control = members.unitInSample()[unit];
                double level = level(control);
                for (int place = 0; place < offsets.size(); place++) {
                    double weight = gaps.weight() * shareAt(gaps, control, place);
                    if (weight > 0) {
                        weights[stratum][place] += weight;
                        means[stratum][place] += weight
                                / weights[stratum][place]
                                * (values.at(control, offsets.offset(place)) - level - means[stratum][place]);
                    }
                }
            }
        }
        return means;
    }

    private double level(int control) {
        return comparison.outcome().series().mean(control, comparison.before());
    }

    private double shareAt(SetGaps gaps, int control, int place) {
        double total = gaps.controlWeightAt(place);
        return total == 0 || Double.isNaN(values.at(control, gaps.places().offset(place)))
                ? 0
                : values.relativeWeight(control) / total;
    }

    private double meanShare(SetGaps gaps, int control) {
        double sum = 0;
        int used = 0;
        for (int place = gaps.places().firstAfter(); place < gaps.places().size(); place++) {
            sum += shareAt(gaps, control, place);
            used += gaps.controlWeightAt(place) > 0 ? 1 : 0;
        }
        return sum / used;
    }

    /** A set with another's offsets, whose exposed unit is 0 throughout and which has one control. */
    private static final class SoleControl implements SetSeries {
        private final SetGaps set;
        private final double[] changes;
        private double level;

        SoleControl(SetGaps set) {
            this.set = set;
            changes = new double[set.places().size()];
        }

        @Override
        public double gap(int offset) {
            int place = set.places().of(offset);
            return place < 0 || set.controlWeightAt(place) == 0 ? Double.NaN : -changes[place];
        }

        @Override
        public double difference() {
            double sum = 0;
            int used = 0;
            for (int place = set.places().firstAfter(); place < changes.length; place++) {
                sum -= changes[place];
                used += set.controlWeightAt(place) > 0 ? 1 : 0;
            }
            return sum / used;
        }

        @Override
        public double exposedBefore() {
            return 0;
        }

        @Override
        public double exposedAfter() {
            return 0;
        }

        @Override
        public double controlBefore() {
            return level;
        }

        @Override
        public double controlAfter() {
            return level - difference();
        }

        @Override
        public double weight() {
            return set.weight();
        }
    }
}
