package org.riskset.report.prose;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.Answer;
import org.riskset.report.view.Digits;
import org.riskset.report.view.ThreatWording;

/** One threat, with the effects that failed its stress test: what was seen, the other estimates, and what to change. */
public record Caution(String title, String seen, List<String> estimates, String remedy) {
    /** A caution for each threat that has one, naming at most so many effects. */
    public static List<Caution> all(List<Answer> answers, int most) {
        List<Caution> cautions = new ArrayList<>();
        for (ThreatWording threat :
                ThreatWording.all(answers.stream().map(Answer::effect).toList())) {
            List<String> estimates = new ArrayList<>();
            Set<String> columns = new LinkedHashSet<>();
            for (Answer answer : answers) {
                for (JsonObject test : answer.stress("caution")) {
                    if (threat.names(test)) {
                        estimates.add(answer.name() + ": " + otherEstimate(answer, test) + ".");
                        columns.addAll(test.texts("columns"));
                    }
                }
            }
            if (estimates.size() > most) {
                int more = estimates.size() - most + 1;
                estimates.subList(most - 1, estimates.size()).clear();
                estimates.add("And " + more + " more, which the report gives under Effects.");
            }
            if (!estimates.isEmpty()) {
                String named = Phrases.and(List.copyOf(columns));
                cautions.add(new Caution(
                        threat.title(),
                        threat.seen(named) + " " + threat.words().supposing() + ":",
                        estimates,
                        threat.remedy(named)));
            }
        }
        return cautions;
    }

    /** Such as "2.1 (1.8 to 2.4) in place of 1.0". */
    static String otherEstimate(Answer answer, JsonObject test) {
        Digits digits = answer.digits();
        if (!test.has("shift")) {
            return "the other estimate is masked";
        } else if (!ThreatWording.RETENTION.names(test)) {
            return digits.format(test, "estimate") + " (" + digits.interval(test) + ") in place of "
                    + answer.estimate();
        }
        return digits.interval(test) + " in place of " + answer.interval() + " ("
                + Digits.percent(test.number("exposedStaying")) + " of the exposed stayed, and "
                + Digits.percent(test.number("controlsStaying")) + " of their controls)";
    }
}
