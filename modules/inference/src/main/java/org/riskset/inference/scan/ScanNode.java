package org.riskset.inference.scan;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The sets that one scan covers: all of an effect's, or a side of a split.
 *
 * @param label the conditions that they meet; null for all
 * @param sets which of the sample's sets they are
 * @param leastP the p-value of the split above, below which none here may lie
 */
record ScanNode(@Nullable String label, IntPredicate sets, double leastP) {
    static final ScanNode ROOT = new ScanNode(null, set -> true, 0);

    /** The label of those of its sets that meet one more condition. */
    String labelOf(String condition) {
        return label == null ? condition : bracketed(label) + " and " + bracketed(condition);
    }

    private static String bracketed(String text) {
        return text.contains(" or ") && !text.contains("(") ? "(" + text + ")" : text;
    }
}
