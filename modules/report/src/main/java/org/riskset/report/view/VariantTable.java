package org.riskset.report.view;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.riskset.report.json.JsonObject;

/** Each effect under the study and under each of its variants. Negative controls are left out. */
public record VariantTable(JsonObject results) {
    /**
     * An effect under one specification.
     *
     * @param variant empty for the study itself
     * @param changed whether its verdict, or the sign of a finding, is not that of the study itself
     */
    public record VariantRow(String variant, Answer answer, boolean changed) {
        public String name() {
            return variant.isEmpty() ? "Main analysis" : variant;
        }
    }

    public List<JsonObject> variants() {
        return results.children("variants");
    }

    /** The rows of each outcome and window. The study's own comes first, unless only variants have that effect. */
    public List<List<VariantRow>> comparisons() {
        Map<List<String>, List<VariantRow>> byEffect = new LinkedHashMap<>();
        if (variants().stream().anyMatch(variant -> !variant.has("failure"))) {
            add(byEffect, "", results);
            variants().forEach(variant -> add(byEffect, variant.text("name"), variant));
        }
        return List.copyOf(byEffect.values());
    }

    public DisplayTable table() {
        ReportedStudy study = ReportedStudy.of(results);
        DisplayTable table = DisplayTable.of(
                "The estimates under each variant",
                variants().stream()
                                .map(variant -> variant.text("name") + " has " + study.changes(variant.text("name"))
                                        + (variant.has("failure") ? ", and failed. " : ". "))
                                .collect(Collectors.joining())
                        + "A row is bold if its verdict, or the sign of its finding, is not that of the main analysis.",
                List.of(
                        "Outcome and variant",
                        ">Sets",
                        ">Estimate",
                        ">" + study.level() + " interval",
                        ">Γ",
                        "Verdict"));
        for (List<VariantRow> rows : comparisons()) {
            Digits digits = rows.get(0).answer.digits();
            table.add(heading(rows));
            for (VariantRow row : rows) {
                Answer answer = row.answer;
                Digits own = new Digits(Math.max(
                        digits.decimals(),
                        answer.effect().has("estimate") ? answer.digits().decimals() - 1 : 0));
                String level = answer.study().level();
                table.rows()
                        .add(new DisplayTable.TableRow(
                                List.of(
                                        row.name(),
                                        Digits.count(answer.effect(), "sets"),
                                        own.format(answer.effect(), "estimate"),
                                        own.interval(Intervals.leading(answer.effect()))
                                                + (level.equals(study.level()) ? "" : " (" + level + ")"),
                                        answer.gamma(),
                                        answer.standing().words),
                                row.changed));
            }
        }
        return table;
    }

    /** The outcome with its unit, and the window where the table has several. */
    public String heading(List<VariantRow> rows) {
        Answer first = rows.get(0).answer;
        boolean several =
                first.study().hasSeveralWindows() || !rows.get(0).variant.isEmpty();
        return first.study().labelWithUnit(first.effect())
                + (several ? ", " + first.effect().text("window") : "");
    }

    private static void add(Map<List<String>, List<VariantRow>> byEffect, String variant, JsonObject results) {
        for (Answer answer : Answer.all(ReportedStudy.of(results), results.children("effects"))) {
            if (!answer.isNegativeControl()) {
                List<VariantRow> rows = byEffect.computeIfAbsent(
                        List.of(answer.effect().text("outcome"), answer.effect().text("window")),
                        effect -> new ArrayList<>());
                rows.add(new VariantRow(
                        variant,
                        answer,
                        !rows.isEmpty() && rows.get(0).variant.isEmpty() && differ(rows.get(0).answer, answer)));
            }
        }
    }

    private static boolean differ(Answer main, Answer variant) {
        return main.standing() != Standing.MASKED
                && variant.standing() != Standing.MASKED
                && (main.standing() != variant.standing()
                        || (main.isFinding()
                                && main.effect().number("estimate")
                                                * variant.effect().number("estimate")
                                        < 0));
    }
}
