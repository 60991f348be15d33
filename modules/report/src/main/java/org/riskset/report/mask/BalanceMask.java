package org.riskset.report.mask;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.riskset.report.json.JsonObject;

/** Clears the design's balance. A share is a count in disguise, and so is the mean of a column with few values. */
final class BalanceMask {
    private static final String OF_MATCHED = "after.exposedMean after.difference afterPooled.exposedMean";

    /** Each of these, with the mean of the matched, gives a mean or a variance of the unmatched. */
    private static final String BESIDE_UNMATCHED =
            "sd before.exposedMean after.controlMean unmatched.mean unmatched.difference";

    private final Clearance clearance;
    private final double sets;
    private final boolean allMatched;

    private BalanceMask(JsonObject design, Clearance clearance) {
        this.clearance = clearance;
        sets = design.number("sets");
        allMatched = sets == design.number("exposed");
    }

    /** Takes the columns whose rows must stay hidden for another reason. */
    static void clear(JsonObject design, Predicate<String> isBarred, Clearance clearance) {
        BalanceMask mask = new BalanceMask(design, clearance);
        if (clearance.isSmall(mask.sets) || clearance.isSmall(design.number("controls"))) {
            return;
        }
        boolean pooled = !clearance.isSmall(setsOfOddSizes(design.child("setsByControls")));
        // The mean of all possible controls, less that of the matched ones, describes those left over.
        boolean eligible = !clearance.isSmall(design.number("data.possibleControls") - design.number("controls"));
        for (List<JsonObject> rows : byColumn(design.children("balance"))) {
            if (!isBarred.test(rows.get(0).text("covariate"))) {
                mask.column(rows, pooled, eligible);
            }
        }
    }

    /** The pooled mean of the controls differs from the weighted one only through these. */
    private static double setsOfOddSizes(JsonObject bySize) {
        DoubleSummaryStatistics sets =
                bySize.keys().stream().mapToDouble(bySize::number).summaryStatistics();
        return sets.getCount() == 0 ? 0 : sets.getSum() - sets.getMax();
    }

    /** Whether too few of the matched have a level for it to be named. */
    static boolean isRare(JsonObject row, JsonObject design, Clearance clearance) {
        return new BalanceMask(design, clearance).isRare(row);
    }

    static List<String> name(JsonObject row) {
        return List.of(row.text("covariate"), row.text("level"));
    }

    static Collection<List<JsonObject>> byColumn(List<JsonObject> balance) {
        return balance.stream()
                .collect(Collectors.groupingBy(row -> row.text("covariate"), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    private void column(List<JsonObject> rows, boolean pooled, boolean eligible) {
        List<JsonObject> shown = new ArrayList<>();
        double hiddenExposed = 0;
        double hiddenControls = 0;
        for (JsonObject row : rows) {
            if (isRare(row) || clearance.isSmall(exposed(row)) || clearance.isSmall(controls(row))) {
                hiddenExposed += exposed(row);
                hiddenControls += controls(row);
            } else {
                shown.add(row);
            }
        }
        // The hidden shares add up to 1 less the rest.
        shown.sort(Comparator.comparingDouble(row -> exposed(row) + controls(row)));
        while (!shown.isEmpty() && (clearance.isSmall(hiddenExposed) || clearance.isSmall(hiddenControls))) {
            JsonObject smallest = shown.remove(0);
            hiddenExposed += exposed(smallest);
            hiddenControls += controls(smallest);
        }
        boolean fewUnmatched = rows.stream()
                .anyMatch(row -> row.has("fewest") ? clearance.isSmall(row.number("fewest.unmatched")) : !allMatched);
        for (JsonObject row : shown) {
            clearance.clear(row, OF_MATCHED);
            if (pooled) {
                clearance.clear(
                        row,
                        fewUnmatched ? "afterPooled.difference" : "afterPooled.difference afterPooled.controlMean");
            }
            if (eligible) {
                clearance.clear(row, fewUnmatched ? "before.difference" : "before.difference before.controlMean");
            }
            if (!fewUnmatched) {
                clearance.clear(row, BESIDE_UNMATCHED);
            } else if (row.number("after.difference") == 0) {
                clearance.clear(row, "after.controlMean");
            }
        }
    }

    private boolean isRare(JsonObject row) {
        return row.has("level") && (exposed(row) > 0 ? exposed(row) : controls(row)) < clearance.minCell();
    }

    private double exposed(JsonObject row) {
        return count(row, "fewest.exposed", "after.exposedMean");
    }

    private double controls(JsonObject row) {
        return count(row, "fewest.controls", "after.controlMean");
    }

    /** A row that was made by hand has no counts, but a level's units number at least their weight. */
    private double count(JsonObject row, String count, String share) {
        return row.has(count)
                ? row.number(count)
                : row.has("level") ? Math.ceil(sets * row.number(share) - 1e-6) : sets;
    }
}
