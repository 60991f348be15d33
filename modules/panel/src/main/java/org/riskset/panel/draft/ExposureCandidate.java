package org.riskset.panel.draft;

/**
 * A column that could give the exposure.
 *
 * @param zeroIsDoubtful whether a start of 0 could be a period
 * @param onsets a table of each unit with its entry and its onset: the first of its periods that is exposed, or NULL
 * @param exposed the units whose exposure starts after their first row
 * @param reversed the units among them that return to 0 and are marked in more than one period
 */
record ExposureCandidate(
        SurveyedColumn column,
        boolean isStart,
        boolean zeroIsDoubtful,
        String onsets,
        long exposed,
        long reversed,
        NameEvidence evidence) {
    /** How strongly a column's name and values say that it is the exposure, weakest first. */
    enum NameEvidence {
        /** Its values would fit, as those of many outcomes and codes do. */
        NONE,
        /** Enough if no other column competes. */
        SUGGESTIVE,
        STRONG
    }

    boolean returnsOften() {
        return 5 * reversed > exposed;
    }

    String setting() {
        return "{" + (isStart ? "start: " : "indicator: ") + DraftText.yaml(column.name())
                + (zeroIsDoubtful ? ", never: 0" : "") + (returnsOften() ? ", history: 2}" : "}");
    }

    String description() {
        return setting() + "  " + exposed + " units start"
                + (reversed > 0 ? ", and " + reversed + " of them stop again" : "")
                + (column.label().isEmpty() ? "" : ": " + column.label());
    }
}
