package org.riskset.report.prose;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.Answer;
import org.riskset.report.view.Digits;
import org.riskset.report.view.Standing;
import org.riskset.report.view.VariantTable;
import org.riskset.report.view.VariantTable.VariantRow;

/** Where a verdict changes under a variant, in one sentence for all the variants that change it alike. */
public final class VariantSummary {
    private VariantSummary() {}

    /** Empty for a study without variants. */
    public static String of(VariantTable table) {
        List<List<VariantRow>> comparisons = table.comparisons();
        Map<String, List<String>> byChanges = new LinkedHashMap<>();
        List<String> failures = new ArrayList<>();
        int unchanged = 0;
        for (JsonObject variant : table.variants()) {
            String name = variant.text("name");
            String changes = changes(name, comparisons);
            if (variant.has("failure")) {
                failures.add("The variant “" + name + "” failed. " + variant.text("failure"));
            } else if (changes.isEmpty()) {
                unchanged++;
            } else {
                byChanges.computeIfAbsent(changes, absent -> new ArrayList<>()).add("“" + name + "”");
            }
        }
        List<String> sentences = new ArrayList<>();
        byChanges.forEach((changes, names) -> sentences.add("Under " + Phrases.and(names) + ", " + changes + "."));
        sentences.addAll(failures);
        if (unchanged > 0) {
            sentences.add("No verdict changes under the " + (sentences.isEmpty() ? "" : "other ")
                    + (unchanged == 1 ? "variant" : Digits.counted(unchanged, "variant")) + ".");
        }
        return String.join(" ", sentences);
    }

    private static String changes(String variant, List<List<VariantRow>> comparisons) {
        Map<String, List<Answer>> byChange = new LinkedHashMap<>();
        for (List<VariantRow> rows : comparisons) {
            for (VariantRow row : rows) {
                String change = row.variant().equals(variant) ? change(rows.get(0), row) : "";
                if (!change.isEmpty()) {
                    byChange.computeIfAbsent(change, absent -> new ArrayList<>())
                            .add(row.answer());
                }
            }
        }
        List<String> clauses = new ArrayList<>();
        byChange.forEach((change, answers) -> clauses.add(change + " for " + EffectNames.of(answers)));
        return String.join("; ", clauses);
    }

    private static String change(VariantRow main, VariantRow row) {
        Answer answer = row.answer();
        if (answer.standing() == Standing.MASKED) {
            return "the estimate is masked";
        } else if (!row.changed() && main.variant().isEmpty() && main.answer().standing() != Standing.MASKED) {
            return "";
        }
        boolean reversed = answer.isFinding()
                && main.answer().isFinding()
                && main.answer().effect().number("estimate") * answer.effect().number("estimate") < 0;
        return "the verdict is “" + answer.standing().words.toLowerCase(Locale.ROOT) + "”"
                + (reversed ? ", with the opposite sign," : "");
    }
}
