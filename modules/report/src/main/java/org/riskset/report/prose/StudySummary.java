package org.riskset.report.prose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.Answer;
import org.riskset.report.view.Digits;
import org.riskset.report.view.ReportedStudy;
import org.riskset.report.view.Standing;

/** What a study found and what threatens it, in a few sentences however many effects and tests it has. */
public final class StudySummary {
    /** Up to this many effects get a sentence each. */
    private static final int FEW = 4;

    private final List<Answer> answers;
    private final List<Answer> controls;

    public StudySummary(ReportedStudy study, List<JsonObject> effects) {
        List<Answer> all = Answer.all(study, effects);
        answers = all.stream().filter(answer -> !answer.isNegativeControl()).toList();
        controls = all.stream().filter(Answer::isNegativeControl).toList();
    }

    public List<String> found() {
        List<String> paragraphs = new ArrayList<>();
        if (answers.size() <= FEW) {
            for (Answer answer : answers) {
                EffectSentences sentences = new EffectSentences(answer, answers.size());
                paragraphs.add(answer.name() + ". " + sentences.headline() + sentences.evidence());
            }
        } else {
            paragraphs.add(tally() + fragility());
        }
        if (!controls.isEmpty()) {
            List<Answer> failed =
                    controls.stream().filter(Answer::isSignificant).toList();
            List<Answer> quiet = controls.stream()
                    .filter(control -> control.standing() == Standing.CONTROL_QUIET)
                    .toList();
            paragraphs.add("Negative controls should show no effect."
                    + (failed.isEmpty() ? "" : " One appears on " + EffectNames.of(failed) + ".")
                    + (quiet.isEmpty() ? "" : " None was seen on " + EffectNames.of(quiet) + "."));
        }
        return paragraphs;
    }

    public List<String> forWhom() {
        return new ForWhom(answers).summary();
    }

    /** What the study could have seen of its inconclusive effects; empty if the results do not say. */
    public String detectable() {
        List<String> amounts = EffectNames.withAmounts(
                where(answer -> answer.effect().has("detectable")),
                answer -> answer.digits().format(answer.effect(), "detectable"));
        return amounts.isEmpty()
                ? ""
                : "Inconclusive does not mean absent. The study had 80% power to see an effect of "
                        + String.join("; ", amounts) + ".";
    }

    /** Those of the findings. */
    public List<Caution> cautions() {
        return Caution.all(where(Answer::isFinding));
    }

    /** All but the cautions of the findings. */
    public List<String> threats() {
        List<String> sentences = new ArrayList<>();
        if (answers.isEmpty()) {
            return sentences;
        }
        List<Answer> untested = where(answer ->
                answer.standing() == Standing.UNTESTED && !answer.effect().is("constantBefore"));
        if (!answers.get(0).effect().has("headline") && !answers.get(0).isJudged()) {
            sentences.add(
                    "These results have no cautious interval, no adjustment for the number of effects and no stress"
                            + " tests. Run the study again to get them.");
        } else if (where(answer -> answer.effect().children("stress").isEmpty()).size() == answers.size()) {
            sentences.add(("The assumptions were not tested. " + String.join(" ", skipReasons())).strip());
        } else if (!untested.isEmpty()) {
            sentences.add("Earlier trends could not be looked at for " + EffectNames.of(untested) + ".");
        } else if (Caution.titles(answers).isEmpty() && unclear().isEmpty()) {
            sentences.add("No stress test that could be run raised a caution.");
        }
        List<Answer> plain = where(answer -> answer.effect().is("constantBefore"));
        if (!plain.isEmpty()) {
            sentences.add("For " + EffectNames.of(plain) + ", " + EffectSentences.PLAIN_COMPARISON);
        }
        sentences.addAll(unclear());
        List<Answer> doubtful = where(answer ->
                !answer.isFinding() && !Caution.titles(List.of(answer)).isEmpty());
        if (!doubtful.isEmpty()) {
            sentences.add("The inconclusive result for " + EffectNames.of(doubtful) + " may itself be biased ("
                    + String.join("; ", Caution.titles(doubtful)) + ").");
        }
        return sentences;
    }

    /** A sentence for the tests that are too weak, and one for each note that gives another reason. */
    private List<String> unclear() {
        Map<String, List<Answer>> byNote = new LinkedHashMap<>();
        List<JsonObject> weak = new ArrayList<>();
        for (Answer answer : where(answer -> answer.standing() == Standing.UNCLEAR)) {
            for (JsonObject test : answer.stress("unclear")) {
                List<Answer> alike = byNote.computeIfAbsent(test.text("note"), note -> new ArrayList<>());
                if (!alike.contains(answer)) {
                    alike.add(answer);
                }
                if (!test.has("note")) {
                    weak.add(test);
                }
            }
        }
        List<String> sentences = new ArrayList<>();
        byNote.forEach((note, alike) -> sentences.add("Unclear for " + EffectNames.of(alike)
                + (note.isEmpty()
                        ? ": a stress test (" + Phrases.titles(weak) + ") is too weak to confirm the finding."
                        : ". " + note)));
        return sentences;
    }

    private String tally() {
        List<Answer> findings = where(Answer::isFinding);
        List<Answer> inconclusive = where(answer -> answer.standing() == Standing.INCONCLUSIVE);
        StringBuilder text = new StringBuilder(
                (findings.isEmpty() ? "None" : "" + findings.size()) + " of the " + answers.size() + " effects "
                        + (findings.size() > 1 ? "are" : "is")
                        + (answers.get(0).effect().has("headline")
                                ? (findings.size() > 1 ? " findings" : " a finding")
                                        + ", after allowing for the number of tests."
                                : " significant."));
        for (int sign : new int[] {1, -1}) {
            List<Answer> moved =
                    where(answer -> answer.isFinding() && sign * answer.effect().number("estimate") > 0);
            if (!moved.isEmpty()) {
                text.append(sign > 0 ? " An increase" : " A decrease")
                        .append(" was found in ")
                        .append(EffectNames.of(moved))
                        .append('.');
            }
        }
        if (!inconclusive.isEmpty()) {
            text.append(' ')
                    .append(Digits.counted(inconclusive.size(), "effect"))
                    .append(
                            inconclusive.size() > 1
                                    ? " are inconclusive: their intervals show"
                                    : " is inconclusive: its interval shows")
                    .append(" what remains possible.");
        }
        return text.toString();
    }

    private String fragility() {
        List<Answer> findings = where(answer -> answer.isFinding() && answer.gammaValue() > 0);
        return findings.stream()
                .min(Comparator.comparingDouble(Answer::gammaValue))
                .filter(answer -> !answer.isGammaCapped())
                .map(answer -> " Hidden bias of " + Phrases.gamma(answer.gamma()) + " would overturn "
                        + (findings.size() > 1 ? "the most fragile finding, " : "the finding for ")
                        + EffectNames.of(List.of(answer)) + ".")
                .orElse("");
    }

    private List<String> skipReasons() {
        return answers.stream()
                .flatMap(answer -> answer.effect().children("stressSkipped").stream())
                .map(test -> test.text("reason"))
                .distinct()
                .limit(2)
                .toList();
    }

    private List<Answer> where(Predicate<Answer> which) {
        return answers.stream().filter(which).toList();
    }
}
