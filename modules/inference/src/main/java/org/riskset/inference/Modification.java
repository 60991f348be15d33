package org.riskset.inference;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.riskset.design.BalanceRow;
import org.riskset.design.Sample;
import org.riskset.spi.Warning;

/** The search for effect modification in one sample, with the work that all its effects share. */
final class Modification {
    private final Sample sample;
    private final InferenceSettings settings;
    private final Modifiers modifiers;
    private final Runnable stopIfCancelled;
    private final NamedGroups named;
    private final @Nullable Trees trees;
    private final @Nullable Variation variation;
    private final List<Warning> warnings = new ArrayList<>();
    private final Map<IntBuffer, List<BalanceRow>> balances = new ConcurrentHashMap<>();

    Modification(Sample sample, InferenceSettings settings, Modifiers modifiers, long seed, Runnable stopIfCancelled) {
        this.sample = sample;
        this.settings = settings;
        this.modifiers = modifiers;
        this.stopIfCancelled = stopIfCancelled;
        named = new NamedGroups(sample, modifiers.by(), warnings);
        Modifiers.Search search = modifiers.search();
        trees = search == null ? null : new Trees(sample, search, seed, warnings);
        variation = search == null
                ? null
                : new Variation(
                        search.covariates().stream().map(sample::baseline).toList());
    }

    /** The warnings that do not depend on the outcome. */
    List<Warning> warnings() {
        return warnings;
    }

    @Nullable
    Subgroups subgroups(Changes changes, Notes notes) {
        if (modifiers.by().isEmpty()) {
            return null;
        }
        return family(changes.sets(), changes.setInSample(), notes.about("subgroups"))
                .test(named.among(changes.setInSample()));
    }

    List<Discovery> discover(Changes changes, Notes notes) {
        return trees == null ? List.of() : trees.discover(changes, this, notes);
    }

    Effect.@Nullable ExplainedVariation explained(Changes changes, Notes notes) {
        return variation == null ? null : variation.explained(changes, notes);
    }

    /** Some sets, ready to have groups of them tested. */
    Family family(Sets sets, int[] setInSample, Notes notes) {
        return new Family(
                sets,
                settings,
                modifiers,
                members -> balances.computeIfAbsent(
                        IntBuffer.wrap(Sets.pick(setInSample, members)),
                        key -> sample.balance(key.array().clone())),
                stopIfCancelled,
                notes);
    }
}
