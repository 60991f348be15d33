package org.riskset.panel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.riskset.design.stratum.ControlPool;
import org.riskset.design.stratum.ControlShortlist;
import org.riskset.design.stratum.ExactStratum;
import org.riskset.design.stratum.PeriodMatcher;
import org.riskset.design.stratum.ShortlistForecast;
import org.riskset.design.stratum.StratumAnswer;
import org.riskset.design.stratum.UsedUnits;
import org.riskset.engine.warehouse.CostlyCandidates;
import org.riskset.engine.warehouse.StratumCandidates;
import org.riskset.panel.database.Database;
import org.riskset.spi.Matcher;
import org.riskset.spi.Named;

/**
 * Fills shortlists from the near candidates alone. Only a stratum whose shortlist does not suffice has all its candidates worked
 * out, and goes to a {@link LocalMatching}. So the sets are those that all candidates would give.
 */
final class NearFirstMatching implements PeriodMatcher {
    /** In sets. Earlier sets seldom take from a short list, while a whole set to spare gives up many more strata. */
    private static final double FIRST_MARGIN = 0.25;

    private static final int MARGIN_GROWTH = 4;

    private final Database database;
    private final CostlyCandidates candidates;
    private final long budget;
    private final @Nullable ControlShortlist[] shortlists;

    /** For each stratum that has been given up, the matching that has all its candidates. */
    private final @Nullable PeriodMatcher[] wholes;

    private boolean started;
    private int requests;

    /** The budget is in bytes. */
    NearFirstMatching(Database database, CostlyCandidates candidates, long budget) {
        this.database = database;
        this.candidates = candidates;
        this.budget = budget;
        shortlists = new ControlShortlist[candidates.strata().size()];
        wholes = new PeriodMatcher[shortlists.length];
    }

    @Override
    public List<StratumAnswer> match(List<ExactStratum> strata, Named<Matcher> matcher, UsedUnits used) {
        if (!started && matcher.call(Matcher::prefersNearest)) {
            fillShortlists(matcher.call(Matcher::takesTurns));
        }
        started = true;
        if (strata.stream().anyMatch(stratum -> needsAll(stratum, used, 0))) {
            requestAll(strata.get(0), used);
        }
        Map<Integer, StratumAnswer> answers = new HashMap<>(strata.parallelStream()
                .filter(stratum -> wholes[stratum.index()] == null)
                .collect(Collectors.toMap(ExactStratum::index, stratum -> matchShortlisted(stratum, matcher, used))));
        strata.stream()
                .filter(stratum -> wholes[stratum.index()] != null)
                .collect(Collectors.groupingBy(stratum -> Objects.requireNonNull(wholes[stratum.index()])))
                .forEach((whole, some) -> {
                    List<StratumAnswer> theirs = whole.match(some, matcher, used);
                    for (int place = 0; place < some.size(); place++) {
                        answers.put(some.get(place).index(), theirs.get(place));
                    }
                });
        return strata.stream()
                .map(stratum -> Objects.requireNonNull(answers.get(stratum.index())))
                .toList();
    }

    private StratumAnswer matchShortlisted(ExactStratum stratum, Named<Matcher> matcher, UsedUnits used) {
        ControlPool nearest =
                Objects.requireNonNull(shortlists[stratum.index()]).pool(used);
        shortlists[stratum.index()] = null;
        return stratum.matchShortlisted(matcher, Objects.requireNonNull(nearest), used);
    }

    private void fillShortlists(boolean takesTurns) {
        ShortlistForecast forecast = new ShortlistForecast(candidates.strata());
        List<ExactStratum> listed = new ArrayList<>();
        for (ExactStratum stratum : candidates.strata()) {
            shortlists[stratum.index()] = ControlShortlist.of(stratum, candidates.guess(stratum), takesTurns, forecast);
            if (shortlists[stratum.index()] != null) {
                listed.add(stratum);
            }
        }
        if (listed.isEmpty()) {
            return;
        }
        StratumCandidates near = candidates.near(listed);
        listed.forEach(
                stratum -> Objects.requireNonNull(shortlists[stratum.index()]).open(near.count(stratum)));
        new CandidateFeed(database, near.width(), shortlists.length, budget).run(near.sql(listed), shortlists);
        Arrays.stream(shortlists).parallel().filter(Objects::nonNull).forEach(ControlShortlist::close);
    }

    /** A request costs a pass, so it also takes the shortlists that may run out later, with a margin that grows each time. */
    private void requestAll(ExactStratum first, UsedUnits used) {
        double spareSets = FIRST_MARGIN * Math.pow(MARGIN_GROWTH, requests++);
        List<ExactStratum> wanted = candidates.strata().subList(first.index(), wholes.length).stream()
                .filter(stratum -> needsAll(stratum, used, spareSets))
                .toList();
        PeriodMatcher whole = new LocalMatching(database, candidates.all(wanted), budget / requests);
        for (ExactStratum stratum : wanted) {
            wholes[stratum.index()] = whole;
            shortlists[stratum.index()] = null;
        }
    }

    private boolean needsAll(ExactStratum stratum, UsedUnits used, double spareSets) {
        ControlShortlist shortlist = shortlists[stratum.index()];
        return wholes[stratum.index()] == null && (shortlist == null || !shortlist.suffices(used, spareSets));
    }
}
