package org.riskset.inference;

import static org.riskset.design.field.MaskingClass.OPEN;
import static org.riskset.design.field.MaskingClass.OWN_RULE;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.design.field.Published;

/**
 * The test of the groups named in advance.
 *
 * @param using the subgroup test's name
 * @param against {@code overall} or {@code zero}
 * @param rejected whether some group differs under the main model; this can hold with no single group named
 * @param deviate the deviate that decided it
 * @param critical what that deviate had to exceed
 * @param confirmed whether it is rejected under the cross-check's model too, where there is one
 * @param groups each level of each column
 */
public record Subgroups(
        @Published(OPEN) String using,
        @Published(OPEN) String against,
        @Published(OPEN) boolean rejected,
        @Published(OWN_RULE) @Nullable Double deviate,
        @Published(OWN_RULE) @Nullable Double critical,
        @Published(OPEN) boolean confirmed,
        @Published(OWN_RULE) List<Group> groups) {

    /** Copies the groups. */
    public Subgroups {
        groups = List.copyOf(groups);
    }
}
