package org.riskset.report.prose;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.Answer;
import org.riskset.report.view.Digits;
import org.riskset.report.view.ReportedStudy;
import org.riskset.report.view.ThreatWording;
import org.riskset.spi.Covariate;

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
        paragraphs.add(population() + eligibility() + design());
        if (!results.children("effects").isEmpty()) {
            JsonObject first = results.children("effects").stream()
                    .filter(effect -> !effect.is("unequalWeights"))
                    .findFirst()
                    .orElse(results.children("effects").get(0));
            paragraphs.add(responses() + caps() + weights() + adjustment() + inference(first));
            if (first.has("headline")) {
                paragraphs.add((headline(first) + percent()).strip());
            }
            paragraphs.add((placebo() + stress() + drift() + negativeControls()).strip());
            GroupMethods groups = new GroupMethods(study, results.children("effects"), works);
            paragraphs.add(groups.scan());
            paragraphs.add(groups.underBias());
            paragraphs.add(variants());
            paragraphs.removeIf(String::isEmpty);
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
                        ? "A unit was observed in each " + study.period()
                                + (file.has("data.spell.minDays")
                                        ? " of which its spells covered at least " + file.text("data.spell.minDays")
                                                + " days"
                                        : " that one of its spells touched")
                                + (file.number("data.spell.gap") > 0
                                        ? ", with lapses of up to "
                                                + Digits.counted(file.number("data.spell.gap"), "day") + " bridged. "
                                        : ". ")
                        : "")
                + (file.has("data.death")
                        ? "A unit that died while observed stayed in the study, with 0 for everything that is counted from records, and"
                                + " could no longer be exposed or become a control. The effects therefore include those of dying. "
                        : "")
                + (file.has("data.where")
                        ? "We kept the rows in which " + ConditionWords.of(study.labels(), file, "data.where") + ". "
                        : "")
                + (study.hasEpisodes()
                        ? episodes()
                        : file.has("data.exposure.first")
                                ? "Exposure began in the first " + study.period() + " in which "
                                        + column("data.exposure.first") + " was above 0. "
                                : "")
                + (file.number("data.exposure.anticipation") > 0
                        ? "We allowed the event to act from "
                                + Digits.counted(file.number("data.exposure.anticipation"), study.period())
                                + " before its start, and moved the baseline and the controls' own exposure back by as much. "
                        : "");
    }

    private String episodes() {
        boolean washout = file.has("data.exposure.washout");
        boolean end = file.text("data.exposure.event").equals("end");
        String span = Digits.counted(
                file.number(washout ? "data.exposure.washout" : "data.exposure.history"), study.period());
        return (file.has("data.exposure.first")
                        ? "A unit was exposed in each " + study.period() + " in which " + column("data.exposure.first")
                                + " was above 0. "
                        : "")
                + "Exposure could end and return. "
                + (end
                        ? "We studied its end, by exchanging the exposed and the unexposed state, so that an onset below is an end of exposure. "
                        : "")
                + "A unit formed a set at each onset, an exposed " + study.period() + " after "
                + (washout ? span : "one") + " without exposure. Its controls were unexposed then, and "
                + (washout
                        ? "had the same washout"
                        : "had the same exposure as it in each of the " + span + " before "
                                + cite(Publication.HISTORIES))
                + ". The estimate is the effect of an onset, and assumes that exposure longer ago no longer changes the outcome's trend. ";
    }

    private String eligibility() {
        JsonObject criteria = file.child("eligible");
        List<String> clauses = criteria.keys().stream()
                .map(name -> "“" + name + "” (" + ConditionWords.of(study.labels(), criteria, name) + ")")
                .toList();
        return (clauses.isEmpty()
                        ? ""
                        : "At the baseline of its set, each exposed unit and each control had to meet "
                                + (clauses.size() > 1 ? "these criteria: " : "this criterion: ") + Phrases.and(clauses)
                                + ". ")
                + (file.has("match.controlsHave")
                        ? "A unit could be a control only if, in the " + study.period() + " of the exposure, "
                                + ConditionWords.of(study.labels(), file, "match.controlsHave") + ". "
                        : "");
    }

    private String design() {
        if (study.matchedElsewhere()) {
            return "We analysed sets that had been matched elsewhere, each with one exposed unit and its controls.";
        }
        String relatives = file.has("data.exposure.viaGroup")
                ? " A unit counted as exposed at the first event of another member of its "
                        + column("data.exposure.viaGroup") + "."
                : "";
        if (!study.savedDesign().isEmpty()) {
            return "We used risk-set matching " + cite(Publication.RISK_SETS)
                    + ", reusing the sets of a design fixed earlier (" + study.savedDesign() + ")." + relatives;
        }
        JsonObject match = file.child("match");
        String controls = switch (match.text("controls")) {
            case "never-exposed" -> "who were never exposed";
            case "unexposed-through-follow-up" -> "who stayed unexposed through follow-up";
            default -> study.hasEpisodes() ? "who were not exposed" : "who were not yet exposed";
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
                + ", which conditions on staying in the data"
                + (file.has("data.death") ? ", but not on survival." : ".")
                + (match.list("exact").isEmpty()
                        ? ""
                        : " Sets agreed exactly on "
                                + Phrases.and(study.labels().columns(match.texts("exact"))) + ".")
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

    private String bounds(JsonObject tolerances) {
        return Phrases.and(tolerances.keys().stream()
                .map(column -> tolerances.text(column).replaceFirst(" ?sd$", " standard deviations") + " on "
                        + study.labels().column(column))
                .toList());
    }

    private String responses() {
        String conditions = file.children("outcomes").stream()
                .filter(outcome -> !Phrases.condition(study, outcome).isEmpty())
                .collect(Collectors.groupingBy(
                        outcome -> Phrases.condition(study, outcome),
                        TreeMap::new,
                        Collectors.mapping(study::labelOf, Collectors.toList())))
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
                + (!study.censors()
                        ? ""
                        : study.hasEpisodes()
                                ? "Every unit was censored at its next onset. "
                                : "Each control was censored at its own exposure. ")
                + (file.text("inference.laterEnded").equals("censor")
                        ? "An exposed unit was censored once its exposure ended. "
                        : "")
                + (any(effect -> effect.is("constantBefore"))
                        ? "For " + names(effect -> effect.is("constantBefore")) + ", "
                                + EffectSentences.PLAIN_COMPARISON + " "
                        : "")
                + conditions;
    }

    private String weights() {
        if (!file.has("inference.weights")) {
            return "";
        }
        return "Each set was weighted by its exposed unit's "
                + column(file.has("inference.weights.column") ? "inference.weights.column" : "inference.weights")
                + " at baseline"
                + (any(effect -> effect.is("unequalWeights"))
                        ? ", and each control by its share of its set's controls' weights. Units with unequal weights are not"
                                + " exchangeable, so where weights differed within sets, intervals and p-values are the cautious"
                                + " ones below, and Γ is an approximation from the weak-null model. "
                        : ", and the controls of a set counted alike. ");
    }

    private String caps() {
        List<String> limits = study.file().children("outcomes").stream()
                .filter(outcome -> outcome.has("cap"))
                .map(outcome ->
                        study.labelOf(outcome) + " at the " + Covariate.plain(outcome.number("cap")) + " quantile")
                .toList();
        return limits.isEmpty()
                ? ""
                : "We capped each " + study.period() + "'s value of " + Phrases.and(limits)
                        + " of the positive values in the windows, taking the exposed and their controls together. ";
    }

    private String adjustment() {
        List<String> columns = results.children("effects").stream()
                .flatMap(effect -> effect.texts("adjustedFor").stream())
                .distinct()
                .toList();
        return columns.isEmpty()
                ? ""
                : "We removed the imbalance that matching left in "
                        + Phrases.and(study.labels().columns(columns))
                        + " by a regression of the response on baseline values among the controls "
                        + cite(Publication.ADJUSTMENT) + ". The cautious variance allows for its fitted coefficients. ";
    }

    private String inference(JsonObject effect) {
        String test = study.alternative().equals("two-sided")
                ? "two-sided"
                : "one-sided, for " + (study.alternative().equals("less") ? "a decrease," : "an increase,");
        boolean normal =
                !effect.has("distribution") || effect.text("distribution").equals("normal");
        boolean randomised = !effect.is("unequalWeights");
        return (!randomised
                        ? ""
                        : "We used randomisation inference" + (normal ? " with a normal approximation. " : ". "))
                + (randomised
                        ? works.describe("test statistic", effect.text("statistic"))
                        : "The estimate is the weighted mean of the sets' differences.")
                + (normal
                        ? ""
                        : " " + works.describe("distribution", effect.text("distribution"))
                                + " That distribution gave the main model's p-value and interval with no hidden bias. Results under Γ above 1,"
                                + " the cross-check, event time, the placebo and the groups use the normal approximation, and the cautious"
                                + " interval is approximate too.")
                + " Tests were " + test + " at α = " + file.text("inference.alpha")
                + (randomised
                        ? ", and two-sided " + study.level() + " confidence intervals came from inverting them. "
                        : ". ")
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
                        ? " The weak-null model treated the sets of one " + column("data.exposure.viaGroup")
                                + " as a cluster."
                        : "")
                + (any(each -> each.has("instrumented"))
                        ? " Where controls were exposed during follow-up, we also used exposure at matching as an instrument for the exposure received."
                        : "")
                + (results.children("effects").size() > 1 && !effect.has("headline")
                        ? " There was no adjustment for the number of outcomes or windows."
                        : "");
    }

    private String headline(JsonObject effect) {
        long effects = Answer.all(study, results.children("effects")).stream()
                .filter(answer -> !answer.isNegativeControl())
                .count();
        boolean alone = effect.is("unequalWeights");
        return (effect.has("cautious")
                        ? "We " + (alone ? "" : "also ")
                                + "formed a cautious interval that lets effects vary, from a jackknife variance"
                                + (file.has("inference.cluster")
                                        ? " clustered by " + column("inference.cluster")
                                        : " that allows for sets which share a unit or a source of exposure")
                                + " and Student's t, widened on the side of any skew."
                                + (alone
                                        ? ""
                                        : " We report the outer ends of the two intervals, the larger p-value and the smaller Γ.")
                                + " Groups, cohorts and event time have cautious intervals."
                                + (any(each -> each.children("eventTime").stream()
                                                .anyMatch(time -> time.has("simultaneous.lower")))
                                        ? " Event time also has a simultaneous band, from the maximum of correlated normal deviates."
                                        : "")
                        : "")
                + (effects > 1
                        ? " We adjusted the p-values for the " + effects + " effects " + cite(Publication.HOLM)
                                + ", and call an effect a finding only if it stayed significant."
                        : "")
                + (any(each -> each.has("detectable"))
                        ? " For an inconclusive effect we give the size that the study had 80% power to detect."
                        : "");
    }

    private String percent() {
        return any(effect -> effect.is("percent") && effect.has("ratio.estimate"))
                ? " A percent change compares the exposed units' mean after exposure with what it would have been, had"
                        + " it grown in the same proportion as their controls' mean."
                : "";
    }

    private String placebo() {
        int leads = results.children("effects").stream()
                .mapToInt(effect -> effect.list("leads").size())
                .max()
                .orElse(0);
        boolean halves = any(effect -> effect.has("placebo.p") || effect.is("placebo.masked"));
        boolean joint = any(effect -> effect.has("placebo.jointP"));
        return (leads > 0
                        ? "To look at earlier trends we read up to "
                                + Digits.counted(leads, "further " + study.period())
                                + " ahead of a window (leads), which changed no set and no estimate."
                        : "")
                + (halves ? " A placebo test compared the two halves of the time before exposure." : "")
                + (joint
                        ? (halves ? " Another" : " A placebo test") + " tested each " + study.period()
                                + " before exposure, with Bonferroni's correction."
                        : "")
                + (halves && joint && any(effect -> effect.has("placeboRejects")) ? " The two shared α." : "");
    }

    private String drift() {
        return any(effect -> effect.has("trendBounds"))
                ? " We bounded each effect under departures from parallel trends of up to M times the largest one before"
                        + " exposure " + cite(Publication.DRIFT)
                        + ", by a union of t intervals, which is somewhat conservative."
                        + " The breakdown value is the largest M at which zero is left out."
                : "";
    }

    private String negativeControls() {
        String names = names(effect -> new Answer(study, effect).isNegativeControl());
        return names.isEmpty()
                ? ""
                : " As negative controls, which should show no effect, we took " + names
                        + ". They were tested as a family"
                        + " of their own, and a significant one put a caution on every finding of its window.";
    }

    private String variants() {
        List<String> variants = file.child("variants").keys().stream()
                .map(name -> "“" + name + "” (" + study.changes(name) + ")")
                .toList();
        return results.has("variants")
                ? "As sensitivity analyses, we repeated the whole analysis with each of these changes: "
                        + Phrases.and(variants) + "."
                : "";
    }

    private String names(Predicate<JsonObject> which) {
        return Phrases.and(results.children("effects").stream()
                .filter(which)
                .map(study::label)
                .distinct()
                .toList());
    }

    /** A row that holds only a verdict estimated nothing again. */
    private static boolean hasEstimated(JsonObject test) {
        return !ThreatWording.NEGATIVE_CONTROL.names(test)
                && (test.has("lower") || test.has("upper") || !test.has("note"));
    }

    private String stress() {
        List<String> suppositions = new ArrayList<>();
        for (ThreatWording threat : ThreatWording.all(results.children("effects"))) {
            if (any(effect ->
                    effect.children("stress").stream().anyMatch(test -> threat.names(test) && hasEstimated(test)))) {
                suppositions.add(threat.words().clause()
                        + (threat.name().equals("imbalance") ? " " + cite(Publication.ADJUSTMENT) : ""));
                threat.words().references().forEach(works::refer);
            }
        }
        return suppositions.isEmpty()
                ? ""
                : " As stress tests, we estimated effects again " + String.join("; ", suppositions) + ".";
    }

    private boolean any(Predicate<JsonObject> which) {
        return results.children("effects").stream().anyMatch(which);
    }

    /** The column that a key of the study names. */
    private String column(String key) {
        return study.labels().column(file.text(key));
    }

    private String cite(Publication source) {
        return works.cite(source);
    }
}
