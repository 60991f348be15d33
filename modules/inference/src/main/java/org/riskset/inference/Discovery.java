package org.riskset.inference;

import static org.riskset.design.field.MaskingClass.COUNT;
import static org.riskset.design.field.MaskingClass.OPEN;
import static org.riskset.design.field.MaskingClass.OWN_RULE;
import static org.riskset.design.field.MaskingClass.STATISTIC;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.design.field.Published;

/**
 * One tree, grown on the training sets and tested on the others.
 *
 * @param within the level that it is for, such as {@code metro=yes}; null for all sets
 * @param using the discovery method's name
 * @param test the subgroup test's name
 * @param against {@code overall} or {@code zero}
 * @param trainingSets the sets that grew it
 * @param testingSets the sets that tested it
 * @param estimate the effect in all the testing sets, which is the tree's root
 * @param lower its interval's lower end
 * @param upper its upper end
 * @param rejected whether some group differs under the main model; false for a tree with no split
 * @param deviate the deviate that decided it
 * @param critical what that deviate had to exceed
 * @param confirmed whether it is rejected under the cross-check's model too, where there is one
 * @param groups every node but the root that has two testing sets or more: a node, then its descendants, left first
 * @param cautious the root's cautious interval; null for a statistic that is no difference in means
 */
public record Discovery(
        @Published(OPEN) @Nullable String within,
        @Published(OPEN) String using,
        @Published(OPEN) String test,
        @Published(OPEN) String against,
        @Published(COUNT) int trainingSets,
        @Published(COUNT) int testingSets,
        @Published(STATISTIC) @Nullable Double estimate,
        @Published(STATISTIC) @Nullable Double lower,
        @Published(STATISTIC) @Nullable Double upper,
        @Published(OPEN) boolean rejected,
        @Published(OWN_RULE) @Nullable Double deviate,
        @Published(OWN_RULE) @Nullable Double critical,
        @Published(OPEN) boolean confirmed,
        @Published(OWN_RULE) List<Group> groups,
        @Published(STATISTIC) Effect.@Nullable Interval cautious) {
    // spotless:off: released constructors never change, and would take a line for each argument.
    /** Without the components from {@code cautious} on. */
    public Discovery(@Nullable String within, String using, String test, String against, int trainingSets,
            int testingSets, @Nullable Double estimate, @Nullable Double lower, @Nullable Double upper,
            boolean rejected, @Nullable Double deviate, @Nullable Double critical, boolean confirmed,
            List<Group> groups) {
        this(within, using, test, against, trainingSets, testingSets, estimate, lower, upper, rejected, deviate,
                critical, confirmed, groups, null);
    }
    // spotless:on

    /** Copies the groups. */
    public Discovery {
        groups = List.copyOf(groups);
    }
}
