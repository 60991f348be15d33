package org.riskset.report.view;

import org.riskset.report.json.JsonObject;

/** From the exposed units to the matched sets, in words. */
public final class AttritionPhrases {
    private AttritionPhrases() {}

    public static String reason(JsonObject lost) {
        return switch (lost.text("reason")) {
            case "exposed-on-entry" -> "already exposed when first seen";
            case "no-baseline" -> "no record at baseline, or start unknown";
            case "not-eligible" -> "not eligible";
            case "missing-covariate" -> "a matching covariate is blank";
            case "not-observed" -> "not observed for long enough";
            case "used-as-control" -> "already used as a control";
            case "no-controls" -> "no free control in the same stratum";
            case "no-balanced-controls" -> "no controls within the tolerances";
            case "too-few-controls" -> "too few controls";
            case "not-in-saved-design" -> "not in the saved design";
            default -> lost.text("reason");
        };
    }

    public static boolean isNotEligible(JsonObject lost) {
        return lost.text("reason").equals("not-eligible");
    }

    /** The exposed units that the study is about: all but those that its criteria keep out. NaN if a count is masked. */
    public static double eligible(JsonObject design) {
        return design.number("exposed")
                - design.children("attrition").stream()
                        .filter(AttritionPhrases::isNotEligible)
                        .mapToDouble(lost -> lost.number("units"))
                        .sum();
    }

    /** Advice if over a tenth of the exposed were lost as controls or for want of them; otherwise empty. */
    public static String reuseAdvice(ReportedStudy study, JsonObject design) {
        double lost = design.children("attrition").stream()
                .filter(row -> row.has("units")
                        && row.text("reason")
                                .matches("used-as-control|no-controls|no-balanced-controls|too-few-controls"))
                .mapToDouble(row -> row.number("units"))
                .sum();
        return lost > eligible(design) / 10 && !study.file().is("match.reuse")
                ? "Over a tenth of the exposed were lost as controls or for want of them. With match.reuse: true, a control can"
                        + " serve in many sets and still form its own; add inference.laterExposed: censor."
                : "";
    }

    public static String summary(JsonObject design) {

        return (design.has("sets") && design.has("exposed") && design.number("sets") != design.number("exposed")
                        ? "Matched " + Digits.count(design, "sets") + " of "
                                + Digits.counted(design.number("exposed"), exposed(design))
                        : "Matched " + Digits.counted(design.number("sets"), exposed(design)))
                + inUnits(design, "matchedUnits") + withControls(design) + ".";
    }

    /** What {@code exposed} counts. */
    public static String exposed(JsonObject design) {
        return design.has("episodes") ? "onset" : "exposed unit";
    }

    /** Such as " in 80 units", for a count under {@code episodes}; empty without one. */
    public static String inUnits(JsonObject design, String count) {
        return design.has("episodes." + count)
                ? " in " + Digits.counted(design.number("episodes." + count), "unit")
                : "";
    }

    /** What happened within follow-up that bears on every effect; often empty. */
    public static String followUp(JsonObject design) {
        return (laterChanges(design) + " " + deaths(design)).strip();
    }

    /** How often exposure changed again within follow-up; empty for a study without episodes. */
    private static String laterChanges(JsonObject design) {
        return design.has("episodes")
                ? "Within follow-up, the episode ended in " + Digits.count(design, "episodes.ended")
                        + " of the sets, and the exposed unit had another onset in "
                        + Digits.count(design, "episodes.exposedAgain") + ". Controls had an onset "
                        + Digits.count(design, "controlsLaterExposed") + " times."
                : "";
    }

    /** What deaths mean for the effects; empty for a study without {@code data.death}. */
    public static String deaths(JsonObject design) {
        JsonObject deaths = design.child("deaths");
        return design.has("deaths")
                ? "The dead stay in the study, so the effects include those of dying. By the end of follow-up, "
                        + died(deaths, "exposed", "exposedShare") + " of the exposed had died, and "
                        + died(deaths, "controls", "controlShare") + " of their controls."
                : "";
    }

    private static String died(JsonObject deaths, String count, String share) {
        return deaths.has(share)
                ? Digits.percent(deaths.number(share))
                : deaths.has(count) ? Digits.count(deaths, count) : "a masked number";
    }

    /** The controls, counted once for each of their sets; NaN if that is masked. */
    static double places(JsonObject design) {
        JsonObject sizes = design.child("setsByControls");
        return sizes.keys().stream()
                .filter(size -> size.matches("\\d{1,9}"))
                .mapToDouble(size -> Integer.parseInt(size) * sizes.number(size))
                .sum();
    }

    /** Such as ", with 300 controls (212 distinct units)"; empty if the count is masked. */
    public static String withControls(JsonObject design) {
        double places = places(design);
        double distinct = design.number("controls");
        if (Double.isNaN(places)) {
            return Double.isNaN(distinct) ? "" : ", with " + Digits.counted(distinct, "distinct control");
        }
        return ", with " + Digits.counted(places, "control")
                + (distinct < places ? " (" + Digits.counted(distinct, "distinct unit") + ")" : "");
    }
}
