package org.riskset.report.view;

import java.util.ArrayList;
import java.util.List;
import org.riskset.report.json.JsonObject;

/** The scan's comparisons for some effects. */
public record ScanTables(ReportedStudy study, List<JsonObject> effects) {
    /** A row for each named group and each split. */
    public DisplayTable differences(String caption, boolean withNote) {
        DisplayTable table = DisplayTable.of(
                caption,
                withNote
                        ? "The rest are the other sets or, under a split, the other sets of the group that it divides. Intervals"
                                + " allow for the search among groups, and p also for the number of effects."
                        : "",
                List.of(
                        "Group",
                        ">Sets",
                        ">Effect",
                        ">In the rest",
                        ">Difference",
                        ">" + study.level() + " interval",
                        ">Adjusted p",
                        "Verdict"));
        for (Answer answer : Answer.all(study, effects)) {
            ScanAnswer scan = new ScanAnswer(answer);
            List<JsonObject> differences = new ArrayList<>(scan.named());
            // Of a column with two levels, the first row would only mirror the second.
            for (JsonObject later : scan.named()) {
                differences
                        .subList(0, Math.max(0, differences.indexOf(later)))
                        .removeIf(earlier -> mirrors(earlier, later));
            }
            differences.addAll(scan.splits());
            if (!differences.isEmpty() && (effects.size() > 1 || withNote)) {
                table.add(study.nameWithUnit(answer.effect()));
            }
            differences.forEach(difference -> table.rows().add(row(difference, answer.digits())));
        }
        return table;
    }

    private static boolean mirrors(JsonObject one, JsonObject other) {
        return one.has("estimate")
                && other.has("estimate")
                && one.text("inside.label").equals(other.text("outside.label"));
    }

    private DisplayTable.TableRow row(JsonObject difference, Digits digits) {
        JsonObject inside = difference.child("inside");
        return new DisplayTable.TableRow(
                List.of(
                        ScanAnswer.label(study, inside),
                        Digits.count(inside, "sets"),
                        digits.format(inside, "estimate"),
                        digits.format(difference.child("outside"), "estimate"),
                        digits.format(difference, "estimate"),
                        digits.interval(difference),
                        Digits.p(difference.number("adjustedP")),
                        Standing.of(difference.text("verdict")).words),
                ScanAnswer.isFinding(difference));
    }
}
