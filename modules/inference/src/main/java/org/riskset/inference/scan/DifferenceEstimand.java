package org.riskset.inference.scan;

import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.inference.cautious.CautiousMean;
import org.riskset.inference.cautious.SetTerms;
import org.riskset.inference.comparison.WindowComparison;
import org.riskset.inference.stress.Estimand;
import org.riskset.spi.SetSeries;

/** A candidate's adjusted contrast within some sets, as the stress tests estimate it again. */
record DifferenceEstimand(ScanColumns columns, IntPredicate within, ScanCandidate candidate) implements Estimand {
    @Override
    public SetTerms terms(WindowComparison comparison, @Nullable ToDoubleFunction<SetSeries> term) {
        return new AdjustedSets(comparison, columns, within, term).adjustedFor(candidate);
    }

    @Override
    public CautiousMean of(SetTerms terms, WindowComparison comparison) {
        int[] sets = comparison.changes().setInSample();
        return terms.contrast(
                IntStream.range(0, sets.length)
                        .filter(place -> candidate.sets().test(sets[place]))
                        .toArray(),
                IntStream.range(0, sets.length)
                        .filter(place -> !candidate.sets().test(sets[place]))
                        .toArray());
    }
}
