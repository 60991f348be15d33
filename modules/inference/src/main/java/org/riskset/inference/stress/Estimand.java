package org.riskset.inference.stress;

import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.riskset.inference.cautious.CautiousMean;
import org.riskset.inference.cautious.SetTerms;
import org.riskset.inference.comparison.WindowComparison;
import org.riskset.spi.SetSeries;

/** What is estimated from a number for each set: their mean, or a contrast between groups. */
public interface Estimand {
    /** The mean over all the sets. */
    Estimand MEAN = new Estimand() {
        @Override
        public SetTerms terms(WindowComparison comparison, @Nullable ToDoubleFunction<SetSeries> term) {
            return comparison.terms(term);
        }

        @Override
        public CautiousMean of(SetTerms terms, WindowComparison comparison) {
            return terms.mean();
        }
    };

    /** A term for each set of a comparison; with null, its difference. */
    SetTerms terms(WindowComparison comparison, @Nullable ToDoubleFunction<SetSeries> term);

    /** The estimate from terms that start with the sets of a comparison. */
    CautiousMean of(SetTerms terms, WindowComparison comparison);
}
