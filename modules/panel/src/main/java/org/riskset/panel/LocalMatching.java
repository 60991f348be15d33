package org.riskset.panel;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.stratum.ControlPool;
import org.riskset.design.stratum.ControlShortlist;
import org.riskset.design.stratum.ControlSink;
import org.riskset.design.stratum.ExactStratum;
import org.riskset.design.stratum.PeriodMatcher;
import org.riskset.design.stratum.ShortlistForecast;
import org.riskset.design.stratum.StratumAnswer;
import org.riskset.design.stratum.UsedUnits;
import org.riskset.engine.warehouse.StratumCandidates;
import org.riskset.panel.database.Database;
import org.riskset.spi.InputException;
import org.riskset.spi.Matcher;
import org.riskset.spi.Named;

/**
 * Brings each stratum's candidates into Java, and matches a period's strata in parallel. Of a large stratum only a
 * shortlist is kept, for all periods in one pass. Any other stratum is fetched whole, as many at a time as the heap holds.
 */
final class LocalMatching implements PeriodMatcher {
    /** With fewer candidates than this share of the budget or of the rows, a second pass costs more than shortlists save. */
    private static final int SHORTLISTS_FROM = 8;

    /** Candidates are sparse if no more than one row in this many is one. */
    private static final int SPARSE_FROM = 4;

    private final CandidateFeed feed;
    private final StratumCandidates candidates;
    private final long budget;
    private final @Nullable ControlPool[] pools;
    private final @Nullable ControlShortlist[] shortlists;
    private boolean started;

    /** The budget is in bytes. */
    LocalMatching(Database database, StratumCandidates candidates, long budget) {
        this.candidates = candidates;
        this.budget = budget / (Long.BYTES * (1L + candidates.width()));
        pools = new ControlPool[candidates.strata().size()];
        shortlists = new ControlShortlist[pools.length];
        feed = new CandidateFeed(database, candidates.width(), pools.length, budget);
    }

    @Override
    public List<StratumAnswer> match(List<ExactStratum> strata, Named<Matcher> matcher, UsedUnits used) {
        if (!started) {
            started = true;
            if (isWorthAPass(candidates.strata()) && matcher.call(Matcher::prefersNearest)) {
                fetchShortlists(strata.get(0), matcher.call(Matcher::takesTurns));
            }
        }
        @Nullable ControlPool[] nearest = new ControlPool[strata.size()];
        Arrays.parallelSetAll(nearest, place -> shortlisted(strata.get(place).index(), used));
        if (IntStream.range(0, nearest.length)
                .anyMatch(place ->
                        nearest[place] == null && pools[strata.get(place).index()] == null)) {
            fetchPools(strata.get(0), used);
        }
        return IntStream.range(0, nearest.length)
                .parallel()
                .mapToObj(place -> match(strata.get(place), nearest[place], matcher, used))
                .toList();
    }

    /** Null if the stratum is here whole, or has no shortlist that suffices. */
    private @Nullable ControlPool shortlisted(int stratum, UsedUnits used) {
        ControlShortlist shortlist = shortlists[stratum];
        return pools[stratum] != null || shortlist == null ? null : shortlist.pool(used);
    }

    private StratumAnswer match(
            ExactStratum stratum, @Nullable ControlPool nearest, Named<Matcher> matcher, UsedUnits used) {
        ControlPool whole = pools[stratum.index()];
        pools[stratum.index()] = null;
        shortlists[stratum.index()] = null;
        return whole != null
                ? stratum.match(matcher, whole, used)
                : stratum.matchShortlisted(matcher, Objects.requireNonNull(nearest), used);
    }

    /** Whether some strata have so many candidates that shortlists are worth the risk of a second pass. */
    private boolean isWorthAPass(List<ExactStratum> strata) {
        long rows = strata.stream().mapToLong(candidates::count).sum();
        return rows > Math.min(budget, Math.max(budget, candidates.rowsRead()) / SHORTLISTS_FROM);
    }

    /** Fills the shortlists, and in the same pass the first pools of the strata that have none or whose lists may run short. */
    private void fetchShortlists(ExactStratum first, boolean takesTurns) {
        ShortlistForecast forecast = new ShortlistForecast(candidates.strata());
        for (ExactStratum stratum : candidates.strata()) {
            shortlists[stratum.index()] = ControlShortlist.of(stratum, candidates.count(stratum), takesTurns, forecast);
        }
        List<ExactStratum> doubtful = candidates.strata().stream()
                .filter(stratum ->
                        shortlists[stratum.index()] == null || forecast.mayRunShort(stratum, candidates.count(stratum)))
                .toList();
        if (!isWorthAPass(doubtful)) {
            doubtful.forEach(stratum -> shortlists[stratum.index()] = null);
        }
        for (ExactStratum stratum : candidates.strata()) {
            ControlShortlist shortlist = shortlists[stratum.index()];
            if (shortlist != null) {
                shortlist.open(candidates.count(stratum));
            }
        }
        @Nullable ControlSink[] sinks = Arrays.copyOf(shortlists, shortlists.length, ControlSink[].class);
        openPools(first, shortlist -> true, sinks);
        fetch(sinks);
        Arrays.stream(shortlists).parallel().filter(Objects::nonNull).forEach(ControlShortlist::close);
    }

    /** A shortlist that is nearly used up is given up now, rather than costing a pass of its own later. */
    private void fetchPools(ExactStratum first, UsedUnits used) {
        @Nullable ControlSink[] sinks = new ControlSink[pools.length];
        openPools(first, shortlist -> shortlist.suffices(used, 1), sinks);
        fetch(sinks);
    }

    /** Gives a pool to each stratum that no shortlist serves, for as many periods as the budget allows. */
    private void openPools(ExactStratum first, Predicate<ControlShortlist> serves, @Nullable ControlSink[] sinks) {
        long rows = 0;
        int period = first.period();
        for (ExactStratum stratum : candidates.strata().subList(first.index(), pools.length)) {
            if (stratum.period() != period && rows > budget) {
                break;
            }
            period = stratum.period();
            ControlShortlist shortlist = shortlists[stratum.index()];
            if (pools[stratum.index()] == null && (shortlist == null || !serves.test(shortlist))) {
                pools[stratum.index()] = new ControlPool(candidates.width(), candidates.count(stratum));
                sinks[stratum.index()] = pools[stratum.index()];
            }
            rows += pools[stratum.index()] == null ? 0 : candidates.count(stratum);
        }
    }

    private void fetch(@Nullable ControlSink[] sinks) {
        List<ExactStratum> strata = candidates.strata().stream()
                .filter(stratum -> sinks[stratum.index()] != null)
                .toList();
        long rows = strata.stream().mapToLong(candidates::count).sum();
        if (rows == 0) {
            return;
        }
        String query = candidates.sql(strata, stratum -> Objects.requireNonNull(sinks[stratum.index()]));
        if (rows <= Math.min(budget, candidates.rowsRead() / SPARSE_FROM)) {
            feed.gatherAndRun(query, sinks);
        } else {
            feed.run(query, sinks);
        }
        if (strata.stream()
                .anyMatch(stratum -> sinks[stratum.index()] instanceof ControlPool pool
                        && pool.size() != candidates.count(stratum))) {
            throw new InputException("The data changed during the run. Run it again when nothing writes to them.");
        }
    }
}
