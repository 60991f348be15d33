package org.riskset.design.balance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.riskset.design.BalanceRow;
import org.riskset.spi.Covariate;

/** The balance of each level of a column, as a share of the units that are not blank. */
final class LevelBalance implements BalanceTable.ColumnBalance {
    private final int[] first;
    private final double[] weights;
    private final double[] relative;
    private final int @Nullable [] persons;
    private final Covariate reference;
    private final Map<String, Integer> codes = new HashMap<>();
    private final SortedMap<String, Integer> ordered = new TreeMap<>(Covariate.LEVEL_ORDER);
    private final int[] matchedCodes;
    private final int[] referenceCodes;
    private final double[] referenceCounts;
    private final double referenceSize;

    LevelBalance(
            int[] first,
            double[] weights,
            double[] relative,
            int @Nullable [] persons,
            Covariate matched,
            Covariate reference) {
        this.relative = relative;
        this.persons = persons;
        this.first = first;
        this.weights = weights;
        this.reference = reference;
        matchedCodes = encode(matched);
        referenceCodes = encode(reference);
        ordered.putAll(codes);
        referenceCounts = new double[codes.size() + 1];
        Arrays.stream(referenceCodes).filter(code -> code >= 0).forEach(code -> referenceCounts[code]++);
        referenceSize = Arrays.stream(referenceCounts).sum();
    }

    int levels() {
        return codes.size();
    }

    @Override
    public List<BalanceRow> after(int[] sets) {
        LevelShares shares = new LevelShares(sets);
        List<BalanceRow> rows = new ArrayList<>();
        ordered.forEach((level, code) -> {
            if (shares.exposed[code] > 0 || shares.pooled[code] > 0) {
                rows.add(shares.row(
                        level, code, null, null, sets.length == first.length - 1 ? shares.fewest(code, 0) : null));
            }
        });
        return rows;
    }

    @Override
    public List<BalanceRow> beforeAndAfter(int[] sets, ReferenceUnits units, EligibleTotals controls) {
        int[] periods = units.periods();
        double[] exposed = new double[referenceCounts.length];
        int[] compared = new int[referenceCounts.length];
        Map<String, Double> control = new HashMap<>();
        double n = 0;
        int unit = 0;
        while (unit < periods.length) {
            int period = periods[unit];
            Map<String, Double> shares = controls.shares(reference.name(), period);
            double before = n;
            for (; unit < periods.length && periods[unit] == period; unit++) {
                if (referenceCodes[unit] >= 0 && !shares.isEmpty()) {
                    exposed[referenceCodes[unit]] += units.weight(unit);
                    compared[referenceCodes[unit]]++;
                    n += units.weight(unit);
                }
            }
            double weight = n - before;
            shares.forEach((level, share) -> control.merge(level, weight * share, Double::sum));
        }
        // Levels that only unmatched controls have share the spare code, where every count is 0.
        SortedMap<String, Integer> all = new TreeMap<>(ordered);
        control.keySet().stream().filter(level -> !codes.containsKey(level)).forEach(level -> all.put(level, levels()));
        LevelShares after = new LevelShares(sets);
        double[] unmatchedShares = unmatchedShares(units);
        int unmatched = (int) referenceSize - Arrays.stream(after.exposedUnits).sum();
        List<BalanceRow> rows = new ArrayList<>();
        for (Map.Entry<String, Integer> level : all.entrySet()) {
            int code = level.getValue();
            int inBefore = compared[code] - after.exposedUnits[code];
            rows.add(after.row(
                    level.getKey(),
                    code,
                    BalanceTable.compare(exposed[code] / n, control.getOrDefault(level.getKey(), 0.0) / n, sd(code)),
                    unmatched <= 0
                            ? null
                            : BalanceTable.leftOut(unmatched, after.exposed[code], unmatchedShares[code], sd(code)),
                    after.fewest(
                            code, ValueCounts.leastPositive(inBefore, (int) referenceCounts[code] - compared[code]))));
        }
        return rows;
    }

    private double[] unmatchedShares(ReferenceUnits units) {
        double[] shares = new double[referenceCounts.length];
        for (int unit = 0; unit < referenceCodes.length; unit++) {
            if (referenceCodes[unit] >= 0) {
                shares[referenceCodes[unit]] += units.weight(unit);
            }
        }
        for (int set = 0; set + 1 < first.length; set++) {
            if (matchedCodes[first[set]] >= 0) {
                shares[matchedCodes[first[set]]] -= weights[set];
            }
        }
        double total = Arrays.stream(shares).sum();
        Arrays.setAll(shares, code -> Math.max(0, shares[code] / total));
        return shares;
    }

    private double sd(int code) {
        double count = referenceCounts[code];
        return Math.sqrt(count * (referenceSize - count) / (referenceSize * (referenceSize - 1)));
    }

    private int[] encode(Covariate column) {
        int[] encoded = new int[column.size()];
        Arrays.setAll(encoded, row -> {
            String label = column.label(row);
            return label == null ? -1 : codes.computeIfAbsent(label, absent -> codes.size());
        });
        return encoded;
    }

    private final class LevelShares {
        final double[] exposed = new double[referenceCounts.length];
        final double[] weighted = new double[referenceCounts.length];
        final double[] pooled = new double[referenceCounts.length];

        final int[] exposedUnits = new int[referenceCounts.length];
        final int[] controlUnits = new int[referenceCounts.length];

        LevelShares(int[] sets) {
            double[] inSet = new double[referenceCounts.length];
            Set<Long> counted = new HashSet<>();
            for (int set : sets) {
                if (matchedCodes[first[set]] >= 0) {
                    exposed[matchedCodes[first[set]]] += weights[set];
                    exposedUnits[matchedCodes[first[set]]]++;
                }
                for (int unit = first[set] + 1; unit < first[set + 1]; unit++) {
                    if (matchedCodes[unit] >= 0) {
                        inSet[matchedCodes[unit]] += relative[unit];
                        // A reused control counts once. Only the whole design's rows need the count.
                        if (persons == null
                                || sets.length < first.length - 1
                                || counted.add((long) persons[unit] * inSet.length + matchedCodes[unit])) {
                            controlUnits[matchedCodes[unit]]++;
                        }
                    }
                }
                // Dividing once for each level keeps an exact match exact.
                for (int unit = first[set] + 1; unit < first[set + 1]; unit++) {
                    int code = matchedCodes[unit];
                    if (code >= 0) {
                        weighted[code] += weights[set] * (inSet[code] / (first[set + 1] - first[set] - 1.0));
                        pooled[code] += weights[set] * inSet[code];
                        inSet[code] = 0;
                    }
                }
            }
            for (double[] counts : List.of(exposed, weighted, pooled)) {
                double total = Arrays.stream(counts).sum();
                Arrays.setAll(counts, code -> counts[code] / total);
            }
        }

        BalanceRow.Fewest fewest(int code, int unmatched) {
            return new BalanceRow.Fewest(exposedUnits[code], controlUnits[code], unmatched);
        }

        BalanceRow row(
                String level,
                int code,
                BalanceRow.@Nullable Comparison before,
                BalanceRow.@Nullable LeftOut unmatched,
                BalanceRow.@Nullable Fewest fewest) {
            return new BalanceRow(
                    reference.name(),
                    level,
                    BalanceTable.defined(sd(code)),
                    before,
                    BalanceTable.compare(exposed[code], weighted[code], sd(code)),
                    BalanceTable.compare(exposed[code], pooled[code], sd(code)),
                    unmatched,
                    fewest);
        }
    }
}
