package org.riskset.report.prose;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.riskset.inference.Effect;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.Answer;
import org.riskset.report.view.Digits;
import org.riskset.report.view.GroupRows;
import org.riskset.report.view.Intervals;
import org.riskset.report.view.ReportedStudy;
import org.riskset.report.view.ThreatWording;

/** One effect in plain sentences. A result that is not significant is never said to show an absence. */
public record EffectSentences(Answer answer, int effectsInStudy) {
    static final String PLAIN_COMPARISON = "the outcome did not vary before exposure, so this is a plain comparison of"
            + " matched groups, with no earlier trends to check.";

    /** The first words, which the page sets in bold. */
    public String headline() {
        JsonObject effect = effect();
        if (!effect.has("estimate")) {
            return effect.is("masked")
                    ? "The estimate is masked, to protect a few people"
                    : "The effect could not be estimated";
        }
        double estimate = effect.number("estimate");
        if (answer.isNegativeControl()) {
            return (answer.isSignificant()
                            ? "This negative control shows an effect"
                            : "No effect was seen on this negative control")
                    + ", with an estimate of " + answer.withUnit(estimate);
        } else if (!answer.isFinding() || estimate == 0) {
            return "Inconclusive, with an estimate of " + answer.withUnit(estimate);
        }
        return "An estimated " + (estimate > 0 ? "increase" : "decrease") + " of "
                + answer.withUnit(Math.abs(estimate));
    }

    /** What follows the headline directly. */
    public String evidence() {
        if (!effect().has("estimate")) {
            return ".";
        }
        JsonObject shown = Intervals.leading(effect());
        String interval = shown.has("lower") || shown.has("upper")
                ? study().level() + " confidence interval " + answer.interval()
                : "the " + study().level() + " confidence interval has no bounds";
        String sides = study().alternative().equals("two-sided") ? "" : "one-sided ";
        String adjusted = effectsInStudy > 1
                        && effect().has("headline")
                        && answer.p() <= study().alpha()
                        && answer.adjustedP() >= 0.001
                ? ", adjusted " + Phrases.p(answer.adjustedP()).replace('=', effect().is("headline.masked") ? '≤' : '=')
                : "";
        String change = effect().is("percent") && effect().has("ratio.estimate")
                ? "In proportion, the change is " + answer.percentChange() + ". "
                : "";
        return " (" + interval + (Double.isNaN(answer.p()) ? "" : "; " + sides + Phrases.p(answer.p()) + adjusted)
                + "). " + change + (answer.isFinding() ? bias() : uncertainty() + detectable())
                + (effect().has("headline") ? "" : disagreement());
    }

    public List<Caution> cautions() {
        return Caution.all(List.of(answer));
    }

    /** What else qualifies the estimate: its adjustment and cap, its earlier trends, and the notes of tests that gave no caution. */
    public String remarks() {
        List<String> sentences = new ArrayList<>();
        if (!effect().list("adjustedFor").isEmpty()) {
            sentences.add(
                    "It is adjusted for " + Phrases.and(study().labels().columns(effect().texts("adjustedFor"))) + ".");
        }
        if (effect().has("cap.limit")) {
            sentences.add("Values were capped at " + answer.withUnit(effect().number("cap.limit")) + ", which lowered "
                    + Digits.counted(effect().number("cap.exposedValues"), "value") + " of the exposed and "
                    + Digits.count(effect().number("cap.controlValues")) + " of their controls.");
        }
        if (effect().is("constantBefore")) {
            sentences.add("Here " + PLAIN_COMPARISON);
        }
        if (answer.isFinding() && effect().has("trendBounds.breakdown")) {
            sentences.add("It withstands a drift after exposure of up to " + answer.breakdown()
                    + " times the largest step that the gap took before.");
        } else if (answer.isFinding() && effect().has("trendBounds") && !effect().is("trendBounds.masked")) {
            sentences.add(
                    "Measured from the last periods before exposure alone, it is not significant even with no drift.");
        }
        answer.stress("unclear").stream()
                .filter(test -> test.has("note"))
                .forEach(test -> sentences.add(test.text("note")));
        return String.join(" ", sentences);
    }

    /** The stress tests that were left out, with a line for each reason. */
    public List<String> notTested() {
        Map<String, List<String>> byReason = new LinkedHashMap<>();
        for (JsonObject test : effect().children("stressSkipped")) {
            byReason.computeIfAbsent(test.text("reason"), reason -> new ArrayList<>())
                    .add(ThreatWording.titleOf(test).toLowerCase(Locale.ROOT));
        }
        return byReason.entrySet().stream()
                .map(entry -> "Not tested: " + Phrases.and(entry.getValue()) + ". " + entry.getKey())
                .toList();
    }

    /** Which groups were confirmed: a sentence for the named groups and one for the trees, where the study has them. */
    public List<String> groups() {
        List<String> sentences = new ArrayList<>();
        if (effect().has("subgroups")) {
            JsonObject named = effect().child("subgroups");
            List<String> confirmed = confirmed(named);
            if (!confirmed.isEmpty()) {
                sentences.add("Named groups that differ from " + GroupRows.reference(named) + ": "
                        + Phrases.few(confirmed, 6) + ".");
            } else if (named.is("confirmed")) {
                sentences.add("Some named group differs from " + GroupRows.reference(named)
                        + ", but the test cannot say which.");
            } else {
                sentences.add("No named group was shown to differ from " + GroupRows.reference(named) + ".");
            }
        }
        List<JsonObject> trees = effect().children("discovery");
        List<String> found =
                trees.stream().flatMap(tree -> confirmed(tree).stream()).toList();
        if (!found.isEmpty()) {
            sentences.add("Groups found in the data and confirmed on other sets: " + Phrases.few(found, 4) + ".");
        } else if (trees.stream().anyMatch(tree -> tree.is("confirmed"))) {
            sentences.add("Some group found in the data differs, but the test cannot say which.");
        } else if (trees.stream().anyMatch(tree -> !tree.children("groups").isEmpty())) {
            sentences.add("A tree proposed groups, but the test confirmed none.");
        } else if (!trees.isEmpty()) {
            sentences.add("No tree has a split.");
        }
        return sentences;
    }

    private List<String> confirmed(JsonObject test) {
        return test.children("groups").stream()
                .filter(group -> group.is("confirmed"))
                .map(group -> Phrases.unbroken(study().labels().group(group.text("label"))
                                + (test.knows("within") && test.has("within")
                                        ? " with " + study().labels().group(test.text("within"))
                                        : ""))
                        + (group.has("estimate") ? " (effect " + digits().format(group, "estimate") + ")" : ""))
                .toList();
    }

    private String bias() {
        if (Double.isNaN(answer.gammaValue())) {
            return "";
        }
        if (answer.isGammaCapped()) {
            return Phrases.unbroken(
                    "No hidden bias up to Γ = " + Digits.count(answer.gammaValue()) + " would overturn this.");
        }
        List<Effect.Amplification> pairs = Effect.Amplification.of(answer.gammaValue());
        if (pairs.isEmpty()) {
            return "The slightest hidden bias could overturn this.";
        }
        double factor = pairs.get(0).lambda();
        boolean fell = effect().number("estimate") < 0;
        return "It would take hidden bias of " + Phrases.gamma(answer.gamma())
                + " to overturn this, such as an unmeasured trait that multiplies by "
                + new Digits(factor < 2 ? 2 : factor < 20 ? 1 : 0).format(factor)
                + " both the odds of exposure and the odds of "
                + (study().matchedElsewhere()
                        ? (fell ? "a lower" : "a higher") + " response."
                        : (fell ? "a greater fall" : "a greater rise") + " in the outcome.");
    }

    private String detectable() {
        return effect().has("detectable")
                ? " The study had 80% power to see an effect of " + answer.withUnit(effect().number("detectable")) + "."
                : "";
    }

    private String uncertainty() {
        if (answer.isNegativeControl() && answer.isSignificant()) {
            return "There should be none, so the exposed and their controls may differ in more than the event.";
        } else if (Double.isNaN(answer.p())) {
            return "The data do not allow a test.";
        } else if (answer.p() <= study().alpha()) {
            return "It is significant alone, but among " + effectsInStudy + " tests chance can give such a result.";
        }
        return switch (study().alternative()) {
            case "greater" ->
                "The test looked only for an increase and did not establish one. Any effect in the interval fits the data.";
            case "less" ->
                "The test looked only for a decrease and did not establish one. Any effect in the interval fits the data.";
            default -> "Any effect in that interval fits the data, zero among them.";
        };
    }

    /** For results without a headline, which would have settled this. */
    private String disagreement() {
        JsonObject check = effect().child("crossCheck");
        if (!check.has("p") || !effect().has("p")) {
            return "";
        }
        if (answer.isFinding() != (check.number("p") <= study().alpha())) {
            return " Take care: under the cross-check it is " + (answer.isFinding() ? "not " : "") + "significant ("
                    + digits().crossCheck(effect()) + ").";
        }
        // Under skewed effects the main model can overstate how precise and how robust a finding is.
        List<String> caveats = new ArrayList<>();
        if (Diagnostic.isWiderUnderCrossCheck(effect())) {
            caveats.add("a wider interval (" + digits().crossCheck(effect()) + ")");
        }
        if (check.number("sensitivityValue") - 1 < 0.75 * (effect().number("sensitivityValue") - 1)) {
            caveats.add("only " + Phrases.gamma(Digits.gamma(check)));
        }
        return caveats.isEmpty() ? "" : " The cross-check gives " + Phrases.and(caveats) + ".";
    }

    private Digits digits() {
        return Digits.of(effect());
    }

    private ReportedStudy study() {
        return answer.study();
    }

    private JsonObject effect() {
        return answer.effect();
    }
}
