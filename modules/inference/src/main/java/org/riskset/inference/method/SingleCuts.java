package org.riskset.inference.method;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riskset.spi.Covariate;
import org.riskset.spi.Factory;
import org.riskset.spi.GroupProposer;
import org.riskset.spi.GroupRule;

/** Proposes each cut of a number at its twentieths, each level of a category, and each column's blanks. */
public final class SingleCuts implements GroupProposer {
    private static final int PARTS = 20;

    private SingleCuts() {}

    /** The default for {@code discovery.candidates}. */
    public static Factory<GroupProposer> factory() {
        return Factory.of(
                "single-cuts",
                "Each covariate alone: its twentieths, its levels and its blanks",
                options -> new SingleCuts());
    }

    /**
     * The cuts that divide a column of numbers into about equal parts, in ascending order. Ties stay together, so there may be
     * fewer. Each is the roundest number that makes its division.
     */
    public static double[] cuts(Covariate column, int parts) {
        double[] sorted = IntStream.range(0, column.size())
                .mapToDouble(column::value)
                .filter(value -> !Double.isNaN(value))
                .sorted()
                .toArray();
        DoubleStream.Builder cuts = DoubleStream.builder();
        for (int part = 1; part < parts && sorted.length > 1; part++) {
            int place = Math.max(1, (int) ((long) part * sorted.length / parts));
            int up = place;
            int down = place;
            while (up < sorted.length && sorted[up] == sorted[up - 1]) {
                up++;
            }
            while (down > 0 && sorted[down] == sorted[down - 1]) {
                down--;
            }
            int nearest = down == 0 || (up < sorted.length && up - place <= place - down) ? up : down;
            if (nearest < sorted.length) {
                cuts.add(roundest(sorted[nearest - 1], sorted[nearest]));
            }
        }
        return cuts.build().distinct().sorted().toArray();
    }

    @Override
    public List<GroupRule> propose(List<Covariate> covariates) {
        List<GroupRule> rules = new ArrayList<>();
        for (Covariate column : covariates) {
            boolean anyBlank = IntStream.range(0, column.size()).anyMatch(column::isBlank);
            Stream<String> labels = IntStream.range(0, column.size())
                    .mapToObj(column::label)
                    .filter(Objects::nonNull)
                    .distinct();
            List<String> levels = (column.isNumeric() ? labels.limit(3) : labels)
                    .sorted(Covariate.LEVEL_ORDER)
                    .toList();
            if (column.isNumeric() && levels.size() > 2) {
                Arrays.stream(cuts(column, PARTS)).forEach(cut -> rules.add(GroupRule.atLeast(column.name(), cut)));
            } else {
                // The second of two levels makes the same division as the first.
                levels.stream()
                        .skip(levels.size() == 2 && !anyBlank ? 1 : 0)
                        .forEach(level -> rules.add(GroupRule.level(column.name(), level)));
            }
            if (anyBlank) {
                rules.add(GroupRule.blank(column.name()));
            }
        }
        return rules;
    }

    /** The number with the fewest digits that lies above one and not above another. */
    private static double roundest(double above, double atMost) {
        if (above < 0 && atMost >= 0) {
            return 0;
        }
        BigDecimal top = BigDecimal.valueOf(atMost);
        for (int digits = 1; ; digits++) {
            double cut = top.round(new MathContext(digits, RoundingMode.FLOOR)).doubleValue();
            if (cut > above) {
                return cut;
            }
        }
    }
}
