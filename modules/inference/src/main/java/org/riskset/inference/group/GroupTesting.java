package org.riskset.inference.group;

import java.nio.IntBuffer;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.riskset.design.BalanceRow;
import org.riskset.design.Sample;
import org.riskset.inference.InferenceSettings;
import org.riskset.inference.Modifiers;
import org.riskset.inference.cautious.SetTerms;
import org.riskset.inference.message.EffectWarnings;
import org.riskset.inference.response.SampleLayout;

/** Makes the families of groups of one sample. They share its balance tables, which are costly. */
public final class GroupTesting {
    private final Sample sample;
    private final InferenceSettings settings;
    private final Modifiers modifiers;
    private final BalanceGuard guard;
    private final Runnable stopIfCancelled;
    private final Map<IntBuffer, List<BalanceRow>> balances = new ConcurrentHashMap<>();

    public GroupTesting(
            Sample sample,
            InferenceSettings settings,
            Modifiers modifiers,
            BalanceGuard guard,
            Runnable stopIfCancelled) {
        this.guard = guard;
        this.sample = sample;
        this.settings = settings;
        this.modifiers = modifiers;
        this.stopIfCancelled = stopIfCancelled;
    }

    /** The sets at some ascending places of an effect, ready to have groups of them tested. */
    public GroupFamily family(EffectSets effect, int[] places, EffectWarnings notes) {
        return new GroupFamily(this, effect, places, notes);
    }

    InferenceSettings settings() {
        return settings;
    }

    BalanceGuard guard() {
        return guard;
    }

    Modifiers modifiers() {
        return modifiers;
    }

    Runnable stopIfCancelled() {
        return stopIfCancelled;
    }

    /** Whether a group must pass the cautious comparison too, since the subgroup tests ignore shared controls and fitted coefficients. */
    boolean needsCautiousContrast(SetTerms terms) {
        return SampleLayout.sharesControls(sample) || terms.isAdjusted();
    }

    /** The balance within some of the sample's sets. */
    List<BalanceRow> balance(int[] sets) {
        return balances.computeIfAbsent(
                IntBuffer.wrap(sets), key -> sample.balance(key.array().clone()));
    }
}
