package org.riskset.engine.riskset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.riskset.design.Sample;
import org.riskset.design.Span;
import org.riskset.design.eligibility.PlacedUnits;
import org.riskset.design.eligibility.UnitHistory;
import org.riskset.engine.exposure.Relatives;
import org.riskset.engine.table.PanelColumn;
import org.riskset.spi.Covariate;

/** Reads some units, each placed at a period, into memory. */
final class UnitReader {
    private final CheckedPanel panel;
    private final long[] keys;
    private final int[] periods;
    private final UnitExcerpt excerpt;

    /** The columns are all that will be read. */
    UnitReader(CheckedPanel panel, long[] keys, int[] periods, Collection<PanelColumn> columns) {
        this(panel, keys, periods, columns, true);
    }

    private UnitReader(
            CheckedPanel panel, long[] keys, int[] periods, Collection<PanelColumn> columns, boolean filtered) {
        this.panel = panel;
        this.keys = keys;
        this.periods = periods;
        excerpt = new UnitExcerpt(panel.sql, panel.catalog, panel.layout, filtered, keys, periods, columns);
    }

    UnitExcerpt excerpt() {
        return excerpt;
    }

    /** @param withConditions whether to read what the study asks of its units */
    PlacedUnits read(
            List<String> baseline,
            List<String> atExposure,
            List<String> outcomes,
            List<PanelColumn> shared,
            boolean withConditions) {
        int lag = panel.plan.lag();
        Map<String, OffsetReading> before = readings(baseline, name -> new Span(-lag, -lag));
        Map<String, OffsetReading> during = exposureReadings(atExposure);
        Map<String, OffsetReading> over = readings(outcomes, name -> panel.plan.reachWithLeads());
        List<OffsetReading> sharing = atBaseline(shared.stream());
        List<OffsetReading> criteria =
                atBaseline(withConditions ? panel.conditions.criteria().stream() : Stream.empty());
        List<OffsetReading> having =
                atBaseline(Stream.ofNullable(withConditions ? panel.conditions.controlsHave() : null));
        excerpt.read(Stream.of(before.values(), during.values(), over.values(), sharing, criteria, having)
                .flatMap(Collection::stream)
                .toList());

        List<String> ids = new ArrayList<>(Collections.nCopies(keys.length, ""));
        List<UnitHistory> histories = new ArrayList<>(
                Collections.nCopies(keys.length, new UnitHistory(Sample.NEVER, 0, new BitSet(), new BitSet())));
        Map<Integer, UnitHistory> byPattern = new HashMap<>();
        Map<String, String> groups = new HashMap<>();
        excerpt.identify((slot, id, pattern) -> {
            ids.set(slot, id);
            histories.set(slot, byPattern.computeIfAbsent(pattern, panel.population.patterns()::history));
            Relatives.GroupExposure through = panel.population.exposureThroughGroup(keys[slot]);
            if (through != null) {
                groups.put(id, through.group());
            }
        });
        Map<String, Covariate> atStart = new LinkedHashMap<>();
        before.forEach(
                (name, reading) -> atStart.put(name, panel.catalog.coded().asDeclared(name, reading.covariate(name))));
        Map<String, Sample.Series> series = new LinkedHashMap<>();
        over.forEach((name, reading) -> series.put(name, reading.series()));
        Map<String, Covariate> atEvent = exposureValues(atExposure, during);
        atEvent.putAll(eventLevels(atExposure));
        return new PlacedUnits(
                ids,
                histories,
                Arrays.stream(periods).boxed().toList(),
                atStart,
                atEvent,
                series,
                groups,
                sharing.stream().map(reading -> reading.covariate("")).toList(),
                criteria.stream()
                        .map(reading -> reading.covariate(reading.column().header()))
                        .toList(),
                having.isEmpty() ? null : having.get(0).covariate(""));
    }

    private List<OffsetReading> atBaseline(Stream<PanelColumn> columns) {
        return columns.map(column -> OffsetReading.at(column, -panel.plan.lag(), keys.length))
                .toList();
    }

    /** The columns that describe an event, from the member who had it. The study's filter may not keep that member. */
    private Map<String, Covariate> eventLevels(List<String> atExposure) {
        List<String> levels = atExposure.stream()
                .filter(panel.population.eventLevels()::contains)
                .toList();
        if (levels.isEmpty()) {
            return Map.of();
        }
        long[] injured = Arrays.stream(keys)
                .map(key -> {
                    Relatives.GroupExposure through = panel.population.exposureThroughGroup(key);
                    return through == null ? key : through.injured();
                })
                .toArray();
        UnitReader members = new UnitReader(panel, injured, periods, panel.catalog.columns(levels), false);
        Map<String, OffsetReading> readings = members.exposureReadings(levels);
        members.excerpt.read(List.copyOf(readings.values()));
        return members.exposureValues(levels, readings);
    }

    /** A history or a propensity has only its baseline value, and a column that is fixed for a unit needs no row. */
    private Map<String, OffsetReading> exposureReadings(List<String> names) {
        return readings(
                names.stream()
                        .filter(name -> !panel.catalog.sources().isFixedByUnit(panel.catalog.column(name), panel.unit))
                        .toList(),
                name -> panel.catalog.isKnownAtBaselineOnly(name)
                        ? new Span(-panel.plan.lag(), -panel.plan.lag())
                        : new Span(0, 0));
    }

    private Map<String, Covariate> exposureValues(List<String> names, Map<String, OffsetReading> readings) {
        Map<String, Covariate> values = new LinkedHashMap<>();
        for (String name : names) {
            OffsetReading reading = readings.get(name);
            values.put(
                    name, reading == null ? excerpt.fixed(name, panel.catalog.column(name)) : reading.covariate(name));
        }
        return values;
    }

    private Map<String, OffsetReading> readings(List<String> names, Function<String, Span> offsets) {
        Map<String, OffsetReading> readings = new LinkedHashMap<>();
        names.forEach(name ->
                readings.put(name, new OffsetReading(panel.catalog.column(name), offsets.apply(name), keys.length)));
        return readings;
    }
}
