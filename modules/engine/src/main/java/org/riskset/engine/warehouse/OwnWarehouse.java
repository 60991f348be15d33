package org.riskset.engine.warehouse;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Panel;
import org.riskset.design.Stratum;
import org.riskset.design.stratum.ExactStratum;
import org.riskset.design.stratum.PeriodMatcher;
import org.riskset.engine.Warehouse;
import org.riskset.spi.Chance;
import org.riskset.spi.InputException;

/** One of Riskset's own warehouses. It also serves the released way of matching, for one that wraps it. */
@SuppressWarnings("deprecation")
public interface OwnWarehouse extends Warehouse {
    /** Brings each stratum and its candidates together. */
    PeriodMatcher periodMatcher(StratumCandidates candidates);

    /** Likewise, where a warehouse may save by not asking for them all. */
    default PeriodMatcher periodMatcher(CostlyCandidates candidates) {
        return periodMatcher(candidates.all(candidates.strata()));
    }

    /** Whether it slows down once a statement outgrows one machine's memory, so that large ones are better divided. */
    default boolean isOneMachine() {
        return false;
    }

    /** As {@link #keep}, for many rows of many columns that are only ever scanned. */
    default void keepBulk(String name, String sql) {
        keep(name, sql);
    }

    /** As {@link #hash}, for the draw from the digits of a whole number, in a query with so many of them. */
    default String hashWhole(Chance chance, String number, long count) {
        return hash(prefixed(chance, number));
    }

    /** SQL for the text from which an id's draw is made. */
    static String prefixed(Chance chance, String id) {
        return "concat('" + chance.prefix() + "', CAST(" + id + " AS STRING))";
    }

    /**
     * Indexes a stored table by its distinct whole ids, where that is quicker than joining it.
     *
     * @param number SQL for an INT that is never negative
     * @return from SQL for an id to SQL for its number, which is null for an unknown id; null to use a join
     */
    default @Nullable UnaryOperator<String> index(String table, String id, String number) {
        return null;
    }

    /** SQL for all of a relation's columns but some; just {@code *} if there is none. */
    default String allBut(List<String> columns) {
        return "*";
    }

    /** A stored table, as the side of a join that keeps few rows of the other. */
    default String sieve(String table) {
        return table;
    }

    /** Says that from here on the large joins keep nearly all rows, but for those with a {@link #sieve}. */
    default void expectWholeScans() {}

    /** Writes a query's rows as Parquet or, by the file's name, CSV, and gives their number. */
    default long write(String query, List<String> headers, Path file) {
        throw new InputException("Only the engine of one machine can write the panel. Use the command riskset panel.");
    }

    @Override
    default Panel.RiskSets riskSets(Candidates released) {
        return Stratum.wrap(periodMatcher(new StratumCandidates() {
            @Override
            public List<ExactStratum> strata() {
                return released.strata().stream().map(Stratum::unwrap).toList();
            }

            @Override
            public int width() {
                return released.width();
            }

            @Override
            public int count(ExactStratum stratum) {
                return released.count(Stratum.wrap(List.of(stratum)).get(0));
            }

            @Override
            public String sql(List<ExactStratum> some) {
                List<Stratum> ends = Stratum.wrap(List.of(some.get(0), some.get(some.size() - 1)));
                return released.sql(ends.get(0), ends.get(1));
            }
        }));
    }

    /** As the next, for candidates that are costly. */
    static PeriodMatcher periodMatcher(Warehouse warehouse, CostlyCandidates candidates) {
        return warehouse instanceof OwnWarehouse own
                ? own.periodMatcher(candidates)
                : periodMatcher(warehouse, candidates.all(candidates.strata()));
    }

    /** The matching of any warehouse, whether it is one of these or was written against the released interface. */
    static PeriodMatcher periodMatcher(Warehouse warehouse, StratumCandidates candidates) {
        if (warehouse instanceof OwnWarehouse own) {
            return own.periodMatcher(candidates);
        }
        List<Stratum> strata = Stratum.wrap(candidates.strata());
        return Stratum.unwrap(warehouse.riskSets(new Candidates() {
            @Override
            public List<Stratum> strata() {
                return strata;
            }

            @Override
            public int width() {
                return candidates.width();
            }

            @Override
            public int count(Stratum stratum) {
                return candidates.count(stratum.unwrap());
            }

            @Override
            public String sql(Stratum first, Stratum last) {
                return candidates.sql(candidates.strata().subList(first.index(), last.index() + 1));
            }
        }));
    }
}
