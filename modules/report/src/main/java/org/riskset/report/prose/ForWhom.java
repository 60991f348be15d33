package org.riskset.report.prose;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.Answer;
import org.riskset.report.view.Digits;
import org.riskset.report.view.FoundDifference;
import org.riskset.report.view.ScanAnswer;

/** For whom some effects were larger, by how much, and whether that holds. Effects that say the same share a paragraph. */
public record ForWhom(List<Answer> answers) {
    private static final int MOST_CLAIMS = 4;
    private static final int MOST_OUTCOMES = 5;
    private static final String OVERSTATED = "The size of a difference that a search finds tends to be overstated.";

    /** For a whole study; empty if it asks about no groups. */
    public List<String> summary() {
        Map<List<Object>, List<FoundDifference>> byClaim =
                found().collect(Collectors.groupingBy(FoundDifference::claim, LinkedHashMap::new, Collectors.toList()));
        List<String> paragraphs = new ArrayList<>();
        byClaim.values().stream().limit(MOST_CLAIMS).forEach(alike -> paragraphs.add(claim(alike)));
        List<String> rest = new ArrayList<>();
        if (byClaim.size() > MOST_CLAIMS) {
            rest.add("The report has " + Digits.counted(byClaim.size() - MOST_CLAIMS, "more such difference") + ".");
        }
        rest.addAll(withoutFinding());
        if (!byClaim.isEmpty()) {
            rest.add(OVERSTATED);
        }
        List<Answer> confirmed = where(scan -> !scan.exists() && hasConfirmedGroup(scan.answer()));
        if (!confirmed.isEmpty()) {
            rest.add("The effect differs between groups for " + EffectNames.of(confirmed) + ".");
        }
        if (!rest.isEmpty()) {
            paragraphs.add(String.join(" ", rest));
        }
        return paragraphs;
    }

    /** A paragraph for every difference. */
    public List<String> inFull() {
        return Stream.concat(found().map(difference -> claim(List.of(difference))), withoutFinding().stream())
                .toList();
    }

    private Stream<FoundDifference> found() {
        return answers.stream().flatMap(answer -> new ScanAnswer(answer).found().stream());
    }

    private static String claim(List<FoundDifference> alike) {
        FoundDifference first = alike.get(0);
        String change = first.isDecrease() ? "decrease" : "increase";
        String groups = " was larger with "
                + Phrases.unbroken(ScanAnswer.label(first.answer().study(), first.larger())) + " than with "
                + Phrases.unbroken(ScanAnswer.label(first.answer().study(), first.smaller()));
        String sentence = alike.size() == 1
                ? "The " + change + " in " + EffectNames.of(List.of(first.answer())) + groups + amount(first)
                : "The " + change + groups + ", by " + amounts(alike);
        return sentence + ". " + standing(alike) + proportion(alike);
    }

    private static String amount(FoundDifference found) {
        Answer answer = found.answer();
        Digits digits = answer.digits();
        JsonObject size = found.size();
        return ", by " + digits.format(size, "estimate") + " (" + digits.interval(size) + ")"
                + (found.larger().has("estimate") && found.smaller().has("estimate")
                        ? ": " + digits.format(found.larger(), "estimate") + " against "
                                + answer.withUnit(found.smaller().number("estimate"))
                        : "");
    }

    private static String amounts(List<FoundDifference> alike) {
        Map<Answer, String> sizes = new LinkedHashMap<>();
        alike.forEach(found -> sizes.put(found.answer(), found.answer().digits().format(found.size(), "estimate")));
        return Phrases.few(
                EffectNames.withAmounts(List.copyOf(sizes.keySet()), answer -> sizes.getOrDefault(answer, "")),
                MOST_OUTCOMES);
    }

    private static String standing(List<FoundDifference> alike) {
        List<String> sentences = new ArrayList<>();
        for (String verdict : List.of("caution", "untested", "unclear")) {
            List<FoundDifference> some = some(alike, found -> found.verdict().equals(verdict));
            if (!some.isEmpty()) {
                sentences.add((verdict.equals("caution") ? "That calls for caution" : "That is " + verdict)
                        + among(some, alike) + ": " + doubt(verdict, some) + ".");
            }
        }
        if (alike.stream().anyMatch(found -> found.verdict().equals("holds"))) {
            sentences.add(sentences.isEmpty() ? "That holds." : "The rest hold.");
        }
        return String.join(" ", sentences);
    }

    private static String doubt(String verdict, List<FoundDifference> some) {
        if (verdict.equals("untested")) {
            return "the groups' earlier trends could not be looked at";
        }
        List<JsonObject> tests = some.stream()
                .flatMap(found -> found.difference().children("stress").stream())
                .filter(test -> test.text("verdict").equals(verdict))
                .toList();
        JsonObject first = some.get(0).difference();
        String test = "a stress test" + (tests.isEmpty() ? "" : " (" + Phrases.titles(tests) + ")");
        if (verdict.equals("caution")) {
            return test + " moves the difference";
        }
        return first.is("steady")
                ? test + " is too weak to confirm it"
                : some.get(0).answer().study().labels().column(first.text("column"))
                        + " varies over time, so regression to the mean could explain it";
    }

    private static String proportion(List<FoundDifference> alike) {
        List<FoundDifference> unsure = some(alike, FoundDifference::couldBeProportional);
        List<FoundDifference> reversed = some(alike, FoundDifference::reversesInProportion);
        return (unsure.isEmpty()
                        ? ""
                        : " The groups differ in amount, but not clearly in proportion"
                                + (unsure.size() < alike.size() ? "," : "") + among(unsure, alike) + ".")
                + (reversed.isEmpty() ? "" : " In proportion it is the other way round" + among(reversed, alike) + ".");
    }

    private List<String> withoutFinding() {
        List<String> sentences = new ArrayList<>();
        List<Answer> none = where(scan -> scan.wasRun() && scan.found().isEmpty() && !scan.isMasked());
        if (!none.isEmpty()) {
            List<String> power = EffectNames.withAmounts(
                    none.stream()
                            .filter(answer -> answer.effect().has("modifiers.detectable"))
                            .toList(),
                    answer -> answer.digits().format(answer.effect(), "modifiers.detectable"));
            boolean searched = none.stream().anyMatch(answer -> answer.effect().has("modifiers.adjustedP"));
            sentences.add("No difference between " + (searched ? "groups" : "the named groups") + " was found for "
                    + EffectNames.of(none) + "."
                    + (power.isEmpty()
                            ? ""
                            : " Between two halves of the sets, the search had 80% power to see one of "
                                    + Phrases.few(power, MOST_OUTCOMES) + "."));
        }
        List<Answer> skipped = where(scan -> scan.answer().effect().has("modifiers.skipped"));
        if (!skipped.isEmpty()) {
            sentences.add("The covariates were not searched"
                    + (skipped.size() < answers.size() ? " for " + EffectNames.of(skipped) : "") + ". "
                    + skipped.get(0).effect().text("modifiers.skipped"));
        }
        List<Answer> masked = where(ScanAnswer::isMasked);
        if (!masked.isEmpty()) {
            sentences.add("Some comparisons of groups are masked for " + EffectNames.of(masked) + ".");
        }
        return sentences;
    }

    /** Names the effects, unless they are all that the paragraph speaks of. */
    private static String among(List<FoundDifference> some, List<FoundDifference> all) {
        return some.size() == all.size()
                ? ""
                : " for "
                        + EffectNames.of(
                                some.stream().map(FoundDifference::answer).toList());
    }

    private static List<FoundDifference> some(List<FoundDifference> all, Predicate<FoundDifference> which) {
        return all.stream().filter(which).toList();
    }

    private List<Answer> where(Predicate<ScanAnswer> which) {
        return answers.stream()
                .filter(answer -> which.test(new ScanAnswer(answer)))
                .toList();
    }

    /** All that results from before the scan can say. */
    private static boolean hasConfirmedGroup(Answer answer) {
        return Stream.of("subgroups", "discovery")
                .flatMap(key -> answer.effect().objects(key).stream())
                .flatMap(test -> test.children("groups").stream())
                .anyMatch(group -> group.is("confirmed"));
    }
}
