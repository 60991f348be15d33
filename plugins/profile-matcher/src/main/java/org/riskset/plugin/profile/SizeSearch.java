package org.riskset.plugin.profile;

import java.util.Arrays;
import java.util.Optional;
import org.riskset.search.Pool;
import org.riskset.search.Query;

/** Decides whether a balanced set of one size exists when the nearest controls are not one. Cheap means come first. */
final class SizeSearch {
    private static final int NEIGHBOURS = 32;
    private static final int FEW_CANDIDATES = 1_000;
    private static final int MANY_CANDIDATES = 50_000;

    private final Profile profile;
    private final Pool pool;
    private final int size;
    private final Effort effort;

    SizeSearch(Profile profile, Pool pool, int size, Effort effort) {
        this.profile = profile;
        this.pool = pool;
        this.size = size;
        this.effort = effort;
    }

    Finding among(Query withinCalipers) {
        Optional<Query> narrowed = ColumnBounds.narrow(profile, pool, withinCalipers, size);
        if (narrowed.isEmpty()) {
            return Finding.IMPOSSIBLE;
        }
        LocalSearch local = new LocalSearch(profile, pool, narrowed.get());
        Finding finding = decide(narrowed.get(), local);
        int[] controls = finding.controls();
        return controls == null ? finding : Finding.of(local.bringNearer(controls));
    }

    private Finding decide(Query query, LocalSearch local) {
        Effort brief = effort.brief();
        int[] near = pool.first(query, size + NEIGHBOURS);
        if (near.length < size) {
            return Finding.IMPOSSIBLE;
        }
        Finding finding = Enumeration.byDistance(profile, near, size)
                .run(brief.steps() / 5)
                .provenOnlyIf(near.length < size + NEIGHBOURS);
        if (finding.isOpen()) {
            finding = local.balance(Arrays.copyOf(near, size), brief.swaps());
        }
        if (!finding.isOpen()) {
            return finding;
        }
        HalfSpace bound = HalfSpace.tightest(profile, pool, query, near, size);
        finding = enumerate(bound, bound.candidates(FEW_CANDIDATES), FEW_CANDIDATES, brief.steps());
        if (finding.isOpen()) {
            finding = local.balance(Arrays.copyOf(near, size), effort.swaps());
        }
        if (!finding.isOpen()) {
            return finding;
        }
        int[] candidates = bound.candidates(MANY_CANDIDATES);
        finding = enumerate(bound, candidates, MANY_CANDIDATES, effort.steps());
        return finding.isOpen()
                ? IntegerProgram.solve(profile, candidates, size, effort.solverTime())
                        .provenOnlyIf(candidates.length < MANY_CANDIDATES)
                : finding;
    }

    private Finding enumerate(HalfSpace bound, int[] candidates, int asked, long steps) {
        return Enumeration.within(bound, profile, candidates, size).run(steps).provenOnlyIf(candidates.length < asked);
    }
}
