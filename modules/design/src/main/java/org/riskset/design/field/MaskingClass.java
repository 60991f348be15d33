package org.riskset.design.field;

/** When {@code report.minCell} lets a field be published. */
public enum MaskingClass {
    /** Always, with all that it holds: a name, a setting or a verdict. */
    OPEN,
    /** Whenever the statistics of its holder are. The fields of a nested value then follow their own classes. */
    STATISTIC,
    /** A mean of one side, or a function of such means. It is a statistic that also needs enough distinct controls. */
    LEVEL,
    /** A statistic that is made from the estimates at several offsets, and so is shown only if they all are. */
    ACROSS_OFFSETS,
    /** For a nested value with a count {@code sets}, which rests on those of its effect's sets that have some periods. */
    SUBSET,
    /**
     * For a nested value that rests on some of its effect's sets. It names their places in the design in an internal
     * {@code BitSet members}. One without members is shown if the parts within it are.
     */
    PART,
    /** A count, unless it is small or gives a small one away. One that is in no known sum stays hidden. */
    COUNT,
    /** Only if a rule of the mask names it. */
    OWN_RULE,
    /** Never, even without {@code minCell}: it is there for the mask to read. */
    INTERNAL
}
