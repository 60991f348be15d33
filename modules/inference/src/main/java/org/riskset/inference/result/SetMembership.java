package org.riskset.inference.result;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Records which of the design's sets stand behind each group, node and cohort of one effect. */
public final class SetMembership {
    private final Map<String, int[]> groups = new HashMap<>();
    private final Map<NodeName, int[]> nodes = new HashMap<>();
    private final List<int[]> cohorts = new ArrayList<>();

    public void addGroup(String label, int[] sets) {
        groups.put(label, sets);
    }

    public void addNode(@Nullable String within, String label, int[] sets) {
        nodes.put(new NodeName(within, label), sets);
    }

    public void addCohort(int[] sets) {
        cohorts.add(sets);
    }

    int[] group(String label) {
        return copy(groups.get(label), label);
    }

    int[] node(@Nullable String within, String label) {
        return copy(nodes.get(new NodeName(within, label)), label);
    }

    int[] cohort(int place) {
        return cohorts.get(place).clone();
    }

    private static int[] copy(int @Nullable [] sets, String label) {
        if (sets == null) {
            throw new IllegalArgumentException("The effect has no group \"" + label + "\"");
        }
        return sets.clone();
    }

    private record NodeName(@Nullable String within, String label) {}
}
