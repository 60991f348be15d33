package org.riskset.inference;

import org.jspecify.annotations.Nullable;

/**
 * A group before it is tested. The other components are those of {@link Group}.
 *
 * @param members its sets, in ascending order
 */
@SuppressWarnings("ArrayRecordComponent")
record Candidate(
        String label,
        @Nullable String parent,
        String covariate,
        Group.@Nullable Rule rule,
        @Nullable Integer trainingSets,
        int[] members) {}
