package org.riskset.report.view;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.riskset.report.json.JsonObject;
import org.riskset.report.json.JsonText;

/** The tables that have a row for each outcome and window. */
public record EffectTables(ReportedStudy study, List<JsonObject> effects) {
    /** The headline of each effect that is no negative control. */
    public DisplayTable main() {
        return role(false).headlines(false, false);
    }

    public DisplayTable negativeControls() {
        return role(true).headlines(false, true);
    }

    /** The same two for a terminal's width: one p-value, and the other view of each effect in the last column. */
    public List<DisplayTable> brief() {
        return List.of(role(false).headlines(true, false), role(true).headlines(true, true));
    }

    private EffectTables role(boolean negativeControl) {
        return new EffectTables(
                study,
                effects.stream()
                        .filter(effect -> new Answer(study, effect).isNegativeControl() == negativeControl)
                        .toList());
    }

    private DisplayTable headlines(boolean brief, boolean controls) {
        boolean adjusted = effects.size() > 1 && hasHeadline();
        DisplayTable table = table(
                controls ? "Negative controls" : "Estimated effects",
                controls
                        ? "These outcomes should show no effect. They are no findings, and are adjusted among themselves."
                        : headlineNote(brief)
                                + (adjusted
                                        ? " A finding needs an adjusted p (Holm's, over the " + effects.size()
                                                + " effects) of at most " + alpha() + "."
                                        : "")
                                + gammaNote()
                                + (!brief && any(effect -> effect.has("detectable"))
                                        ? " Detectable is the effect that the study had 80% power to see."
                                        : "")
                                + sidesNote(),
                List.of(
                        ">Sets",
                        ">Estimate",
                        interval(),
                        ">Change",
                        ">p",
                        ">Adjusted p",
                        ">Γ",
                        controls ? "Effect" : "Verdict",
                        ">Detectable",
                        ">" + (any(effect -> effect.has("cautious")) ? study.mainModel(spanning()) : "Cross-check")),
                "outcome",
                (effect, digits) -> {
                    Answer answer = new Answer(study, effect);
                    return List.of(
                            Digits.count(effect, "sets"),
                            answer.estimate(),
                            answer.interval(),
                            answer.percentChange(),
                            brief && adjusted ? "" : Digits.p(answer.p()),
                            !adjusted
                                    ? ""
                                    : (effect.is("headline.masked") && effect.has("estimate") ? "≤" : "")
                                            + Digits.p(answer.adjustedP()),
                            controls || !hasGamma() ? "" : answer.gamma(),
                            answer.standing().words,
                            effect.has("detectable") && (controls || !brief) ? digits.format(effect, "detectable") : "",
                            !brief || controls
                                    ? ""
                                    : answer.spansMainModel() ? digits.interval(effect) : digits.crossCheck(effect));
                });
        return controls ? table.withFirstHeading("Negative control") : table;
    }

    /** The results of the main model and the cross-check. */
    public DisplayTable models() {
        JsonObject first = spanning();
        boolean crossChecked = any(effect -> effect.has("crossCheck"));
        return table(
                (study.mainModel(first).equals("Main model") ? "Main model" : "Constant-effect model")
                        + (crossChecked ? " and cross-check" : ""),
                (first.text("sensitivity").equals("rosenbaum")
                                ? "This model assumes that sets are independent, and that the effect is the same for every unit."
                                : "The main model is " + first.text("sensitivity") + ".")
                        + (any(effect -> effect.is("unequalWeights"))
                                ? " Where weights differ within sets, the weak-null model is used, and gives only the headline's Γ."
                                : "")
                        + (crossChecked ? " The cross-check uses a second model, " + crossCheck(first) + "." : "")
                        + " These p-values are not adjusted for the number of effects.",
                List.of(interval(), ">p", ">Γ", ">Cross-check interval", ">Cross-check p", ">Cross-check Γ"),
                "outcome",
                (effect, digits) -> List.of(
                        digits.interval(effect),
                        Digits.p(effect.number("p")),
                        (effect.is("unequalWeights")
                                                && effect.has("sensitivityValue")
                                                && !effect.is("sensitivityValueCapped")
                                        ? "≈"
                                        : "")
                                + Digits.gamma(effect),
                        digits.crossCheck(effect),
                        crossChecked ? Digits.p(effect.number("crossCheck.p")) : "",
                        crossChecked ? Digits.gamma(effect.child("crossCheck")) : ""));
    }

    /** An effect that went by the study's own model, if any did. */
    private JsonObject spanning() {
        return effects.stream()
                .filter(effect -> !effect.is("unequalWeights"))
                .findFirst()
                .orElseGet(() -> effects.isEmpty() ? new JsonObject() : effects.get(0));
    }

    /** A row for each stress test of each effect. */
    public DisplayTable stress() {
        DisplayTable table = DisplayTable.of(
                "Stress tests",
                "Each supposes that one assumption fails, and gives the estimate that would then be right.",
                List.of("Threat", ">Estimate", interval(), "Verdict"));
        for (Answer answer : Answer.all(study, effects)) {
            List<JsonObject> tests = answer.effect().children("stress");
            if (!tests.isEmpty()) {
                table.add(study.nameWithUnit(answer.effect()));
                table.add("Headline", answer.estimate(), answer.interval(), "");
            }
            for (JsonObject test : tests) {
                table.add(
                        ThreatWording.titleOf(test),
                        ThreatWording.RETENTION.names(test)
                                ? Digits.NONE
                                : answer.digits().format(test, "estimate"),
                        answer.digits().interval(test),
                        test.text("verdict"));
            }
        }
        return table;
    }

    private String headlineNote(boolean brief) {
        JsonObject first = spanning();
        if (!any(effect -> effect.has("cautious"))) {
            return "The interval and p are those of the main model.";
        } else if (first.is("unequalWeights")) {
            return "Each interval lets effects vary between units.";
        }
        return "Each interval lets effects vary between units, and spans that of " + study.mainModelInWords(first)
                + (brief ? " in the last column." : ".");
    }

    private String gammaNote() {
        if (!hasGamma()) {
            return "";
        }
        return " Γ is the hidden bias at which the result stops being significant"
                + (any(effect -> effect.is("unequalWeights"))
                        ? "; it is approximate, as weights differ within sets."
                        : any(effect -> effect.is("overlappingSets"))
                                ? "; it is approximate, as sets share controls."
                                : ".");
    }

    private boolean hasGamma() {
        return any(effect -> !Double.isNaN(new Answer(study, effect).gammaValue()));
    }

    private String sidesNote() {
        return study.alternative().equals("two-sided")
                ? ""
                : " The p-value and Γ are one-sided, for an effect "
                        + (study.alternative().equals("less") ? "below" : "above")
                        + " zero; the interval is two-sided.";
    }

    private String alpha() {
        return JsonText.scalar(study.alpha());
    }

    private boolean hasHeadline() {
        return any(effect -> effect.has("headline"));
    }

    private boolean any(Predicate<JsonObject> which) {
        return effects.stream().anyMatch(which);
    }

    public DisplayTable means() {
        boolean responses = study.matchedElsewhere();
        return table(
                responses ? "Mean responses" : "Mean outcomes before and after exposure",
                "Each set's controls share a weight of 1."
                        + (any(effect -> !effect.list("adjustedFor").isEmpty())
                                ? " Unlike the effects, these means are not adjusted."
                                : "")
                        + " Sets left out do not meet the outcome's condition, or have blanks"
                        + " in it.",
                List.of(
                        ">Exposed before",
                        responses ? ">Exposed" : ">Exposed after",
                        ">Controls before",
                        responses ? ">Controls" : ">Controls after",
                        ">Sets left out"),
                "means",
                (effect, digits) -> {
                    JsonObject means = effect.child("means");
                    JsonObject dropped = effect.child("dropped");
                    double left = dropped.keys().stream()
                            .filter(key -> key.startsWith("sets"))
                            .mapToDouble(dropped::number)
                            .sum();
                    return List.of(
                            responses ? "" : digits.format(means, "exposedBefore"),
                            digits.format(means, "exposedAfter"),
                            responses ? "" : digits.format(means, "controlBefore"),
                            digits.format(means, "controlAfter"),
                            Digits.count(left));
                });
    }

    public DisplayTable placebo() {
        boolean halves = any(effect -> effect.has("placebo.p") || effect.is("placebo.masked"));
        boolean joint = any(effect -> effect.has("placebo.jointP"));
        return table(
                "Placebo tests before exposure",
                ("Were the exposed and their controls already drifting apart? "
                                + (halves
                                        ? "The estimate compares the later half of the time before exposure with the earlier half. "
                                        : "")
                                + (joint
                                        ? "The joint p tests every period before exposure"
                                                + (any(effect -> !effect.list("leads")
                                                                .isEmpty())
                                                        ? ", leads included"
                                                        : "")
                                                + ", and so catches a dip in between. "
                                        : "")
                                + (halves && joint && any(effect -> effect.has("placeboRejects"))
                                        ? "The two tests share α."
                                        : ""))
                        .strip(),
                List.of(">Estimate", interval(), ">p", ">Joint p", "Drift"),
                "placebo",
                (effect, digits) -> {
                    JsonObject placebo = effect.child("placebo");
                    Digits own = Digits.of(placebo);
                    return List.of(
                            halves ? own.format(placebo, "estimate") : "",
                            halves ? own.interval(Intervals.leading(placebo)) : "",
                            placebo.has("cautious") || !placebo.has("p") ? "" : Digits.p(placebo.number("p")),
                            joint ? Digits.p(placebo.number("jointP")) : "",
                            !effect.has("placeboRejects") ? "" : effect.is("placeboRejects") ? "found" : "not found");
                });
    }

    public DisplayTable drift() {
        return table(
                "How much drift would explain an effect away",
                "Suppose that after exposure the gap drifts, in each step, by up to M times its largest step before. The"
                        + " breakdown value is the largest M at which the interval leaves zero out. These estimates are measured"
                        + " from the last periods before exposure, so they can differ from the headline.",
                List.of(">Estimate", interval() + ", no drift", ">At M = 1", ">Breakdown M"),
                "trendBounds",
                (effect, digits) -> List.of(
                        digits.format(effect.child("trendBounds"), "estimate"),
                        atDrift(effect, 0, digits),
                        atDrift(effect, 1, digits),
                        new Answer(study, effect).breakdown()));
    }

    private static String atDrift(JsonObject effect, double m, Digits digits) {
        return effect.children("trendBounds.byM").stream()
                .filter(bound -> bound.number("m") == m && (bound.has("lower") || bound.has("upper")))
                .map(digits::interval)
                .findFirst()
                .orElse(effect.is("trendBounds.masked") ? Digits.MASKED : Digits.NONE);
    }

    public DisplayTable instrumented() {
        return table(
                "Effects adjusted for controls who were exposed later",
                "Some controls are exposed before the window ends, which pulls the estimate towards zero. The adjustment"
                        + " assumes that the effect does not change with time since exposure.",
                List.of(">As matched", ">Adjusted", interval(), ">Cross-check interval"),
                "instrumented",
                (effect, digits) -> {
                    JsonObject adjusted = effect.child("instrumented");
                    return List.of(
                            digits.format(effect, "estimate"),
                            digits.format(adjusted, "estimate"),
                            digits.interval(Intervals.leading(adjusted)),
                            adjusted.has("cautious") ? "" : digits.crossCheck(adjusted));
                });
    }

    public DisplayTable explainedVariation() {
        return table(
                "Share of the variation in effects that the covariates explain",
                "Bounds on R² for a linear fit on the discovery covariates. The lower bound assumes that a unit's responses"
                        + " with and without exposure are not negatively correlated; the last bound assumes nothing. Noise is"
                        + " about how much of the explained variation chance alone would give.",
                List.of(">Lower bound", ">Upper bound", ">Lower, any dependence", ">Noise"),
                "explainedVariation",
                (effect, digits) -> {
                    JsonObject bounds = effect.child("explainedVariation");
                    double noise = bounds.number("noiseVariance") / bounds.number("systematicVariance");
                    return List.of(
                            Digits.percent(bounds.number("lower")),
                            Digits.percent(bounds.number("upper")),
                            Digits.percent(bounds.number("lowerAnyDependence")),
                            noise >= 0.995
                                    ? "all"
                                    : noise >= 0 ? new Digits(0).format(100 * noise) + "%" : Digits.NONE);
                });
    }

    /** One effect at each Γ. */
    public DisplayTable underBias(JsonObject effect) {
        DisplayTable table = DisplayTable.of(
                study.name(effect) + ": " + study.mainModelInWords(effect) + " under hidden bias",
                "",
                List.of("Γ", interval(), ">p"));
        Digits digits = Digits.of(effect);
        for (JsonObject bias : effect.children("byGamma")) {
            JsonObject row =
                    new JsonObject().put("estimate", effect.get("estimate")).putAll(bias);
            table.add(bias.text("gamma"), digits.interval(row), Digits.p(bias.number("p")));
        }
        return table;
    }

    private String interval() {
        return ">" + study.level() + " interval";
    }

    private static String crossCheck(JsonObject effect) {
        String model = effect.text("crossCheck.sensitivity");
        return model.equals("weak-null") ? "for the average of effects that may vary" : model;
    }

    /** With several windows, an outcome heads its rows and each row is named by its window. */
    private DisplayTable table(
            String caption,
            String note,
            List<String> headings,
            String needs,
            BiFunction<JsonObject, Digits, List<String>> cells) {
        List<String> all = new ArrayList<>(headings);
        all.add(0, study.hasSeveralWindows() ? "Outcome and window" : "Outcome");
        DisplayTable table = DisplayTable.of(caption, note, all);
        String outcome = null;
        for (JsonObject effect : effects) {
            if (effect.has(needs)) {
                if (study.hasSeveralWindows() && !effect.text("outcome").equals(outcome)) {
                    table.add(study.labelWithUnit(effect));
                }
                outcome = effect.text("outcome");
                List<String> row = new ArrayList<>(cells.apply(effect, Digits.of(effect)));
                row.add(0, study.hasSeveralWindows() ? effect.text("window") : study.labelWithUnit(effect));
                table.rows().add(new DisplayTable.TableRow(row, false));
            }
        }
        return table.compact();
    }
}
