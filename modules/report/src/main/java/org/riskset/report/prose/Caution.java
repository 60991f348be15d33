package org.riskset.report.prose;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.Answer;
import org.riskset.report.view.Digits;
import org.riskset.report.view.ThreatWording;

/**
 * One threat, however many tests and effects point to it.
 *
 * @param heading such as "Caution: earlier trend, for Spending."
 * @param text what was seen, one other estimate, and what to change
 */
public record Caution(String heading, String text) {
    /** These and the placebo all see one thing: a gap that was not steady before exposure. */
    private static final List<ThreatWording> EARLIER_GAP = List.of(ThreatWording.TREND, ThreatWording.BASELINE);

    private record FailedTest(Answer answer, JsonObject test) {}

    /** A caution for each threat to some effects. */
    public static List<Caution> all(List<Answer> answers) {
        List<Caution> cautions = new ArrayList<>();
        earlierGap(answers).ifPresent(cautions::add);
        for (ThreatWording threat :
                ThreatWording.all(answers.stream().map(Answer::effect).toList())) {
            List<FailedTest> failed = failed(answers, threat);
            if (!failed.isEmpty() && !EARLIER_GAP.contains(threat)) {
                cautions.add(of(
                        threat, failed, failed.stream().map(FailedTest::answer).toList()));
            }
        }
        return cautions;
    }

    /** The same threats by their titles alone. */
    static List<String> titles(List<Answer> answers) {
        return answers.stream()
                .flatMap(answer -> Stream.concat(
                        answer.driftedBefore() ? Stream.of(ThreatWording.TREND) : Stream.empty(),
                        answer.stress("caution").stream().map(ThreatWording::of)))
                .map(threat -> (EARLIER_GAP.contains(threat) ? ThreatWording.TREND : threat)
                        .title()
                        .toLowerCase(Locale.ROOT))
                .distinct()
                .toList();
    }

    private static Optional<Caution> earlierGap(List<Answer> answers) {
        List<Answer> affected = answers.stream()
                .filter(answer -> answer.driftedBefore()
                        || EARLIER_GAP.stream()
                                .anyMatch(threat ->
                                        !failed(List.of(answer), threat).isEmpty()))
                .toList();
        for (ThreatWording threat : EARLIER_GAP) {
            List<FailedTest> failed = failed(answers, threat);
            if (!failed.isEmpty()) {
                return Optional.of(of(threat, failed, affected));
            }
        }
        return affected.isEmpty()
                ? Optional.empty()
                : Optional.of(new Caution(
                        heading(ThreatWording.TREND, affected),
                        "A placebo test found that the gap between the exposed and their controls was not steady before"
                                + " exposure. Look at the effect over time, and match on what predicts the trend."));
    }

    private static List<FailedTest> failed(List<Answer> answers, ThreatWording threat) {
        return answers.stream()
                .flatMap(answer -> answer.stress("caution").stream()
                        .filter(threat::names)
                        .map(test -> new FailedTest(answer, test)))
                .toList();
    }

    private static Caution of(ThreatWording threat, List<FailedTest> failed, List<Answer> affected) {
        List<String> columns = failed.stream()
                .flatMap(each -> each.test.texts("columns").stream())
                .distinct()
                .toList();
        // A remedy is typed into the study, so it keeps the columns' own names.
        String seen =
                threat.seen(Phrases.and(failed.get(0).answer.study().labels().columns(columns)));
        // A note overrules the usual reading of a test, so it must not be lost behind another effect's numbers.
        FailedTest example = failed.stream()
                .filter(each -> each.test.has("note"))
                .findFirst()
                .orElse(failed.get(0));
        String name = affected.size() > 1 ? " for " + EffectNames.of(List.of(example.answer)) : "";
        String text = example.test.has("note")
                ? (name.isEmpty() ? "" : "Note" + name + ": ") + example.test.text("note")
                : otherEstimate(threat, example, name) + threat.remedy(Phrases.and(columns));
        return new Caution(heading(threat, affected), (seen + " " + text).strip());
    }

    private static String heading(ThreatWording threat, List<Answer> affected) {
        return "Caution: " + threat.title().toLowerCase(Locale.ROOT) + ", for " + EffectNames.of(affected) + ".";
    }

    /** Such as "Without that period, the estimate is 2.1 (1.8 to 2.4) in place of 1.0. ", or empty if it gives none. */
    private static String otherEstimate(ThreatWording threat, FailedTest failed, String name) {
        Answer answer = failed.answer;
        JsonObject test = failed.test;
        Digits digits = answer.digits();
        String supposing = threat.words().supposing();
        if (test.has("estimate")) {
            return supposing + ", the estimate" + name + " is " + digits.format(test, "estimate") + " ("
                    + digits.interval(test) + ") in place of " + answer.estimate() + ". ";
        } else if (!test.has("lower") && !test.has("upper")) {
            return test.is("masked") && !ThreatWording.NEGATIVE_CONTROL.names(test)
                    ? "The other estimate" + name + " is masked. "
                    : "";
        }
        return supposing + ", the interval" + name + " is " + digits.interval(test) + " in place of "
                + answer.interval()
                + (test.has("exposedStaying") && test.has("controlsStaying")
                        ? " (" + Digits.percent(test.number("exposedStaying")) + " of the exposed stayed, and "
                                + Digits.percent(test.number("controlsStaying")) + " of their controls)"
                        : "")
                + ". ";
    }
}
