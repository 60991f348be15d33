package org.riskset.plugin.huber;

import java.util.List;
import org.riskset.spi.Factory;
import org.riskset.spi.Option;
import org.riskset.spi.Plugin;
import org.riskset.spi.TestStatistic;

/** Offers {@code huber}. */
public final class HuberPlugin implements Plugin {
    private static final Option<Double> TRIM = Option.number(
            "trim", "A difference counts for no more than this many median absolute differences", 3, 0.01, 1e6);

    @Override
    public List<Factory<TestStatistic>> statistics() {
        return List.of(Factory.of(
                "huber",
                "Huber's M-statistic, which limits the weight of outlying responses",
                options -> new Huber(options.get(TRIM)),
                TRIM));
    }
}
