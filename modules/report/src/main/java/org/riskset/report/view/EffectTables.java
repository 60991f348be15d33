package org.riskset.report.view;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.report.json.Node;

/** The tables that have a row for each outcome and window. */
public record EffectTables(Study study, List<Node> effects) {
    public Table main() {
        String sides = study.alternative().equals("two-sided")
                ? ""
                : " The p-value and Γ are one-sided, for an effect "
                        + (study.alternative().equals("less") ? "below" : "above")
                        + " zero; the interval is two-sided.";
        boolean crossChecked = effects.stream().anyMatch(effect -> effect.has("crossCheck"));
        Table table = Table.of(
                "Estimated effects",
                "Γ is the hidden bias at which the result stops being significant."
                        + (crossChecked
                                ? " The cross-check interval is for the average effect, and lets effects vary."
                                : "")
                        + sides,
                List.of(
                        "Outcome",
                        ">Sets",
                        ">Estimate",
                        ">" + study.level() + " interval",
                        ">p",
                        ">Γ",
                        ">Cross-check interval"));
        String outcome = null;
        for (Node effect : effects) {
            Digits digits = Digits.of(effect);
            table.add(
                    rowName(table, effect, outcome),
                    Digits.count(effect, "sets"),
                    digits.format(effect, "estimate"),
                    digits.interval(effect),
                    Digits.p(effect.number("p")),
                    Digits.gamma(effect),
                    effect.has("crossCheck") ? digits.interval(effect.child("crossCheck")) : "");
            outcome = effect.text("outcome");
        }
        return table.compact();
    }

    /** With several windows, an outcome heads its rows and each row is named by its window. */
    private String rowName(Table table, Node effect, @Nullable String previousOutcome) {
        if (!study.hasSeveralWindows()) {
            return study.labelWithUnit(effect);
        }
        if (!effect.text("outcome").equals(previousOutcome)) {
            table.add(study.labelWithUnit(effect));
        }
        return effect.text("window");
    }
}
