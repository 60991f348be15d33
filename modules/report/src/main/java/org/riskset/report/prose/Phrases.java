package org.riskset.report.prose;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.Digits;
import org.riskset.report.view.ReportedStudy;
import org.riskset.report.view.ThreatWording;

/** Phrases that the findings, the checks and the methods share. */
public final class Phrases {
    private static final Pattern COMPARISON = Pattern.compile(" ([=<>≥≈]) ");

    private Phrases() {}

    /** Such as "a, b and c". Semicolons part items that hold commas. */
    static String and(List<String> items) {
        int last = items.size() - 1;
        boolean commas = items.stream().anyMatch(item -> item.contains(", "));
        return last < 1
                ? String.join("", items)
                : String.join(commas ? "; " : ", ", items.subList(0, last))
                        + (commas && last > 1 ? "; and " : " and ")
                        + items.get(last);
    }

    /** The first few of some phrases, which may themselves hold commas. */
    static String few(List<String> items, int most) {
        return items.size() <= most
                ? String.join("; ", items)
                : String.join("; ", items.subList(0, most - 1)) + "; and " + (items.size() - most + 1) + " more";
    }

    /** The threats of some stress tests, such as "earlier trend; imbalance". */
    static String titles(List<JsonObject> tests) {
        return tests.stream()
                .map(test -> ThreatWording.titleOf(test).toLowerCase(Locale.ROOT))
                .distinct()
                .collect(Collectors.joining("; "));
    }

    static String p(double p) {
        return unbroken(p < 0.001 ? "p < 0.001" : "p = " + Digits.p(p));
    }

    static String gamma(String value) {
        return unbroken("Γ " + Digits.withSign(value));
    }

    /** Keeps both sides of a comparison on one line. */
    static String unbroken(String text) {
        return COMPARISON.matcher(text).replaceAll("\u00a0$1\u00a0");
    }

    /** Such as "months 0 to 11 against months −12 to −1". */
    public static String window(ReportedStudy study, String name) {
        JsonObject window = study.file().child("windows").child(name);
        return span(study, window.texts("after")) + " against " + span(study, window.texts("before"));
    }

    static String span(ReportedStudy study, List<String> ends) {
        List<String> distinct =
                ends.stream().distinct().map(end -> end.replace('-', '−')).toList();
        return study.period() + (distinct.size() > 1 ? "s " : " ") + String.join(" to ", distinct);
    }

    /** An outcome's {@code where}, such as "drug_coverage is 1"; empty if it has none. */
    public static String condition(ReportedStudy study, JsonObject outcome) {
        return ConditionWords.of(study.labels(), outcome, "where");
    }
}
