package org.riskset.report.view;

import java.util.List;
import java.util.function.Function;
import org.riskset.report.json.JsonObject;

/** What the outputs say of one effect: its headline, and the verdict that the results give it. */
public record Answer(ReportedStudy study, JsonObject effect) {
    private static final double LARGEST_GAMMA = 1000;

    public static List<Answer> all(ReportedStudy study, List<JsonObject> effects) {
        return effects.stream().map(effect -> new Answer(study, effect)).toList();
    }

    public String name() {
        return study.name(effect);
    }

    public Digits digits() {
        return Digits.of(effect);
    }

    public String estimate() {
        return digits().format(effect, "estimate");
    }

    public String interval() {
        return digits().interval(Intervals.leading(effect));
    }

    public double p() {
        return effect.number(effect.has("headline") ? "headline.p" : "p");
    }

    public double adjustedP() {
        return effect.number(effect.has("headline") ? "headline.adjustedP" : "p");
    }

    public boolean isSignificant() {
        return effect.has("estimate") && adjustedP() <= study.alpha();
    }

    public boolean isFinding() {
        return effect.has("verdict")
                ? effect.has("estimate") && Standing.of(effect.text("verdict")) != Standing.INCONCLUSIVE
                : !isNegativeControl() && isSignificant();
    }

    public boolean isNegativeControl() {
        return effect.text("role").equals("negative-control");
    }

    /** Whether the results give a verdict, shown or masked. Releases 0.1.0 and 0.2.0 stored none. */
    public boolean isJudged() {
        return effect.has("verdict")
                || (effect.keys().contains("verdict") && effect.is("masked") && effect.has("distribution"));
    }

    /** An amount of this outcome, such as {@code 1,235 dollars}. */
    public String withUnit(double amount) {
        String unit = study.unit(effect);
        // Two numbers side by side would read as one.
        return (digits().format(amount) + " " + (unit.matches("\\d.*") ? "(" + unit + ")" : unit)).strip();
    }

    /** Whether the headline takes in the main model's interval, as well as the cautious one. */
    public boolean spansMainModel() {
        return effect.has("cautious") && !effect.is("unequalWeights");
    }

    /** NaN if the headline is not significant. */
    public double gammaValue() {
        return effect.number(effect.has("headline") ? "headline.sensitivityValue" : "sensitivityValue");
    }

    public boolean isGammaCapped() {
        return gammaValue() >= LARGEST_GAMMA;
    }

    /** Such as {@code 1.48}, {@code >1,000} or, where sets overlap or weights differ within them, {@code ≈1.48}. */
    public String gamma() {
        boolean approximate =
                (effect.is("overlappingSets") || effect.is("unequalWeights")) && gammaValue() < LARGEST_GAMMA;
        return (approximate ? "≈" : "") + Digits.gamma(gammaValue(), isGammaCapped());
    }

    /** Such as {@code +12% (+8% to +17%)}; empty unless the study asks for it. */
    public String percentChange() {
        if (!effect.is("percent")) {
            return "";
        }
        JsonObject ratio = effect.child("ratio");
        if (!ratio.has("estimate")) {
            return Digits.NONE;
        }
        double halfWidth = 50 * (ratio.number("upper") - ratio.number("lower"));
        Digits digits = new Digits(halfWidth < 0.5 ? 2 : halfWidth < 5 ? 1 : 0);
        Function<String, String> percent =
                key -> (ratio.number(key) > 1 ? "+" : "") + digits.format(100 * (ratio.number(key) - 1)) + "%";
        return percent.apply("estimate")
                + (Double.isNaN(halfWidth)
                        ? ""
                        : " (" + percent.apply("lower") + " to " + percent.apply("upper") + ")");
    }

    /** The stress tests that ended in a verdict. */
    public List<JsonObject> stress(String verdict) {
        return effect.children("stress").stream()
                .filter(test -> test.text("verdict").equals(verdict))
                .toList();
    }

    /** The largest drift that the effect withstands, as a multiple of the largest earlier step. */
    public String breakdown() {
        double breakdown = effect.number("trendBounds.breakdown");
        return Digits.gamma(breakdown, breakdown >= LARGEST_GAMMA);
    }

    /** Whether either placebo test rejects: that of the two halves, or that of each period. */
    public boolean driftedBefore() {
        if (isJudged()) {
            return effect.is("placeboRejects");
        }
        JsonObject placebo = effect.child("placebo");
        boolean halves = placebo.has("cautious")
                ? placebo.number("p") <= study.alpha()
                        && (placebo.number("cautious.lower") > 0 || placebo.number("cautious.upper") < 0)
                : placebo.number("p") <= study.alpha();
        return halves || placebo.number("jointP") <= study.alpha();
    }

    public Standing standing() {
        if (!effect.has("estimate")) {
            return effect.is("masked") ? Standing.MASKED : Standing.NO_ESTIMATE;
        } else if (isNegativeControl()) {
            return isSignificant() ? Standing.CONTROL_CAUTION : Standing.CONTROL_QUIET;
        }
        return isJudged() ? Standing.of(effect.text("verdict")) : asReleased();
    }

    /** Results without a verdict keep the one that their release printed. */
    private Standing asReleased() {
        if (!isFinding()) {
            return Standing.INCONCLUSIVE;
        } else if (!effect.has("headline")) {
            return Standing.UNADJUSTED;
        } else if (!stress("caution").isEmpty()) {
            return Standing.CAUTION;
        } else if (!stress("unclear").isEmpty() || driftedBefore()) {
            return Standing.UNCLEAR;
        }
        return effect.children("stress").isEmpty() ? Standing.UNTESTED : Standing.HOLDS;
    }
}
