package org.riskset.engine.riskset;

import java.util.List;
import java.util.function.BiFunction;
import org.riskset.design.stratum.ExactStratum;
import org.riskset.engine.warehouse.CostlyCandidates;
import org.riskset.engine.warehouse.StratumCandidates;
import org.riskset.spi.Progress;

/** Makes a {@link BaselineTable} for each request, so that records and histories are read for no other control. */
final class StagedCandidates implements CostlyCandidates {
    private final ControlRows controls;
    private final ExposedCells cells;
    private final MatchColumns match;
    private final List<ExactStratum> strata;
    private final BiFunction<EligibleRows, List<ExactStratum>, StratumCandidates> queries;
    private final Progress progress;
    private final double forEachExposed;
    private boolean hasFurther;

    /** @param queries from some rows to the candidates of some strata among them */
    StagedCandidates(
            ControlRows controls,
            MatchColumns match,
            List<ExactStratum> strata,
            BiFunction<EligibleRows, List<ExactStratum>, StratumCandidates> queries,
            Progress progress) {
        this.progress = progress;
        this.controls = controls;
        this.match = match;
        this.strata = strata;
        this.queries = queries;
        cells = controls.cells;
        forEachExposed = controls.candidateGuess()
                / strata.stream().mapToInt(ExactStratum::exposedCount).sum();
    }

    @Override
    public List<ExactStratum> strata() {
        return strata;
    }

    @Override
    public int guess(ExactStratum stratum) {
        return (int) (forEachExposed * stratum.exposedCount());
    }

    @Override
    public StratumCandidates near(List<ExactStratum> some) {
        progress.step("finding near controls", 0, 0);
        return queries.apply(controls.stored(match, cells.near(some, match)), some);
    }

    @Override
    public StratumCandidates all(List<ExactStratum> some) {
        progress.step("finding further controls", 0, 0);
        if (!hasFurther) {
            controls.discardStages();
        }
        hasFurther = true;
        return queries.apply(controls.stored(match, cells.of(some, match)), some);
    }
}
