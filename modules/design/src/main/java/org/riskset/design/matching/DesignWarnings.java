package org.riskset.design.matching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.riskset.design.MatchSettings;
import org.riskset.design.Reason;
import org.riskset.design.eligibility.DesignPlan;
import org.riskset.design.eligibility.Episodes;
import org.riskset.design.stratum.SetChoices;
import org.riskset.spi.Warning;

/** What a reader should know about a design. */
final class DesignWarnings {
    private DesignWarnings() {}

    static List<Warning> of(DesignPlan plan, SetChoices choices) {
        MatchSettings settings = plan.settings();
        List<Warning> warnings = new ArrayList<>();
        Episodes episodes = plan.episodes();
        if (episodes != null && plan.reach().from() < -episodes.periods()) {
            warnings.add(
                    new Warning(
                            "before-beyond-history",
                            "A window's before reaches further back than data.exposure."
                                    + (episodes.washout() ? "washout" : "history")
                                    + ". There the exposed and their controls may differ in exposure, whose effect then enters the comparison. Shorten before, or lengthen that."));
        }
        if (settings.controls() != MatchSettings.Controls.NOT_YET_EXPOSED) {
            warnings.add(new Warning(
                    "controls-chosen-on-future",
                    "match.controls selects controls on what happens to them later. If outcomes drive later exposure,"
                            + " the estimate is biased; not-yet-exposed avoids that."));
        }
        long used = count(choices, Reason.USED_AS_CONTROL);
        long wanting = Math.max(count(choices, Reason.NO_CONTROLS), choices.starved());
        if (!settings.reuse() && (used + wanting) * 10 > choices.reasons().length) {
            warnings.add(new Warning(
                    "exposed-lost",
                    "Over a tenth of the exposed units have no set because they had served as controls, or"
                            + " found none free. The estimate describes the rest, who were exposed earlier. To keep them, set match.reuse: true"
                            + " with inference.laterExposed: censor."));
        }
        if (choices.starved() > 0) {
            warnings.add(new Warning(
                    "controls-exhausted",
                    choices.starved()
                            + " exposed units have no set in strata where other sets took most of the controls. Lower"
                            + " match.maxControls or, for scarcity within one period, use the matcher \"optimal\"."));
        }
        if (choices.unproven() > 0) {
            warnings.add(new Warning(
                    "not-proven-largest",
                    "For " + choices.unproven()
                            + " exposed units the matcher stopped before ruling out a larger set. The sets"
                            + " are valid, and may have fewer controls than they could."));
        }
        return warnings;
    }

    private static long count(SetChoices choices, Reason reason) {
        return Arrays.stream(choices.reasons()).filter(reason::equals).count();
    }
}
