package org.riskset.design.balance;

import java.util.HashMap;
import java.util.Map;

/** The eligible controls of each period in aggregate, for the balance before matching. Amounts add up, and may be negative. */
public final class EligibleTotals {
    private static final String COUNT = "count";
    private static final String SUM = "sum";

    private final Map<String, Map<Integer, Map<String, Double>>> levels = new HashMap<>();
    private final Map<String, Map<Integer, Map<String, Double>>> numbers = new HashMap<>();

    private int sampledOneIn = 1;

    /** Says that the controls are those of one unit in so many. */
    public void sampleOneIn(int units) {
        sampledOneIn = units;
    }

    /** 1 unless the controls are a sample. */
    public int sampledOneIn() {
        return sampledOneIn;
    }

    /** Counts controls at one level of an exact or categorical column. */
    public void addLevel(String column, int period, String level, long count) {
        cell(levels, column, period).merge(level, (double) count, Double::sum);
    }

    /** Counts controls that have a value in a numeric column, with the sum of those values. */
    public void addNumbers(String column, int period, long count, double sum) {
        cell(numbers, column, period).merge(COUNT, (double) count, Double::sum);
        cell(numbers, column, period).merge(SUM, sum, Double::sum);
    }

    /** NaN where there are no controls. */
    double mean(String column, int period) {
        Map<String, Double> cell = cell(numbers, column, period);
        double count = cell.getOrDefault(COUNT, 0.0);
        return count > 0 ? cell.getOrDefault(SUM, 0.0) / count : Double.NaN;
    }

    /** The share at each level that has any. */
    Map<String, Double> shares(String column, int period) {
        Map<String, Double> shares = new HashMap<>(cell(levels, column, period));
        shares.values().removeIf(count -> count <= 0);
        double total = shares.values().stream().mapToDouble(count -> count).sum();
        shares.replaceAll((level, count) -> count / total);
        return shares;
    }

    private static Map<String, Double> cell(
            Map<String, Map<Integer, Map<String, Double>>> table, String column, int period) {
        return table.computeIfAbsent(column, absent -> new HashMap<>())
                .computeIfAbsent(period, absent -> new HashMap<>());
    }
}
