package org.example.alignedrank;

import java.util.List;
import org.riskset.spi.Factory;
import org.riskset.spi.Option;
import org.riskset.spi.Plugin;
import org.riskset.spi.TestStatistic;

/** Offers {@code aligned-rank}. */
public final class AlignedRankPlugin implements Plugin {
    private static final Option<String> CENTRE =
            Option.choice("centre", "What is subtracted from each set before ranking", "mean", "median");

    @Override
    public List<Factory<TestStatistic>> statistics() {
        return List.of(Factory.of(
                "aligned-rank",
                "Hodges and Lehmann's ranks of the responses, after centring each set",
                options -> new AlignedRank(options.get(CENTRE).equals("median")),
                CENTRE));
    }
}
