package org.riskset.design;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.riskset.spi.Covariate;

/**
 * The result of matching.
 *
 * @param design who is compared with whom
 * @param sample what inference reads about them
 */
public record Matched(Design design, Sample sample) {
    /**
     * Data matched elsewhere. Units are numbered through the sets in turn, each set's exposed unit first. The design has
     * a summary, and lists no unit.
     *
     * @param sets each set's id
     * @param first each set's exposed unit, and then the number of units
     * @param covariates columns with a row for each unit
     * @param described those of them that the balance table covers
     * @param responses each outcome's response
     */
    public static Matched elsewhere(
            List<String> sets,
            int[] first,
            Map<String, Covariate> covariates,
            List<String> described,
            Map<String, Sample.Series> responses) {
        int[] bounds = first.clone();
        int[] exposed = Arrays.copyOf(bounds, sets.size());
        int[] exposedFrom = new int[bounds[sets.size()]];
        Arrays.fill(exposedFrom, Sample.NEVER);
        for (int unit : exposed) {
            exposedFrom[unit] = 0;
        }
        Balance balance = new Balance(bounds);
        for (String name : described) {
            Covariate column = MatchedSample.find(covariates, name);
            balance.add(column, column.select(exposed), false);
        }
        Panel.Units units = new Panel.Units(List.of(), List.of(), covariates, covariates, responses, Map.of());
        DesignSummary summary = new DesignSummary(
                sets.size(), sets.size(), Assembly.sizes(bounds), List.of(), 0, 0, List.of(), balance.overall());
        return new Matched(
                new Design(List.of(), List.of(), List.of(), summary, List.of()),
                new MatchedSample(bounds, List.copyOf(sets), exposedFrom, units, List.of(), balance));
    }
}
