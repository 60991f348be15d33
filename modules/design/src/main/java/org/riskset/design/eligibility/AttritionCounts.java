package org.riskset.design.eligibility;

import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DesignSummary;
import org.riskset.design.MatchSettings;
import org.riskset.design.Reason;
import org.riskset.spi.InputException;

/** Counts the exposed units without a set, and explains a design that has none. */
public final class AttritionCounts {
    private AttritionCounts() {}

    /** Takes the reason of each exposed unit, which is null for one with a set. */
    public static List<DesignSummary.Attrition> of(@Nullable Reason[] reasons) {
        Map<Reason, Integer> counts = new EnumMap<>(Reason.class);
        for (Reason reason : reasons) {
            if (reason != null) {
                counts.merge(reason, 1, Integer::sum);
            }
        }
        return counts.entrySet().stream()
                .map(count -> new DesignSummary.Attrition(count.getKey(), count.getValue()))
                .toList();
    }

    /**
     * The refusal of a design without a set.
     *
     * @param noControls whether it is known that no unit could be a control, whatever its columns
     * @param gaveUp whether the matcher stopped a search before its end
     */
    public static InputException noSet(
            ExposedUnits exposed,
            @Nullable Reason[] reasons,
            MatchSettings settings,
            boolean noControls,
            boolean gaveUp) {
        List<DesignSummary.Attrition> lost = of(reasons);
        if (lost.isEmpty()) {
            return new InputException("No matched set was formed, as no unit is exposed by the last period."
                    + " Check data.exposure; `riskset check` shows how it was read.");
        }
        StringBuilder message = new StringBuilder("No matched set was formed. Of ")
                .append(reasons.length)
                .append(" exposed units:\n");
        lost.forEach(row -> message.append(
                String.format(Locale.ROOT, "  %-22s %d\n", row.reason().code(), row.units())));
        // Those who came furthest show what stands between this study and its first set.
        Reason last = lost.stream()
                .map(DesignSummary.Attrition::reason)
                .max(Comparator.naturalOrder())
                .orElseThrow();
        return new InputException(message.append("Most to blame: ")
                .append(blame(last, exposed, settings, noControls, gaveUp))
                .toString());
    }

    private static String blame(
            Reason reason, ExposedUnits exposed, MatchSettings settings, boolean noControls, boolean gaveUp) {
        return switch (reason) {
            case EXPOSED_ON_ENTRY ->
                "data.exposure. Everyone is exposed from their first row: an indicator must be 0 until the event.";
            case NO_BASELINE ->
                "match.lag or data.period. No exposed unit has a row " + settings.lag() + " period(s) before a known"
                        + " start. For uneven waves set data.period: wave. An indicator must be 0, not blank, before it.";
            case NOT_ELIGIBLE ->
                "eligible. The exposed units first fail: "
                        + exposed.failedCriteria().stream()
                                .filter(criterion -> criterion.units() > 0)
                                .map(criterion -> criterion.name() + " (" + criterion.units() + ")")
                                .collect(Collectors.joining(", "))
                        + ". A blank fails too.";
            case MISSING_COVARIATE ->
                "match.exact or match.balance. Blank at baseline: " + exposed.blankColumns(settings.columns())
                        + ". Leave a blank column out, or set match.missing: match.";
            case NOT_OBSERVED ->
                exposed.shareAGap()
                        ? "data.period. The windows reach periods in which no exposed unit has a row, such as weekends."
                                + " To count only the times that occur, set data.period: wave."
                        : "windows. They need rows that no exposed unit has. Shorten them, or set match.observed: some-periods.";
            case USED_AS_CONTROL, NO_CONTROLS ->
                (noControls || settings.exact().isEmpty()
                                ? "data.exposure, match.controls or windows. No unit is both unexposed and observed when others"
                                        + " are exposed. If all are exposed at once, the data need units that are exposed later or never."
                                : "match.exact. No control shares an exposed unit's " + settings.exact()
                                        + ". Drop or coarsen a column, or check match.controls.")
                        + (noControls || !exposed.hasConditions()
                                ? ""
                                : " Or else none meets eligible and match.controlsHave.");
            case NO_BALANCED_CONTROLS ->
                "match.balance or match.caliper. "
                        + (gaveUp ? "The matcher gave up before it found a set or ruled one out. " : "")
                        + "Widen the bounds on " + settings.numericColumns() + ".";
            case TOO_FEW_CONTROLS -> "match.minControls. No set reaches " + settings.minControls() + "; lower it.";
            case NOT_IN_SAVED_DESIGN -> "match.from. The saved design holds no set.";
        };
    }
}
