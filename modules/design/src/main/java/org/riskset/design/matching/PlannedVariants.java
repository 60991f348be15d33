package org.riskset.design.matching;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.riskset.design.Sample;
import org.riskset.design.SecondDesign;
import org.riskset.design.stratum.DesignRules;
import org.riskset.spi.DesignVariant;

/** Works out which of a plan's variants differ from the main design in these data, and keeps what became of each. */
final class PlannedVariants {
    /**
     * A design to be matched.
     *
     * @param without the match columns that it leaves out
     * @param blind whether it takes units that leave
     */
    record DistinctDesign(List<String> without, boolean blind) {}

    private static final DistinctDesign MAIN = new DistinctDesign(List.of(), false);

    /** A design's place here is its number. */
    private final List<DistinctDesign> designs = new ArrayList<>(List.of(MAIN));

    private final Map<DesignVariant, Integer> numbers = new LinkedHashMap<>();
    private final Map<Integer, String> refusals = new HashMap<>();

    private final List<String> unsteadyColumns;

    PlannedVariants(List<DesignVariant> variants, List<String> unsteadyColumns, boolean anyLeaves) {
        this.unsteadyColumns = unsteadyColumns;
        for (DesignVariant variant : variants) {
            DistinctDesign design = new DistinctDesign(
                    variant.dropsUnsteadyColumns() ? unsteadyColumns : List.of(),
                    variant.isBlindToFollowUp() && anyLeaves);
            if (!designs.contains(design)) {
                designs.add(design);
            }
            numbers.put(variant, designs.indexOf(design));
        }
    }

    List<DistinctDesign> designs() {
        return designs;
    }

    List<String> unsteadyColumns() {
        return unsteadyColumns;
    }

    void refuse(int number, String why) {
        refusals.put(number, why);
    }

    /** What became of each variant, given the sample of each second design that has sets. */
    Map<DesignVariant, SecondDesign> outcomes(Map<Integer, Sample> samples) {
        Map<DesignVariant, SecondDesign> outcomes = new HashMap<>();
        numbers.forEach((variant, number) -> {
            Sample sample = samples.get(number);
            outcomes.put(
                    variant,
                    number == DesignRules.MAIN
                            ? SecondDesign.SAME_AS_MAIN
                            : sample != null
                                    ? SecondDesign.formed(sample)
                                    : SecondDesign.unavailable(obstacle(number)));
        });
        return outcomes;
    }

    private String obstacle(int number) {
        String refusal = refusals.get(number);
        if (refusal != null) {
            return "Its second design could not be matched. " + refusal;
        }
        List<String> without = designs.get(number).without();
        return without.isEmpty()
                ? "Its second design has no set."
                : "The design without " + String.join(", ", without) + " has no set.";
    }
}
