package org.riskset.inference.regression;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riskset.design.Sample;
import org.riskset.inference.response.Recent;
import org.riskset.inference.response.SetMembers;
import org.riskset.spi.Covariate;

/** A sample's baseline columns, from which regressions among its controls are set up. It may be shared between threads. */
public final class Regressors {
    private static final int CONTROLS_PER_TERM = 5;
    private static final int CONTROLS_PER_TERM_WITH_KNOTS = 20;

    /** A category that the study did not choose to adjust for has this many indicators at most. */
    private static final int MOST_LEVELS = 50;

    private static final int MOST_TERMS = 2_000;

    /** How many regressions are kept for other effects with the same controls. */
    private static final int KEPT = 8;

    private record RegressionRequest(List<String> columns, List<String> optional, boolean curved, SetMembers members) {}

    private final Sample sample;
    private final List<String> chosen;
    private final Map<String, Covariate> baselines = new HashMap<>();
    private final Map<String, RegressionColumn> straight = new ConcurrentHashMap<>();
    private final Map<String, RegressionColumn> curved = new ConcurrentHashMap<>();
    private final Map<String, Boolean> eventLevels = new ConcurrentHashMap<>();
    private final Recent<RegressionRequest, ControlRegression> recent = new Recent<>(KEPT);

    /**
     * Fetches the columns, so it is made on the caller's thread.
     *
     * @param chosen those under {@code inference.adjust}
     * @param others any others that may be asked for
     */
    public Regressors(Sample sample, List<String> chosen, Collection<String> others) {
        this.sample = sample;
        this.chosen = chosen;
        Stream.concat(chosen.stream(), others.stream())
                .forEach(name -> baselines.computeIfAbsent(name, sample::baseline));
    }

    public Covariate baseline(String column) {
        return Objects.requireNonNull(baselines.get(column));
    }

    /**
     * Whether a column describes the event, as its intent does, and so is no trait of a control. Such a column is blank, or
     * has one filler value, among the units that are never exposed.
     */
    public boolean describesEvent(String name) {
        return eventLevels.computeIfAbsent(name, absent -> {
            Covariate column = baseline(name);
            int[] eventless = IntStream.range(0, sample.sets())
                    .flatMap(set -> IntStream.range(sample.first(set) + 1, sample.first(set + 1)))
                    .filter(unit -> sample.exposedFrom(unit) == Sample.NEVER)
                    .toArray();
            return eventless.length >= CONTROLS_PER_TERM
                    && Arrays.stream(eventless)
                                    .filter(unit -> !column.isBlank(unit))
                                    .mapToDouble(column::value)
                                    .distinct()
                                    .limit(2)
                                    .count()
                            < 2;
        });
    }

    /**
     * A regression in which each number is a straight line.
     *
     * @throws TooFewControls if there are under five distinct controls for each term
     */
    public ControlRegression linear(List<String> columns, SetMembers members) {
        return remembered(new RegressionRequest(columns, List.of(), false, members));
    }

    /**
     * The same with splines, if there are enough controls, and with room for a group's indicator.
     *
     * @param optional further columns, of which any one may be added by {@link ControlRegression#with}
     */
    public ControlRegression flexible(List<String> columns, List<String> optional, SetMembers members) {
        return remembered(new RegressionRequest(columns, optional, true, members));
    }

    private ControlRegression remembered(RegressionRequest request) {
        return recent.get(request, () -> setUp(request));
    }

    /** With one control in each stratum, an intercept for each would cancel the adjustment. So coarser ones are tried. */
    private ControlRegression setUp(RegressionRequest request) {
        SetMembers members = request.members();
        BitSet distinct = new BitSet();
        IntStream.range(0, members.units())
                .filter(unit -> members.weight(unit) > 0)
                .forEach(unit -> distinct.set(sample.distinctUnit(members.unitInSample()[unit])));
        int controls = distinct.cardinality();
        List<IntUnaryOperator> intercepts = List.of(
                sample::stratum,
                set -> sample.onset(set).map(Sample.Onset::period).orElse(0),
                set -> 0);
        for (IntUnaryOperator intercept : intercepts) {
            ControlStrata strata = new ControlStrata(members, intercept);
            Map<String, RegressionColumn> columns = columns(request, strata, request.curved());
            if (request.curved()
                    && !(suffice(controls, CONTROLS_PER_TERM_WITH_KNOTS, request, columns)
                            && suffice(controls - strata.count(), CONTROLS_PER_TERM, request, columns))) {
                columns = columns(request, strata, false);
            }
            if (suffice(controls - strata.count(), CONTROLS_PER_TERM, request, columns)) {
                return new ControlRegression(new CrossProducts(members, strata, columns, controls), request.columns());
            }
        }
        throw new TooFewControls("The regression needs " + CONTROLS_PER_TERM
                + " distinct controls for each number and each level, of which it takes " + MOST_TERMS
                + " at most, and there are too few.");
    }

    private static boolean suffice(
            int controls, int perTerm, RegressionRequest request, Map<String, RegressionColumn> columns) {
        return controls >= perTerm * terms(request, columns)
                && columns.values().stream().mapToInt(RegressionColumn::terms).sum() <= MOST_TERMS;
    }

    /** The most terms that any one fit will have. */
    private static int terms(RegressionRequest request, Map<String, RegressionColumn> columns) {
        int always = 0;
        int widest = 0;
        for (Map.Entry<String, RegressionColumn> column : columns.entrySet()) {
            if (request.columns().contains(column.getKey())) {
                always += column.getValue().terms();
            } else {
                widest = Math.max(widest, column.getValue().terms());
            }
        }
        return always + widest + (request.curved() ? 1 : 0);
    }

    private Map<String, RegressionColumn> columns(RegressionRequest request, ControlStrata strata, boolean withKnots) {
        Map<String, RegressionColumn> columns = new LinkedHashMap<>();
        Stream.concat(request.columns().stream(), request.optional().stream()).forEach(name -> {
            RegressionColumn column = withKnots ? curved.computeIfAbsent(name, this::spline) : line(name);
            if (!strata.absorb(column)) {
                columns.put(name, column);
            }
        });
        return columns;
    }

    private RegressionColumn line(String name) {
        return straight.computeIfAbsent(
                name,
                absent -> RegressionColumn.isLevels(baseline(name))
                        ? RegressionColumn.levels(
                                baseline(name), chosen.contains(name) ? Integer.MAX_VALUE : MOST_LEVELS)
                        : RegressionColumn.line(baseline(name), new double[0]));
    }

    private RegressionColumn spline(String name) {
        Covariate column = baseline(name);
        return RegressionColumn.isLevels(column)
                ? line(name)
                : RegressionColumn.line(
                        column,
                        RegressionColumn.knots(
                                column,
                                column.select(IntStream.range(0, sample.sets())
                                        .map(sample::first)
                                        .toArray())));
    }
}
