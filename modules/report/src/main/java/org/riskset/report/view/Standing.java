package org.riskset.report.view;

/** The words for a verdict, or for the reason why an effect shows none. */
public enum Standing {
    HOLDS("Finding, holds"),
    UNCLEAR("Finding, unclear"),
    CAUTION("Finding, caution"),
    UNTESTED("Finding, untested"),
    INCONCLUSIVE("Inconclusive"),
    /** For results that have no headline. */
    UNADJUSTED("Significant, unadjusted"),
    CONTROL_QUIET("None seen"),
    CONTROL_CAUTION("Shows an effect"),
    MASKED("Masked"),
    NO_ESTIMATE("No estimate");

    public final String words;

    Standing(String words) {
        this.words = words;
    }

    /** That of a field {@code verdict}, which is blank where it is masked. */
    public static Standing of(String verdict) {
        return switch (verdict) {
            case "holds" -> HOLDS;
            case "unclear" -> UNCLEAR;
            case "caution" -> CAUTION;
            case "untested" -> UNTESTED;
            case "" -> MASKED;
            default -> INCONCLUSIVE;
        };
    }
}
