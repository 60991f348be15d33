package org.riskset.report.prose;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.riskset.report.view.Answer;
import org.riskset.report.view.ReportedStudy;

/** Lists of effects within a sentence. Each outcome is named once. */
final class EffectNames {
    private static final int MOST_NAMED = 5;

    private EffectNames() {}

    /** Such as "Spending and Pain (year)": with its windows, unless it is all of them. */
    static String of(List<Answer> answers) {
        List<String> names = new ArrayList<>();
        for (List<Answer> own : byOutcome(answers)) {
            ReportedStudy study = own.get(0).study();
            List<String> windows =
                    own.stream().map(answer -> answer.effect().text("window")).toList();
            boolean all = windows.size() >= study.file().child("windows").keys().size();
            names.add(study.label(own.get(0).effect()) + (all ? "" : " (" + Phrases.and(windows) + ")"));
        }
        if (names.size() > MOST_NAMED) {
            int more = names.size() - MOST_NAMED + 1;
            names.subList(MOST_NAMED - 1, names.size()).clear();
            names.add(more + " more outcomes");
        }
        return Phrases.and(names);
    }

    /** For each outcome, a phrase such as "310 (month) and 54 (year) in Spending". */
    static List<String> withAmounts(List<Answer> answers, Function<Answer, String> amount) {
        List<String> phrases = new ArrayList<>();
        for (List<Answer> own : byOutcome(answers)) {
            ReportedStudy study = own.get(0).study();
            List<String> amounts = own.stream()
                    .map(answer -> amount.apply(answer)
                            + (study.hasSeveralWindows()
                                    ? "\u00a0(" + answer.effect().text("window") + ")"
                                    : ""))
                    .toList();
            phrases.add(Phrases.and(amounts) + " in " + study.label(own.get(0).effect()));
        }
        return phrases;
    }

    private static Collection<List<Answer>> byOutcome(List<Answer> answers) {
        return answers.stream()
                .collect(Collectors.groupingBy(
                        answer -> answer.effect().text("outcome"), LinkedHashMap::new, Collectors.toList()))
                .values();
    }
}
