package org.riskset.report.prose;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.Answer;
import org.riskset.report.view.AttritionPhrases;
import org.riskset.report.view.BalanceRows;
import org.riskset.report.view.Digits;
import org.riskset.report.view.ReportedStudy;
import org.riskset.report.view.ThreatWording;

/** A diagnostic, with its verdict and the reason for it. */
public record Diagnostic(String name, Grade verdict, String reason) {
    public static final String PLACEBO = "Placebo trend";

    private static final double SHARE_MATCHED = 0.9;
    private static final double WIDER = 1.25;
    private static final double ADJUSTMENT = 0.05;
    private static final int FEW_SETS = 20;

    public enum Grade {
        PASS("Pass"),
        CAUTION("Caution"),
        UNCLEAR("Unclear"),
        NOT_RUN("Not run");

        public final String word;

        Grade(String word) {
            this.word = word;
        }
    }

    public static List<Diagnostic> all(ReportedStudy study, JsonObject results) {
        JsonObject design = results.child("design");
        List<JsonObject> effects = results.children("effects");
        List<Diagnostic> checks = new ArrayList<>(List.of(balance(study, design), shareMatched(study, design)));
        boolean cautious = effects.stream().anyMatch(effect -> effect.has("cautious"));
        if (!effects.isEmpty()) {
            checks.add(placebo(study, effects));
            checks.add(cautious ? cautiousInterval(study, effects) : crossCheck(study, effects));
            if (!testsLaterExposure(effects)) {
                checks.add(laterExposed(study, design, effects));
            }
        }
        checks.add(fewSets(study, design, effects));
        if (!cautious && effects.stream().anyMatch(effect -> effect.is("assumesIndependentSets"))) {
            checks.add(new Diagnostic(
                    "Related units",
                    Grade.CAUTION,
                    "Exposed units from one group are related, but the main intervals and Γ treat their sets as independent."
                            + (effects.get(0).text("crossCheck.sensitivity").equals("weak-null")
                                    ? " The cross-check allows for the groups: prefer it."
                                    : " The weak-null model allows for the groups.")));
        }
        return checks;
    }

    /** A line for each threat, over all effects. */
    public static List<Diagnostic> stressTests(ReportedStudy study, List<JsonObject> effects) {
        List<Diagnostic> checks = new ArrayList<>();
        for (ThreatWording threat : ThreatWording.all(effects)) {
            Function<String, String> ending = verdict -> names(
                    study,
                    effects,
                    effect -> new Answer(study, effect).stress(verdict).stream().anyMatch(threat::names));
            long run = effects.stream()
                    .filter(effect -> effect.children("stress").stream().anyMatch(threat::names))
                    .count();
            String caution = ending.apply("caution");
            String unclear = ending.apply("unclear");
            if (!caution.isEmpty()) {
                checks.add(of(
                        threat.title(),
                        true,
                        (threat.equals(ThreatWording.NEGATIVE_CONTROL)
                                        ? "An outcome that should show no effect shows one, which casts doubt on: "
                                        : "The stress test moves the estimate for: ")
                                + caution + "."));
            } else if (!unclear.isEmpty()) {
                checks.add(new Diagnostic(
                        threat.title(), Grade.UNCLEAR, "The stress test cannot confirm: " + unclear + "."));
            } else if (run > 0) {
                checks.add(of(
                        threat.title(),
                        false,
                        "The headline holds under this stress test"
                                + (run < effects.size()
                                        ? ", which applies to " + run + " of the " + effects.size() + " effects."
                                        : ".")));
            } else {
                effects.stream()
                        .flatMap(effect -> effect.children("stressSkipped").stream())
                        .filter(threat::names)
                        .findFirst()
                        .ifPresent(skipped ->
                                checks.add(new Diagnostic(threat.title(), Grade.NOT_RUN, skipped.text("reason"))));
            }
        }
        return checks;
    }

    /** What to say if later exposure moves an estimate that has no stress test to show it. */
    public static Optional<String> untestedLaterExposure(ReportedStudy study, JsonObject results) {
        List<JsonObject> effects = results.children("effects");
        return Optional.of(laterExposed(study, results.child("design"), effects))
                .filter(check -> check.verdict == Grade.CAUTION && !testsLaterExposure(effects))
                .map(check -> check.reason + " " + ThreatWording.LATER_EXPOSURE.remedy(""));
    }

    private static boolean testsLaterExposure(List<JsonObject> effects) {
        return effects.stream()
                .flatMap(effect -> effect.children("stress").stream())
                .anyMatch(ThreatWording.LATER_EXPOSURE::names);
    }

    private static Diagnostic cautiousInterval(ReportedStudy study, List<JsonObject> effects) {
        Predicate<JsonObject> unbounded =
                effect -> effect.has("estimate") && !effect.has("cautious.lower") && !effect.has("cautious.upper");
        Predicate<JsonObject> constant = warned("no-variation").and(effect -> !effect.has("p"));
        String flat = names(study, effects, unbounded.and(constant));
        String none = names(study, effects, unbounded.and(constant.negate()));
        String skewed = names(study, effects, warned("skewed-outcome"));
        String reason = (flat.isEmpty()
                        ? ""
                        : "The outcome changes alike for all units of each set, so there is no interval: " + flat
                                + ". ")
                + (none.isEmpty()
                        ? ""
                        : "There are too few independent sets or clusters for an interval: " + none + ". ")
                + (skewed.isEmpty()
                        ? ""
                        : "The differences are so skewed that the interval may still be too short on one side: "
                                + skewed + ".");
        return of(
                "Intervals",
                !reason.isEmpty(),
                reason.isEmpty()
                        ? "They allow for effects that vary, and for few sets"
                                + (study.file().has("inference.cluster")
                                        ? ", clustered by "
                                                + study.labels()
                                                        .column(study.file().text("inference.cluster")) + "."
                                        : ". If exposure was assigned to whole groups, such as counties, name them in inference.cluster.")
                        : reason.strip());
    }

    private static Predicate<JsonObject> warned(String code) {
        return effect -> effect.children("warnings").stream()
                .anyMatch(warning -> warning.text("code").equals(code));
    }

    private static Diagnostic balance(ReportedStudy study, JsonObject design) {
        JsonObject worst = BalanceRows.worst(design.children("balance"));
        double size = BalanceRows.size(worst);
        if (Double.isNaN(size)) {
            return new Diagnostic(
                    "Balance",
                    Grade.NOT_RUN,
                    "There is no covariate on which to compare the exposed and their controls.");
        }
        return of(
                "Balance",
                size > BalanceRows.LIMIT,
                "The largest standardised difference after matching is " + BalanceRows.difference(size)
                        + (size >= 0.0005 ? " (" + study.labels().covariate(worst) + ")" : "") + ", "
                        + (size > BalanceRows.LIMIT ? "above" : "within")
                        + " the usual limit of 0.1.");
    }

    private static Diagnostic shareMatched(ReportedStudy study, JsonObject design) {
        String name = "Share matched";
        double share = design.number("sets") / AttritionPhrases.eligible(design);
        if (study.matchedElsewhere()) {
            return new Diagnostic(
                    name, Grade.NOT_RUN, "The data were matched elsewhere, and do not show who was left out.");
        } else if (Double.isNaN(share)) {
            return new Diagnostic(name, Grade.NOT_RUN, "A count that it needs is masked.");
        }
        String reason = Digits.percent(share) + " of the " + (design.has("criteria") ? "eligible " : "")
                + AttritionPhrases.exposed(design) + "s were matched (" + Digits.count(design, "sets") + " of "
                + Digits.count(AttritionPhrases.eligible(design)) + ").";
        if (share < SHARE_MATCHED) {
            reason += " That is under 90%, and the results may not hold for the rest."
                    + design.children("attrition").stream()
                            .filter(lost -> lost.has("units") && !AttritionPhrases.isNotEligible(lost))
                            .max(Comparator.comparingDouble(lost -> lost.number("units")))
                            .map(lost -> " The commonest reason: " + AttritionPhrases.reason(lost) + ".")
                            .orElse("")
                    + (" " + AttritionPhrases.reuseAdvice(study, design)).stripTrailing();
        }
        return of(name, share < SHARE_MATCHED, reason);
    }

    private static Diagnostic placebo(ReportedStudy study, List<JsonObject> effects) {
        String name = PLACEBO;
        long tests = effects.stream()
                .filter(effect -> effect.has("placebo.p") || effect.has("placebo.jointP"))
                .count();
        if (tests == 0) {
            return new Diagnostic(
                    name,
                    Grade.NOT_RUN,
                    study.matchedElsewhere()
                            ? "The data were matched elsewhere, and hold no outcomes before exposure."
                            : effects.stream().anyMatch(effect -> effect.is("placebo.masked"))
                                    ? "Its result is masked."
                                    : "It needs an outcome that varies over two periods or more before exposure.");
        }
        String drifting = names(study, effects, effect -> new Answer(study, effect).driftedBefore());
        return drifting.isEmpty()
                ? of(
                        name,
                        false,
                        "No test found the exposed and their controls drifting apart before exposure. That does not prove their trends parallel.")
                : of(
                        name,
                        true,
                        "The exposed and their controls may have been drifting apart before exposure for: " + drifting
                                + "."
                                + (tests > 4
                                        ? " Among " + tests + " tests, chance alone can give such a result."
                                        : ""));
    }

    private static Diagnostic crossCheck(ReportedStudy study, List<JsonObject> effects) {
        String name = "Cross-check";
        if (effects.stream().noneMatch(effect -> effect.has("crossCheck.p"))) {
            return new Diagnostic(name, Grade.NOT_RUN, "There is no result under a second model.");
        }
        String disagree = names(
                study,
                effects,
                effect -> effect.has("crossCheck.p")
                        && (effect.number("p") <= study.alpha()) != (effect.number("crossCheck.p") <= study.alpha()));
        String wider = names(study, effects, Diagnostic::isWiderUnderCrossCheck);
        if (disagree.isEmpty() && wider.isEmpty()) {
            return of(
                    name,
                    false,
                    "A second model agrees on significance, and its intervals are at most a quarter wider.");
        }
        return of(
                name,
                true,
                (disagree.isEmpty() ? "" : "A second model disagrees on significance for: " + disagree + ". ")
                        + (wider.isEmpty()
                                ? ""
                                : "The cross-check interval is over a quarter wider for: " + wider + ". ")
                        + (effects.get(0).text("crossCheck.sensitivity").equals("weak-null")
                                ? "That happens when effects vary between units; quote the cross-check interval for the average effect."
                                : "Quote both."));
    }

    static boolean isWiderUnderCrossCheck(JsonObject effect) {
        return effect.has("crossCheck") && width(effect.child("crossCheck")) > WIDER * width(effect);
    }

    private static Diagnostic laterExposed(ReportedStudy study, JsonObject design, List<JsonObject> effects) {
        String name = "Controls exposed later";
        if (study.matchedElsewhere()) {
            return new Diagnostic(
                    name, Grade.NOT_RUN, "The data were matched elsewhere, and hold no times of exposure.");
        } else if (study.censors()) {
            return of(
                    name,
                    false,
                    study.hasEpisodes()
                            ? "Each unit is left out from its next onset on."
                            : "Each control is left out from its own exposure on.");
        } else if (study.hasEpisodes()) {
            return new Diagnostic(
                    name,
                    Grade.NOT_RUN,
                    "Exposure does not last, so there is no dose to adjust for. The stress test of later exposure stands in for this.");
        } else if (effects.stream().anyMatch(effect -> effect.is("instrumented.masked"))) {
            return new Diagnostic(name, Grade.NOT_RUN, "The adjusted estimate is masked.");
        } else if (effects.stream().noneMatch(effect -> effect.has("instrumented"))) {
            return of(name, false, "No control that entered an estimate was exposed within its window.");
        }
        String moved = names(study, effects, effect -> {
            double change = Math.abs(effect.number("instrumented.estimate") - effect.number("estimate"));
            double scale = Math.max(
                    Math.abs(effect.number("estimate")), Double.isFinite(width(effect)) ? width(effect) / 2 : 0);
            return effect.has("instrumented")
                    && effect.has("estimate")
                    && (Double.isNaN(change) || change > ADJUSTMENT * scale);
        });
        return of(
                name,
                !moved.isEmpty(),
                "Follow-up includes " + Digits.counted(design.number("controlsLaterExposed"), "control")
                        + " exposed after being matched. "
                        + (moved.isEmpty()
                                ? "Adjusting for that moves no estimate by more than 5% of its size or its margin of error."
                                : "Adjusting for that moves the estimate by over 5% for: " + moved + "."));
    }

    private static Diagnostic fewSets(ReportedStudy study, JsonObject design, List<JsonObject> effects) {
        String name = "Number of sets";
        List<JsonObject> counted = effects.isEmpty() ? List.of(design) : effects;
        if (counted.stream().anyMatch(effect -> effect.number("sets") < FEW_SETS)) {
            String few = names(study, effects, effect -> effect.number("sets") < FEW_SETS);
            return of(
                    name,
                    true,
                    "With under 20 sets, p-values and intervals are rough" + (few.isEmpty() ? "." : ": " + few + "."));
        }
        if (counted.stream().anyMatch(effect -> !effect.has("sets"))) {
            return new Diagnostic(name, Grade.NOT_RUN, "A count that it needs is masked.");
        }
        double fewest = counted.stream()
                .mapToDouble(effect -> effect.number("sets"))
                .min()
                .orElseThrow();
        return of(
                name,
                false,
                "Each estimate has at least " + Digits.count(fewest)
                        + " sets. Under 20 would make p-values and intervals rough.");
    }

    private static Diagnostic of(String name, boolean caution, String reason) {
        return new Diagnostic(name, caution ? Grade.CAUTION : Grade.PASS, reason);
    }

    private static double width(JsonObject interval) {
        double width = interval.number("upper") - interval.number("lower");
        return Double.isNaN(width) ? Double.POSITIVE_INFINITY : width;
    }

    private static String names(ReportedStudy study, List<JsonObject> effects, Predicate<JsonObject> which) {
        return Phrases.few(
                effects.stream()
                        .filter(which)
                        .map(effect -> study.label(effect)
                                + (study.hasSeveralWindows() ? " (" + effect.text("window") + ")" : ""))
                        .toList(),
                5);
    }
}
