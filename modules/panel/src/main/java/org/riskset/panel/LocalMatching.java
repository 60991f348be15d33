package org.riskset.panel;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Keys;
import org.riskset.design.Panel;
import org.riskset.design.Pool;
import org.riskset.design.Stratum;
import org.riskset.engine.Warehouse;
import org.riskset.spi.Matcher;
import org.riskset.spi.Named;

/** Fetches the candidates of as many periods as the heap can hold in one pass, and matches a period's strata in parallel. */
final class LocalMatching implements Panel.RiskSets {
    private final Warehouse warehouse;
    private final Warehouse.Candidates candidates;
    private final long budget;
    private final @Nullable Pool[] pools;

    LocalMatching(Warehouse warehouse, Warehouse.Candidates candidates, long budget) {
        this.warehouse = warehouse;
        this.candidates = candidates;
        this.budget = budget;
        pools = new Pool[candidates.strata().size()];
    }

    @Override
    public List<Stratum.Answer> match(List<Stratum> strata, Named<Matcher> matcher, Keys used) {
        if (pools[strata.get(0).index()] == null) {
            fetch(strata.get(0));
        }
        return strata.parallelStream()
                .map(stratum -> {
                    Pool pool = pool(stratum.index());
                    pools[stratum.index()] = null;
                    return stratum.match(matcher, pool, used);
                })
                .toList();
    }

    private void fetch(Stratum first) {
        List<Stratum> strata = candidates.strata();
        Stratum last = first;
        long bytes = 0;
        for (Stratum stratum : strata.subList(first.index(), strata.size())) {
            if (stratum.period() != last.period() && bytes > budget) {
                break;
            }
            last = stratum;
            bytes += (long) candidates.count(stratum) * Long.BYTES * (1 + candidates.width());
            pools[stratum.index()] = new Pool(candidates.width(), candidates.count(stratum));
        }
        double[] values = new double[candidates.width()];
        warehouse.query(candidates.sql(first, last), row -> {
            for (int c = 0; c < values.length; c++) {
                values[c] = row.number(c + 2);
            }
            pool((int) row.integer(0)).add(row.integer(1), values);
        });
    }

    private Pool pool(int stratum) {
        return Objects.requireNonNull(pools[stratum]);
    }
}
