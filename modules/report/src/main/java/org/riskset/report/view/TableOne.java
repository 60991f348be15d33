package org.riskset.report.view;

import static org.riskset.report.view.DisplayTable.INDENT;

import java.util.List;
import java.util.function.Function;
import org.riskset.report.json.JsonObject;

/** The matched units at baseline, as a journal's first table gives them. */
public record TableOne(ReportedStudy study, JsonObject design) {
    /** A median is added where it lies this many standard deviations from the mean. */
    private static final double SKEWED = 0.2;

    private record TableArm(JsonObject values, double mean) {}

    /** It has no rows for results that were stored without these numbers. */
    public DisplayTable table() {
        DisplayTable table = DisplayTable.of(
                "Characteristics of the matched units at baseline",
                note(),
                List.of(
                        "Characteristic",
                        ">Exposed" + size(design.number("sets")),
                        ">Controls" + size(AttritionPhrases.places(design)),
                        ">Standardised difference"));
        List<JsonObject> rows = design.children("balance");
        rows.removeIf(row -> !row.has("characteristic"));
        rows.stream()
                .map(row -> row.text("covariate"))
                .distinct()
                .sorted(study.labels().order())
                .forEach(column -> add(
                        table,
                        column,
                        rows.stream()
                                .filter(row -> row.text("covariate").equals(column))
                                .toList()));
        return table;
    }

    private void add(DisplayTable table, String column, List<JsonObject> rows) {
        String label = study.labels().column(column);
        JsonObject first = rows.get(0);
        if (!first.is("characteristic.counted")) {
            addNumber(table, label, first);
        } else if (first.has("level")) {
            table.add(label + ", n (%)", "", "", "");
            rows.stream()
                    .filter(row -> row.is("masked")
                            || row.number("characteristic.exposed.units") + row.number("characteristic.controls.units")
                                    > 0)
                    .forEach(row -> addCount(table, INDENT + study.labels().level(column, row.text("level")), row));
        } else {
            String level =
                    study.labels().hasLevel(column, "1") ? ": " + study.labels().level(column, "1") : "";
            addCount(table, label + level + ", n (%)", first);
        }
        if (arms(first).stream().anyMatch(arm -> arm.values.number("blanks") > 0)) {
            add(table, INDENT + "Missing, n", first, arm -> Digits.count(arm.values, "blanks"), "");
        }
    }

    private static void addCount(DisplayTable table, String name, JsonObject row) {
        Function<TableArm, String> cell = arm -> Double.isNaN(arm.mean)
                ? absent(row)
                : (arm.values.has("units") ? Digits.count(arm.values, "units") + " " : "") + "("
                        + Digits.percent(arm.mean).replace("%", "") + ")";
        add(table, name, row, cell, difference(row));
    }

    private static void addNumber(DisplayTable table, String label, JsonObject row) {
        double sd = row.number("characteristic.exposed.sd");
        Digits digits = Digits.showing(sd > 0 ? sd : Math.abs(row.number("after.exposedMean")), sd >= 10 ? 3 : 2);
        Function<TableArm, String> mean = arm -> Double.isNaN(arm.mean)
                ? absent(row)
                : digits.format(arm.mean) + " (" + digits.format(arm.values, "sd") + ")";
        add(table, label + ", mean (SD)", row, mean, difference(row));
        Function<TableArm, String> median = arm -> !arm.values.has("median")
                ? absent(row)
                : digits.format(arm.values, "median") + " (" + digits.format(arm.values, "lowerQuartile") + " to "
                        + digits.format(arm.values, "upperQuartile") + ")";
        if (arms(row).stream()
                .anyMatch(arm ->
                        Math.abs(arm.mean - arm.values.number("median")) > SKEWED * arm.values.number("sd") + 1e-12)) {
            add(table, INDENT + "Median (IQR)", row, median, "");
        }
    }

    private static void add(
            DisplayTable table, String name, JsonObject row, Function<TableArm, String> cell, String last) {
        List<TableArm> arms = arms(row);
        table.add(name, cell.apply(arms.get(0)), cell.apply(arms.get(1)), last);
    }

    private static List<TableArm> arms(JsonObject row) {
        return List.of(
                new TableArm(row.child("characteristic.exposed"), row.number("after.exposedMean")),
                new TableArm(row.child("characteristic.controls"), row.number("after.controlMean")));
    }

    private static String difference(JsonObject row) {
        return new Digits(3).format(row, "after.difference");
    }

    private static String absent(JsonObject row) {
        return row.is("masked") ? Digits.MASKED : Digits.NONE;
    }

    private static String size(double count) {
        return Double.isNaN(count) ? "" : " (n = " + Digits.count(count) + ")";
    }

    private String note() {
        boolean weighted =
                design.child("setsByControls").keys().size() > 1 || study.file().has("inference.weights");
        List<String> omitted = design.children("balance").stream()
                .filter(row -> row.has("level") && !row.has("characteristic"))
                .map(row -> row.text("covariate"))
                .distinct()
                .toList();
        return (weighted
                        ? "Counts are not weighted. Percentages and the other statistics are weighted as the estimates are. "
                        : "")
                + (study.file().is("match.reuse") ? "A control counts once for each set that it is in. " : "")
                + "Percentages are of those with a value. Differences are in standard deviations among the exposed, matched or not."
                + (omitted.isEmpty()
                        ? ""
                        : " Left out for having over 20 levels: "
                                + String.join("; ", study.labels().columns(omitted)) + ".")
                + (design.children("balance").stream().anyMatch(row -> row.is("masked"))
                        ? " A number that could describe under " + study.minCell()
                                + " people is masked, or its n is left out."
                        : "");
    }
}
