package org.riskset.inference.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.riskset.inference.response.SetMembers;

/** The weighted sums of products of some columns' terms among the controls, with each term centred within its group. */
final class CrossProducts {
    /** A term is collinear if the earlier ones leave less than this share of its sum of squares. */
    private static final double COLLINEAR = 1e-9;

    final SetMembers members;
    final ControlStrata strata;
    final Map<String, RegressionColumn> columns;
    final int distinctControls;
    final int terms;
    private final Map<String, Integer> firstTerms = new HashMap<>();

    /** The lower triangle. */
    private final double[][] products;

    private final double[] uncentredSquares;

    CrossProducts(
            SetMembers members, ControlStrata strata, Map<String, RegressionColumn> columns, int distinctControls) {
        this.members = members;
        this.strata = strata;
        this.columns = columns;
        this.distinctControls = distinctControls;
        int count = 0;
        for (Map.Entry<String, RegressionColumn> column : columns.entrySet()) {
            firstTerms.put(column.getKey(), count);
            count += column.getValue().terms();
        }
        terms = count;
        products = new double[terms][];
        Arrays.setAll(products, row -> new double[row + 1]);
        uncentredSquares = new double[terms];
        IntStream.range(0, members.sets())
                .boxed()
                .collect(Collectors.groupingBy(strata::of, TreeMap::new, Collectors.toList()))
                .forEach(this::addGroup);
    }

    int firstTerm(String column) {
        return Objects.requireNonNull(firstTerms.get(column));
    }

    /** Factors the products of some of the columns, passing over each term that is collinear with earlier ones. */
    CholeskyFactor factor(Collection<String> used) {
        List<double[]> rows = new ArrayList<>();
        int[] kept = new int[terms];
        columns.forEach((name, column) -> {
            for (int term = firstTerm(name); used.contains(name) && term < firstTerm(name) + column.terms(); term++) {
                double[] row = new double[rows.size() + 1];
                double left = products[term][term];
                for (int earlier = 0; earlier < rows.size(); earlier++) {
                    double[] above = rows.get(earlier);
                    double sum = products[term][kept[earlier]];
                    for (int k = 0; k < earlier; k++) {
                        sum -= row[k] * above[k];
                    }
                    row[earlier] = sum / above[earlier];
                    left -= row[earlier] * row[earlier];
                }
                if (left > COLLINEAR * uncentredSquares[term]) {
                    row[rows.size()] = Math.sqrt(left);
                    kept[rows.size()] = term;
                    rows.add(row);
                }
            }
        });
        return new CholeskyFactor(rows.toArray(double[][]::new), kept);
    }

    private void addGroup(int group, List<Integer> sets) {
        RegressionColumn[] each = columns.values().toArray(RegressionColumn[]::new);
        int[] listed = new int[terms];
        double[] values = new double[terms];
        double[] sums = new double[terms];
        for (int set : sets) {
            for (int unit = members.first(set) + 1; unit < members.first(set + 1); unit++) {
                int count = 0;
                int firstTerm = 0;
                for (RegressionColumn column : each) {
                    count = column.list(members.unitInSample()[unit], firstTerm, listed, values, count);
                    firstTerm += column.terms();
                }
                double weight = members.weight(unit);
                addProducts(listed, values, count, weight);
                for (int i = 0; i < count; i++) {
                    sums[listed[i]] += weight * values[i];
                    uncentredSquares[listed[i]] += weight * values[i] * values[i];
                }
            }
        }
        int count = 0;
        for (int term = 0; term < terms; term++) {
            if (sums[term] != 0) {
                listed[count] = term;
                values[count++] = sums[term];
            }
        }
        addProducts(listed, values, count, -1 / strata.weight(group));
    }

    private void addProducts(int[] listed, double[] values, int count, double weight) {
        for (int i = 0; i < count; i++) {
            double[] row = products[listed[i]];
            double weighted = weight * values[i];
            for (int j = 0; j <= i; j++) {
                row[listed[j]] += weighted * values[j];
            }
        }
    }
}
