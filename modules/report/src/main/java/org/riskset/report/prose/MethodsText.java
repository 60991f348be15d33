package org.riskset.report.prose;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.Digits;
import org.riskset.report.view.GroupRows;
import org.riskset.report.view.ReportedStudy;
import org.riskset.report.view.ThreatWording;

/** What was run, as paragraphs for a paper. Each plugin supplies its own sentence. */
public final class MethodsText {
    private final ReportedStudy study;
    private final JsonObject file;
    private final JsonObject results;
    private final Bibliography works;
    private final List<String> paragraphs = new ArrayList<>();

    public MethodsText(ReportedStudy study, JsonObject results) {
        this.study = study;
        this.results = results;
        file = study.file();
        works = new Bibliography(results.child("provenance"));
        paragraphs.add(population() + design());
        if (!results.children("effects").isEmpty()) {
            JsonObject first = results.children("effects").get(0);
            paragraphs.add(responses() + inference(first));
            if (first.has("headline")) {
                paragraphs.add((headline(first) + percent() + stress()).strip());
                paragraphs.remove("");
            }
            if (any(effect ->
                    effect.has("subgroups") || !effect.children("discovery").isEmpty())) {
                paragraphs.add(modification());
            }
        }
        paragraphs.add("We used Riskset " + results.text("provenance.riskset")
                + (file.has("seed") ? " with seed " + file.text("seed") : "")
                + ", which implements the methods of "
                + cite(Publication.DESIGN).replaceFirst("\\((.*) (\\d+)\\)", "$1 ($2)") + "."
                + (study.minCell() > 1
                        ? " Counts from 1 to " + (study.minCell() - 1)
                                + " are masked, and so are counts and statistics that could be subtracted to describe so few people."
                        : ""));
    }

    public List<String> paragraphs() {
        return paragraphs;
    }

    public List<String> references() {
        return works.references();
    }

    private String population() {
        return (file.has("data.spell")
                        ? "A unit was observed in each " + study.period() + " that one of its spells touched"
                                + (file.number("data.spell.gap") > 0
                                        ? ", with lapses of up to "
                                                + Digits.counted(file.number("data.spell.gap"), "day") + " bridged. "
                                        : ". ")
                        : "")
                + (file.has("data.where")
                        ? "We kept the rows in which " + ConditionWords.of(file, "data.where") + ". "
                        : "")
                + (file.has("data.exposure.first")
                        ? "Exposure began in the first " + study.period() + " in which "
                                + file.text("data.exposure.first") + " was above 0. "
                        : "")
                + (file.number("data.exposure.anticipation") > 0
                        ? "We allowed the event to act from "
                                + Digits.counted(file.number("data.exposure.anticipation"), study.period())
                                + " before its start, and moved the baseline and the controls' own exposure back by as much. "
                        : "");
    }

    private String design() {
        if (study.matchedElsewhere()) {
            return "We analysed sets that had been matched elsewhere, each with one exposed unit and its controls.";
        }
        String relatives = file.has("data.exposure.viaGroup")
                ? " A unit counted as exposed at the first event of another member of its "
                        + file.text("data.exposure.viaGroup") + "."
                : "";
        if (!study.savedDesign().isEmpty()) {
            return "We used risk-set matching " + cite(Publication.RISK_SETS)
                    + ", reusing the sets of a design fixed earlier (" + study.savedDesign() + ")." + relatives;
        }
        JsonObject match = file.child("match");
        String controls = switch (match.text("controls")) {
            case "never-exposed" -> "who were never exposed";
            case "unexposed-through-follow-up" -> "who stayed unexposed through follow-up";
            default -> "who were not yet exposed";
        };
        return "We used risk-set matching " + cite(Publication.RISK_SETS) + "." + relatives + " In each "
                + study.period()
                + ", earliest first, each newly exposed unit was matched " + (match.is("reuse") ? "with" : "without")
                + " replacement to "
                + (match.text("minControls").equals(match.text("maxControls"))
                        ? ""
                        : match.number("minControls") > 1 ? match.text("minControls") + " to " : "up to ")
                + Digits.counted(match.number("maxControls"), "control") + " " + controls + ", on covariates read "
                + (match.number("lag") == 0
                        ? "in that same " + study.period()
                        : Digits.counted(match.number("lag"), study.period()) + " earlier")
                + (file.number("data.exposure.anticipation") > 0
                        ? " (counted from when the event could first act)"
                        : "")
                + ". Units had to be observed "
                + (match.text("observed").equals("some-periods")
                        ? "at least once before and once after exposure in each window"
                        : "in every " + study.period() + " of the windows")
                + ", which conditions on staying in the data."
                + (match.list("exact").isEmpty()
                        ? ""
                        : " Sets agreed exactly on " + Phrases.and(match.texts("exact")) + ".")
                + (match.text("missing").equals("match") ? " A blank matched a blank." : "")
                + " "
                + works.describeMatcher(match.has("using.name") ? match.text("using.name") : match.text("using"))
                + (match.child("balance").keys().isEmpty()
                        ? ""
                        : " The tolerances were " + bounds(match.child("balance")) + ".")
                + (match.child("caliper").keys().isEmpty()
                        ? ""
                        : " Each single control was within " + bounds(match.child("caliper")) + ".");
    }

    private static String bounds(JsonObject tolerances) {
        return Phrases.and(tolerances.keys().stream()
                .map(column -> tolerances.text(column).replaceFirst(" ?sd$", " standard deviations") + " on " + column)
                .toList());
    }

    private String responses() {
        String conditions = file.children("outcomes").stream()
                .filter(outcome -> !Phrases.condition(outcome).isEmpty())
                .collect(Collectors.groupingBy(
                        Phrases::condition,
                        TreeMap::new,
                        Collectors.mapping(ReportedStudy::labelOf, Collectors.toList())))
                .entrySet()
                .stream()
                .map(entry -> "For " + Phrases.and(entry.getValue()) + " we kept the sets whose exposed unit's "
                        + entry.getKey() + " at baseline. ")
                .collect(Collectors.joining());
        if (study.matchedElsewhere()) {
            return "Each exposed unit's response was compared with those of its controls. " + conditions;
        }
        List<String> windows = file.child("windows").keys().stream()
                .map(name -> Phrases.window(study, name))
                .toList();
        return "A unit's response was its mean outcome after the set's exposure less its mean before ("
                + String.join("; ", windows)
                + "; exposure is in " + study.period()
                + " 0), and each exposed unit's response was compared with those of its controls:"
                + " a difference in differences. "
                + (any(effect -> effect.has("headline"))
                        ? "Where a unit lacked a " + study.period()
                                + ", the comparison used those that both units had. "
                        : "")
                + (study.censors() ? "Each control was censored at its own exposure. " : "")
                + conditions;
    }

    private String inference(JsonObject effect) {
        String test = study.alternative().equals("two-sided")
                ? "two-sided"
                : "one-sided, for " + (study.alternative().equals("less") ? "a decrease," : "an increase,");
        boolean normal =
                !effect.has("distribution") || effect.text("distribution").equals("normal");
        return (file.has("inference.weights")
                        ? "Each set was weighted by its exposed unit's " + file.text("inference.weights")
                                + " at baseline. "
                        : "")
                + "We used randomisation inference" + (normal ? " with a normal approximation. " : ". ")
                + works.describe("test statistic", effect.text("statistic"))
                + (normal
                        ? ""
                        : " " + works.describe("distribution", effect.text("distribution"))
                                + " That distribution gave the main model's p-value and interval with no hidden bias. Results under Γ above 1,"
                                + " the cross-check, event time, the placebo and the groups use the normal approximation, and the cautious"
                                + " interval is approximate too.")
                + " Tests were " + test + " at α = " + file.text("inference.alpha") + ", and two-sided " + study.level()
                + " confidence intervals came from inverting them. "
                + works.describe("sensitivity model", effect.text("sensitivity"))
                + (any(each -> !each.children("amplification").isEmpty())
                        ? " Γ is interpreted by its amplification " + cite(Publication.AMPLIFICATION) + "."
                        : "")
                + (effect.is("overlappingSets") ? " As sets share controls, Γ is approximate." : "")
                + (effect.has("crossCheck")
                        ? " A second model served as a cross-check. "
                                + works.describe("sensitivity model", effect.text("crossCheck.sensitivity"))
                        : "")
                + (file.has("data.exposure.viaGroup")
                                && Stream.of("sensitivity", "crossCheck.sensitivity")
                                        .anyMatch(key -> effect.text(key).equals("weak-null"))
                        ? " The weak-null model treated the sets of one " + file.text("data.exposure.viaGroup")
                                + " as a cluster."
                        : "")
                + (any(each -> each.has("placebo"))
                        ? " A placebo test compared the two halves of the time before exposure"
                                + (any(each -> each.has("placebo.jointP"))
                                        ? ", and another tested each of its " + study.period()
                                                + "s, with Bonferroni's correction."
                                        : ".")
                        : "")
                + (any(each -> each.has("instrumented"))
                        ? " Where controls were exposed during follow-up, we also used exposure at matching as an instrument for the exposure received."
                        : "")
                + (results.children("effects").size() > 1 && !effect.has("headline")
                        ? " There was no adjustment for the number of outcomes or windows."
                        : "");
    }

    private String headline(JsonObject effect) {
        int effects = results.children("effects").size();
        return (effect.has("cautious")
                        ? "We also formed a cautious interval that lets effects vary, from a jackknife variance"
                                + (file.has("inference.cluster")
                                        ? " clustered by " + file.text("inference.cluster")
                                        : " that allows for sets which share a unit or a source of exposure")
                                + " and Student's t, widened on the side of any skew. We report the outer ends of the two intervals, the"
                                + " larger p-value and the smaller Γ. Groups, cohorts and event time have cautious intervals."
                        : "")
                + (effects > 1
                        ? " We adjusted the p-values for the " + effects + " effects " + cite(Publication.HOLM)
                                + ", and call an effect a finding only if it stayed significant."
                        : "");
    }

    private String percent() {
        return any(effect -> effect.is("percent") && effect.has("ratio.estimate"))
                ? " A percent change compares the exposed units' mean after exposure with what it would have been, had"
                        + " it grown in the same proportion as their controls' mean."
                : "";
    }

    private String stress() {
        List<String> suppositions = new ArrayList<>();
        for (ThreatWording threat : ThreatWording.all(results.children("effects"))) {
            if (any(effect -> effect.children("stress").stream().anyMatch(threat::names))) {
                suppositions.add(threat.words().clause());
                threat.words().references().forEach(works::refer);
            }
        }
        return suppositions.isEmpty()
                ? ""
                : " As stress tests, we estimated effects again " + String.join("; ", suppositions) + ".";
    }

    private String modification() {
        JsonObject named = first(effect -> effect.has("subgroups")).child("subgroups");
        JsonObject tree = first(effect -> !effect.children("discovery").isEmpty()).children("discovery").stream()
                .findFirst()
                .orElseGet(JsonObject::new);
        StringBuilder text = new StringBuilder();
        if (named.has("using")) {
            List<String> columns = named.children("groups").stream()
                    .map(group -> group.text("covariate"))
                    .distinct()
                    .toList();
            text.append("Groups chosen in advance were the levels of ")
                    .append(Phrases.and(columns))
                    .append(". ");
        }
        if (tree.has("using")) {
            text.append("To discover groups " + cite(Publication.DISCOVERY) + ", we grew a tree on a random "
                    + Digits.percent(file.number("discovery.trainFraction")).replace(".0%", "%") + " of the sets, from "
                    + Phrases.and(file.texts("discovery.covariates"))
                    + (file.has("discovery.within")
                            ? ", separately for each level of " + file.text("discovery.within")
                            : "")
                    + ", and tested its nodes on the other sets alone. "
                    + works.describe("discovery method", tree.text("using")) + " ");
        }
        JsonObject test = named.has("using") ? named : tree;
        String name = named.has("using") ? named.text("using") : tree.text("test");
        text.append(works.describe("subgroup test", name))
                .append(" Each group was compared with ")
                .append(GroupRows.reference(test))
                .append(
                        !name.equals("submax") || test.text("against").equals("zero")
                                ? ". "
                                : file.text("subgroups.nuisance").equals("no-bias")
                                        ? ", taking the overall effect to be free of hidden bias. "
                                        : ", allowing the same hidden bias in the overall effect. ")
                .append(
                        any(effect -> effect.has("cautious"))
                                        && (file.has("inference.cluster") || file.is("match.reuse"))
                                ? "A confirmed group also needed a cautious interval for its difference that left zero out. "
                                : "")
                .append(
                        any(effect -> effect.has("crossCheck"))
                                ? "A group counted as confirmed only if it differed under the cross-check too. "
                                : "")
                .append(GroupRows.ERROR_RATE);
        if (any(effect -> effect.has("explainedVariation"))) {
            text.append(" We bounded the share of the variation in effects that the covariates explain ")
                    .append(cite(Publication.VARIATION))
                    .append('.');
        }
        return text.toString();
    }

    private JsonObject first(Predicate<JsonObject> which) {
        return results.children("effects").stream().filter(which).findFirst().orElseGet(JsonObject::new);
    }

    private boolean any(Predicate<JsonObject> which) {
        return results.children("effects").stream().anyMatch(which);
    }

    private String cite(Publication source) {
        return works.cite(source);
    }
}
