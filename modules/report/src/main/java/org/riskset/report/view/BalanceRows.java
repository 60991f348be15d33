package org.riskset.report.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.riskset.report.json.JsonObject;

/** Rows of covariate balance. */
public final class BalanceRows {
    /** The customary bound on a standardised difference. */
    public static final double LIMIT = 0.1;

    private static final int MOST_LEVELS = 8;
    private static final List<String> COMPARISONS = List.of("before", "after", "afterPooled", "unmatched");

    private BalanceRows() {}

    /** The rows, with one in place of all the levels of a column that has many. It holds their largest differences. */
    public static List<JsonObject> shown(ReaderLabels labels, List<JsonObject> balance) {
        Map<String, List<JsonObject>> columns = new LinkedHashMap<>();
        balance.forEach(row -> columns.computeIfAbsent(row.text("covariate"), column -> new ArrayList<>())
                .add(row));
        List<JsonObject> shown = new ArrayList<>();
        columns.forEach((column, levels) -> {
            if (levels.size() <= MOST_LEVELS) {
                shown.addAll(levels);
            } else {
                JsonObject all = new JsonObject()
                        .put("covariate", labels.column(column) + " (worst of " + levels.size() + " levels)");
                for (String comparison : COMPARISONS) {
                    String key = comparison + ".difference";
                    all.put(
                            comparison,
                            new JsonObject()
                                    .put("difference", worst(levels, key).get(key)));
                }
                shown.add(all);
            }
        });
        return shown;
    }

    /** The row that is least balanced after matching; an empty one if no difference is defined. */
    public static JsonObject worst(List<JsonObject> balance) {
        return worst(balance, "after.difference");
    }

    private static JsonObject worst(List<JsonObject> balance, String key) {
        return balance.stream()
                .filter(row -> row.has(key))
                .max(Comparator.comparingDouble(row -> Math.abs(row.number(key))))
                .orElseGet(JsonObject::new);
    }

    public static double size(JsonObject row) {
        return Math.abs(row.number("after.difference"));
    }

    public static String difference(double difference) {
        return new Digits(3).format(difference);
    }

    public static DisplayTable table(ReaderLabels labels, JsonObject design) {
        List<JsonObject> balance = design.children("balance");
        boolean hasBefore = balance.stream().anyMatch(row -> row.has("before"));
        DisplayTable table = DisplayTable.of(
                "Covariate balance",
                "Means and shares are those of the matched units at baseline, with each set's controls sharing a weight of 1."
                        + " Differences are in standard deviations among the exposed"
                        + (hasBefore
                                ? "; before matching, each exposed unit is compared with all eligible controls of its period"
                                        + sampled(design)
                                : "")
                        + ". Unweighted counts every control alike."
                        + (balance.stream().anyMatch(row -> row.number("sd") == 0 && !row.has("after.difference"))
                                ? " Where the exposed do not vary, there is no such difference: compare the means."
                                : ""),
                List.of(
                        "Covariate",
                        ">Exposed",
                        ">Controls",
                        ">Difference before",
                        ">Difference after",
                        ">After, unweighted"));
        for (JsonObject row : shown(labels, balance)) {
            table.rows()
                    .add(new DisplayTable.TableRow(
                            List.of(
                                    labels.covariate(row),
                                    mean(row, "after.exposedMean"),
                                    mean(row, "after.controlMean"),
                                    hasBefore ? new Digits(3).format(row, "before.difference") : "",
                                    new Digits(3).format(row, "after.difference"),
                                    new Digits(3).format(row, "afterPooled.difference")),
                            size(row) > LIMIT));
        }
        return table.compact();
    }

    /** Such as " (a sample of 1 unit in 20)"; empty if the means before matching come from all controls. */
    public static String sampled(JsonObject design) {
        return design.has("controlsSampledOneIn")
                ? " (a sample of 1 unit in " + Digits.count(design, "controlsSampledOneIn") + ")"
                : "";
    }

    /** Whom the estimate leaves out; no rows if every exposed unit with a complete baseline has a set. */
    public static DisplayTable unmatched(ReaderLabels labels, List<JsonObject> balance) {
        DisplayTable table = DisplayTable.of(
                "Matched and unmatched exposed units",
                "The estimates are for the matched. The more the unmatched differ, the less the results may hold for them."
                        + " Differences are in standard deviations. Units without a complete baseline cannot be compared.",
                List.of("Covariate", ">Matched", ">Unmatched", ">Difference"));
        for (JsonObject row : balance.stream().anyMatch(each -> each.has("unmatched"))
                ? shown(labels, balance)
                : List.<JsonObject>of()) {
            if (row.has("unmatched")) {
                table.add(
                        labels.covariate(row),
                        mean(row, "after.exposedMean"),
                        mean(row, "unmatched.mean"),
                        new Digits(3).format(row, "unmatched.difference"));
            }
        }
        return table;
    }

    private static String mean(JsonObject row, String key) {
        if (!row.keys().contains("sd")) {
            return "";
        }
        if ((row.has("level") || row.is("characteristic.counted")) && row.has(key)) {
            return Digits.percent(row.number(key));
        }
        return Digits.showing(row.number("sd") > 0 ? row.number("sd") : Math.abs(row.number(key)), 3)
                .format(row, key);
    }
}
