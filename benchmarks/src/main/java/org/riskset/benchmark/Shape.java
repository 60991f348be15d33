package org.riskset.benchmark;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.riskset.spi.MatchRules;
import org.riskset.spi.RiskSet;

/**
 * Synthetic risk sets, for up to five controls each. Columns are standard normal with a correlation of 0.25, and the
 * exposed are shifted in all of them. The first column is rounded to fifteenths, as age is to years.
 */
public enum Shape {
    TINY(5_000, 2, 30, 2, 0.3, 0.1),
    MILLION(1, 5_000, 1_000_000, 2, 0.3, 0.1),
    MILLION_SIX_COLUMNS(1, 2_000, 1_000_000, 6, 0.3, 0.1),
    SMALL_SIX_COLUMNS(400, 5, 300, 6, 0.3, 0.1),
    TIGHT_SIX_COLUMNS(100, 5, 2_000, 6, 0.3, 0.02),
    TAIL(1, 2_000, 1_000_000, 2, 3.5, 0.1),
    TAIL_SIX_COLUMNS(1, 1_000, 200_000, 6, 2, 0.1),
    COMMON_EXPOSURE(1, 20_000, 60_000, 2, 0.5, 0.1),
    LARGE(1, 1_000, 100_000, 2, 0.5, 0.1),
    LARGE_SIX_COLUMNS(1, 1_000, 100_000, 6, 0.5, 0.1),
    LARGE_TAIL(1, 1_000, 100_000, 2, 3, 0.1);

    private final int riskSets;
    private final int exposed;
    private final int controls;
    private final int columns;
    private final double shift;
    private final double tolerance;

    Shape(int riskSets, int exposed, int controls, int columns, double shift, double tolerance) {
        this.riskSets = riskSets;
        this.exposed = exposed;
        this.controls = controls;
        this.columns = columns;
        this.shift = shift;
        this.tolerance = tolerance;
    }

    MatchRules rules() {
        return new MatchRules(
                Collections.nCopies(columns, new MatchRules.Column("x", tolerance, Double.POSITIVE_INFINITY)), 1, 5);
    }

    List<RiskSet> draw() {
        Random random = new Random(1);
        return Stream.generate(() -> RiskSet.of(rows(random, exposed, shift), rows(random, controls, 0)))
                .limit(riskSets)
                .toList();
    }

    private double[][] rows(Random random, int units, double mean) {
        double[][] rows = new double[units][columns];
        for (double[] row : rows) {
            double shared = random.nextGaussian() / 2;
            for (int c = 0; c < columns; c++) {
                row[c] = mean + shared + Math.sqrt(0.75) * random.nextGaussian();
            }
            row[0] = Math.rint(15 * row[0]) / 15;
        }
        return rows;
    }
}
