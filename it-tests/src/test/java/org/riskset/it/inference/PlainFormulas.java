package org.riskset.it.inference;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.riskset.design.Span;

/** The formulas of docs/inference.md, written out with no regard for speed and with none of the product's code. */
final class PlainFormulas {
    private PlainFormulas() {}

    /** A unit in a set, with its outcome by offset. A blank is absent. */
    record SetMember(int cluster, double weight, Map<Integer, Double> values) {}

    record PlainSet(double weight, SetMember exposed, List<SetMember> controls) {
        PlainSet without(int cluster) {
            List<SetMember> rest = controls.stream()
                    .filter(control -> control.cluster != cluster)
                    .toList();
            return rest.size() == controls.size() ? this : new PlainSet(weight, exposed, rest);
        }

        /** Without the controls that share no offset with the exposed unit in one of the spans. */
        PlainSet usable(Span before, Span after) {
            return new PlainSet(
                    weight,
                    exposed,
                    controls.stream()
                            .filter(control -> !Double.isNaN(meanGap(control, before) + meanGap(control, after)))
                            .toList());
        }

        double meanGap(SetMember control, Span span) {
            return mean(offsets(span).mapToDouble(offset -> value(exposed, offset) - value(control, offset)));
        }

        /** G at an offset. */
        double gap(Span before, int offset) {
            return overControls(control -> value(exposed, offset) - value(control, offset) - meanGap(control, before));
        }

        /** The weighted mean over the controls that have a value. */
        double overControls(ToDoubleFunction<SetMember> value) {
            List<SetMember> having = controls.stream()
                    .filter(control -> !Double.isNaN(value.applyAsDouble(control)))
                    .toList();
            return having.stream()
                            .mapToDouble(control -> control.weight * value.applyAsDouble(control))
                            .sum()
                    / having.stream().mapToDouble(SetMember::weight).sum();
        }

        double difference(Span before, Span after) {
            return mean(offsets(after).mapToDouble(offset -> gap(before, offset)));
        }

        /** The offsets of a span that have a G. */
        IntStream used(Span before, Span span) {
            return offsets(span).filter(offset -> !Double.isNaN(gap(before, offset)));
        }

        /** The exposed unit's means before and after, then its controls'. */
        double[] means(Span before, Span after) {
            double exposedBefore = mean(used(before, before).mapToDouble(offset -> value(exposed, offset)));
            double exposedAfter = mean(used(before, after).mapToDouble(offset -> value(exposed, offset)));
            double level = overControls(control -> meanGap(control, before));
            return new double[] {
                exposedBefore, exposedAfter, exposedBefore - level, exposedAfter - level - difference(before, after)
            };
        }

        double detrended(Span earlier, Span before, Span after) {
            double centre = mean(used(before, earlier).asDoubleStream());
            double slope = used(before, earlier)
                            .mapToDouble(offset -> (offset - centre) * gap(before, offset))
                            .sum()
                    / used(before, earlier)
                            .mapToDouble(offset -> Math.pow(offset - centre, 2))
                            .sum();
            double distance = mean(used(before, after).asDoubleStream())
                    - mean(used(before, before).asDoubleStream());
            return difference(before, after) - slope * distance;
        }
    }

    /** The cautious interval of the mean of one number for each set. */
    static final class PlainInterval {
        final double estimate;
        private final Map<Integer, PlainSet> sets = new TreeMap<>();
        private final ToDoubleFunction<PlainSet> number;
        private final double total;

        PlainInterval(List<PlainSet> all, Span before, Span after, ToDoubleFunction<PlainSet> number) {
            IdentityHashMap<PlainSet, Double> known = new IdentityHashMap<>();
            this.number = set -> known.computeIfAbsent(set, number::applyAsDouble);
            for (int place = 0; place < all.size(); place++) {
                PlainSet set = all.get(place).usable(before, after);
                if (!Double.isNaN(number.applyAsDouble(set))) {
                    sets.put(place, set);
                }
            }
            total = sum(PlainSet::weight);
            estimate = sum(set -> set.weight * number.applyAsDouble(set)) / total;
        }

        private double sum(ToDoubleFunction<PlainSet> term) {
            return sets.values().stream().mapToDouble(term).sum();
        }

        private double residual(PlainSet set) {
            return set.weight * (number.applyAsDouble(set) - estimate);
        }

        private boolean dissolves(int cluster, PlainSet set) {
            return set.exposed.cluster == cluster || Double.isNaN(number.applyAsDouble(set.without(cluster)));
        }

        /** For each set, its part in V₀. */
        private Map<Integer, Double> ownParts() {
            Map<Integer, Double> parts = new TreeMap<>();
            sets.forEach((place, set) ->
                    parts.put(place, Math.sqrt(1 - 1.0 / sets.size()) * residual(set) / (total - set.weight)));
            return parts;
        }

        /** For each set, u/(W − W_g). */
        private Map<Integer, Double> parts(int cluster) {
            double left = total - sum(set -> dissolves(cluster, set) ? set.weight : 0);
            Map<Integer, Double> parts = new TreeMap<>();
            sets.forEach((place, set) -> parts.put(
                    place,
                    (dissolves(cluster, set)
                                    ? residual(set)
                                    : set.weight
                                            * (number.applyAsDouble(set) - number.applyAsDouble(set.without(cluster))))
                            / left));
            return parts;
        }

        private IntStream clusters() {
            return sets.values().stream()
                    .flatMap(set -> Stream.concat(Stream.of(set.exposed), set.controls.stream()))
                    .mapToInt(SetMember::cluster)
                    .distinct();
        }

        double covariance(PlainInterval other) {
            double shared = clusters()
                    .mapToDouble(cluster -> {
                        Map<Integer, Double> mine = parts(cluster);
                        Map<Integer, Double> theirs = other.parts(cluster);
                        return total(mine) * total(theirs) - products(mine, theirs);
                    })
                    .sum();
            return products(ownParts(), other.ownParts()) + (other.equals(this) ? Math.max(0, shared) : shared);
        }

        double degreesOfFreedom() {
            double exposed = clusters()
                    .mapToDouble(cluster -> Math.pow(sum(set -> set.exposed.cluster == cluster ? set.weight : 0), 2))
                    .sum();
            double controls = clusters()
                    .mapToDouble(cluster -> Math.pow(
                            sum(set -> set.weight * set.overControls(control -> control.cluster == cluster ? 1 : 0)),
                            2))
                    .sum();
            return Math.max(1, Math.min(total * total / exposed, total * total / controls) - 1);
        }

        /** The ends at 1 − α, about the given centre. */
        double[] ends(double centre, double alpha) {
            double[] residuals = clusters()
                    .mapToDouble(cluster -> sum(set -> set.exposed.cluster == cluster ? residual(set) : 0))
                    .toArray();
            double skew = Arrays.stream(residuals).map(r -> r * r * r).sum()
                    / Math.pow(Arrays.stream(residuals).map(r -> r * r).sum(), 1.5);
            double t = new TDistribution(degreesOfFreedom()).inverseCumulativeProbability(1 - alpha / 2);
            double z = new NormalDistribution().inverseCumulativeProbability(1 - alpha / 2);
            double further = skew * (2 * z * z + 1) / 6;
            double error = Math.sqrt(covariance(this));
            return new double[] {
                centre - (t - Math.min(0, further)) * error, centre + (t + Math.max(0, further)) * error
            };
        }

        private static double total(Map<Integer, Double> parts) {
            return parts.values().stream().mapToDouble(part -> part).sum();
        }

        private static double products(Map<Integer, Double> one, Map<Integer, Double> other) {
            return one.keySet().stream()
                    .mapToDouble(place -> one.get(place) * other.getOrDefault(place, 0.0))
                    .sum();
        }
    }

    private static double value(SetMember unit, int offset) {
        return unit.values.getOrDefault(offset, Double.NaN);
    }

    private static IntStream offsets(Span span) {
        return IntStream.rangeClosed(span.from(), span.to());
    }

    /** The mean of those that exist. */
    private static double mean(DoubleStream values) {
        return values.filter(value -> !Double.isNaN(value)).average().orElse(Double.NaN);
    }
}
