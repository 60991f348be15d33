package org.riskset.design.field;

/** When {@code report.minCell} lets a field be published. */
public enum MaskingClass {
    /** Always, with all that it holds: a name, a setting or a verdict. */
    OPEN,
    /** Whenever the statistics of its holder are. The fields of a nested value then follow their own classes. */
    STATISTIC,
    /** For a nested value with a count {@code sets}, which rests on those of its effect's sets that have some periods. */
    SUBSET,
    /** A count, unless it is small or gives a small one away. One that is in no known sum stays hidden. */
    COUNT,
    /** Only if a rule of the mask names it. */
    OWN_RULE,
    /** Never, even without {@code minCell}: it is there for the mask to read. */
    INTERNAL
}
