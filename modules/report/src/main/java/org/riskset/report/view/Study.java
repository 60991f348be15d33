package org.riskset.report.view;

import java.math.BigDecimal;
import java.math.MathContext;
import org.riskset.report.json.Node;

/** The resolved study file, as the outputs need it. */
public record Study(Node file) {
    public static Study of(Node results) {
        return new Study(results.child("provenance.study"));
    }

    public String title() {
        return file.text("title").isBlank() ? "Risk-set matched study" : file.text("title");
    }

    public int minCell() {
        return (int) file.number("report.minCell");
    }

    public boolean matchedElsewhere() {
        return file.has("matched");
    }

    /** The path in {@code match.from}, or empty. */
    public String savedDesign() {
        return file.text("match.from");
    }

    public double alpha() {
        double alpha = file.number("inference.alpha");
        return alpha > 0 ? alpha : 0.05;
    }

    /** Such as {@code 95%}. */
    public String level() {
        return new BigDecimal(100 - 100 * alpha(), new MathContext(10))
                        .stripTrailingZeros()
                        .toPlainString()
                + "%";
    }

    /** {@code greater}, {@code less} or {@code two-sided}. */
    public String alternative() {
        return file.has("inference.alternative") ? file.text("inference.alternative") : "two-sided";
    }

    public String label(Node effect) {
        String label = outcome(effect).text("label");
        return label.isBlank() ? effect.text("outcome") : label;
    }

    /** What the outcome is measured in, or empty. */
    public String unit(Node effect) {
        return outcome(effect).text("unit");
    }

    public String labelWithUnit(Node effect) {
        return label(effect) + (unit(effect).isBlank() ? "" : " (" + unit(effect) + ")");
    }

    /** The outcome and, where there are several, the window. */
    public String name(Node effect) {
        return label(effect) + (hasSeveralWindows() ? ", " + effect.text("window") : "");
    }

    public boolean hasSeveralWindows() {
        return file.child("windows").keys().size() > 1;
    }

    public Node outcome(Node effect) {
        return file.children("outcomes").stream()
                .filter(outcome ->
                        outcome.text(outcome.has("name") ? "name" : "column").equals(effect.text("outcome")))
                .findFirst()
                .orElseGet(Node::new);
    }
}
