package org.riskset.inference;

import java.util.List;
import org.jspecify.annotations.Nullable;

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
        String using,
        String against,
        boolean rejected,
        @Nullable Double deviate,
        @Nullable Double critical,
        boolean confirmed,
        List<Group> groups) {

    /** Copies the groups. */
    public Subgroups {
        groups = List.copyOf(groups);
    }
}
