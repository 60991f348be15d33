package org.riskset.inference.scan;

import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.riskset.inference.Group;

/**
 * A group that is compared with the other sets.
 *
 * @param columns those that define it
 * @param restText the condition that the other sets meet
 * @param sets which of the sample's sets it holds
 * @param units which of the sample's units would be in it at baseline; null if that is no trait of a control
 */
public record ScanCandidate(
        List<String> columns,
        Group.Rule rule,
        String restText,
        IntPredicate sets,
        @Nullable IntPredicate units) {}
