package org.riskset.plugin.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.riskset.search.index.ControlIndex;
import org.riskset.search.index.ControlOrder;
import org.riskset.spi.Match;
import org.riskset.spi.Match.Shortfall;
import org.riskset.spi.MatchRules;
import org.riskset.spi.Matcher;
import org.riskset.spi.RiskSet;

/** Gives each exposed unit in turn the largest balanced set of the controls still free. */
final class ProfileMatcher implements Matcher {
    private final SearchEffort effort;

    ProfileMatcher(SearchEffort effort) {
        this.effort = effort;
    }

    @Override
    public boolean balancesEachSet() {
        return true;
    }

    @Override
    public boolean prefersNearest() {
        return true;
    }

    @Override
    public boolean takesTurns() {
        return true;
    }

    @Override
    public List<Match> match(RiskSet riskSet, MatchRules rules) {
        ControlIndex pool = new ControlIndex(riskSet, rules);
        List<Match> matches = new ArrayList<>();
        for (int exposed = 0; exposed < riskSet.exposedCount(); exposed++) {
            Match match = pool.free() == 0
                    ? Match.none(exposed, Shortfall.NO_CONTROLS)
                    : largest(new TargetProfile(riskSet, rules, exposed), pool);
            for (int control : match.controls()) {
                pool.take(control);
            }
            matches.add(match);
        }
        return matches;
    }

    private Match largest(TargetProfile profile, ControlIndex pool) {
        MatchRules rules = profile.rules();
        ControlOrder query = ControlOrder.nearest(profile.riskSet(), rules, profile.exposed());
        int[] nearest = pool.first(query, rules.maxControls());
        SizeSearch search = new SizeSearch(profile, pool, query, effort);
        Match match = Match.none(profile.exposed(), Shortfall.NO_BALANCED_CONTROLS);
        boolean proven = true;
        // A size can fail while a larger one succeeds: two far controls may cancel. So every size is tried.
        for (int size = nearest.length; size > 0; size--) {
            int[] first = Arrays.copyOf(nearest, size);
            SearchResult result = profile.balanced(first) ? SearchResult.of(first) : search.find(size);
            int[] controls = result.controls();
            if (controls != null) {
                match = size < rules.minControls()
                        ? Match.none(profile.exposed(), Shortfall.TOO_FEW_CONTROLS)
                        : Match.of(profile.exposed(), TargetProfile.sorted(controls));
                break;
            }
            proven &= !result.isOpen() || size < rules.minControls();
        }
        return proven ? match : match.unproven();
    }
}
