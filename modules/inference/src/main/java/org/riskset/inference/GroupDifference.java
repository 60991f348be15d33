package org.riskset.inference;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.inference.result.GroupDifferenceValues;
import org.riskset.inference.result.SideValues;

/** How the effect in one group differs from that in the other sets, after adjusting for what drives the controls' trends. */
public sealed interface GroupDifference permits GroupDifferenceValues {
    /** The column that defines the group; of several, the first. */
    String column();

    /** For a split below the first, the {@link Side#label} of the side that it divides; otherwise null. */
    @Nullable
    String parent();

    /** Which of those sets the group holds. */
    Group.Rule rule();

    /** The group's effect less the others'. The size of one that was picked as the largest tends to be overstated. */
    double estimate();

    /** The lower end of a confidence interval that allows for the search. */
    double lower();

    /** Its upper end. */
    double upper();

    /** The p-value, allowing for the search. */
    double p();

    /** That times the number of effects in the run, and at most 1. Only this makes a finding. */
    double adjustedP();

    /** The stress tests of a finding. */
    List<StressTest> stress();

    /** What can be said of it. */
    EffectVerdict verdict();

    /** Whether its columns are steady. A difference by a column that goes up and down is at best unclear. */
    boolean steady();

    /** For a finding on an outcome that has a {@link Effect#ratio}, the group's ratio over the others'; otherwise null. */
    @Nullable
    Ratio ratio();

    /** The group. */
    Side inside();

    /** The other sets. */
    Side outside();

    /** Some sets, with their adjusted effect. */
    sealed interface Side permits SideValues {
        /** The condition that they meet, with those of the splits above. */
        String label();

        /** Their number. */
        int sets();

        /** Their effect. */
        @Nullable
        Double estimate();

        /** Its cautious interval's lower end. */
        @Nullable
        Double lower();

        /** The upper end. */
        @Nullable
        Double upper();
    }
}
