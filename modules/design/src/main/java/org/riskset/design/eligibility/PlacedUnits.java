package org.riskset.design.eligibility;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.spi.Covariate;
import org.riskset.spi.InputException;

/**
 * Units, each read at the period of its exposure or of its set.
 *
 * @param ids their ids
 * @param histories their histories
 * @param periods the period at which each is read
 * @param baseline columns at baseline, blank where there is no such row
 * @param atExposure columns in the period itself; only exposed units need a value
 * @param outcomes outcomes by offset from the period
 * @param groups the group through which each exposed unit was exposed, by id; empty where exposure is direct
 * @param sharedExposure the columns at baseline whose values together say which units share their exposure
 * @param criteria each criterion of {@code eligible}, under its name, which is 1 for a unit that meets it
 * @param controlsHave 1 for a unit that meets {@code match.controlsHave}; null if the study has none
 */
public record PlacedUnits(
        List<String> ids,
        List<UnitHistory> histories,
        List<Integer> periods,
        Map<String, Covariate> baseline,
        Map<String, Covariate> atExposure,
        Map<String, Sample.Series> outcomes,
        Map<String, String> groups,
        List<Covariate> sharedExposure,
        List<Covariate> criteria,
        @Nullable Covariate controlsHave) {
    /** Units of a study that sets them no conditions. */
    public PlacedUnits(
            List<String> ids,
            List<UnitHistory> histories,
            List<Integer> periods,
            Map<String, Covariate> baseline,
            Map<String, Covariate> atExposure,
            Map<String, Sample.Series> outcomes,
            Map<String, String> groups,
            List<Covariate> sharedExposure) {
        this(ids, histories, periods, baseline, atExposure, outcomes, groups, sharedExposure, List.of(), null);
    }

    /** The place of the first criterion that a unit fails; -1 if it meets them all. */
    public int failedCriterion(int row) {
        return IntStream.range(0, criteria.size())
                .filter(place -> criteria.get(place).value(row) != 1)
                .findFirst()
                .orElse(-1);
    }

    /** One of some columns, or an error that lists them. */
    public static <T> T find(Map<String, T> columns, String name) {
        T column = columns.get(name);
        if (column == null) {
            throw new InputException("There is no column \"" + name + "\" among " + columns.keySet() + ".");
        }
        return column;
    }

    /** A column at baseline. */
    public Covariate column(String name) {
        return find(baseline, name);
    }

    /** Some of the units, which may repeat. Their baseline columns pass through the given function. */
    public PlacedUnits select(int[] rows, UnaryOperator<Covariate> typing) {
        Map<String, Sample.Series> series = new LinkedHashMap<>();
        outcomes.forEach((name, all) -> series.put(name, (unit, offset) -> all.value(rows[unit], offset)));
        return new PlacedUnits(
                Arrays.stream(rows).mapToObj(ids::get).toList(),
                Arrays.stream(rows).mapToObj(histories::get).toList(),
                Arrays.stream(rows).mapToObj(periods::get).toList(),
                select(baseline, rows, typing),
                select(atExposure, rows, UnaryOperator.identity()),
                series,
                groups,
                sharedExposure.stream().map(column -> column.select(rows)).toList(),
                criteria.stream().map(column -> column.select(rows)).toList(),
                controlsHave == null ? null : controlsHave.select(rows));
    }

    /** A category keeps only the levels that these rows have, so other units leave no trace in it. */
    private static Map<String, Covariate> select(
            Map<String, Covariate> all, int[] rows, UnaryOperator<Covariate> typing) {
        Map<String, Covariate> selected = new LinkedHashMap<>();
        all.forEach((name, column) -> selected.put(
                name,
                typing.apply(
                        column.isNumeric()
                                ? column.select(rows)
                                : Covariate.categorical(
                                        column.name(),
                                        Arrays.stream(rows)
                                                .mapToObj(column::label)
                                                .toList()))));
        return selected;
    }
}
