package org.riskset.design;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.design.eligibility.DesignPlan;
import org.riskset.design.eligibility.Eligibility;
import org.riskset.design.eligibility.Episodes;
import org.riskset.design.eligibility.Weighting;
import org.riskset.design.matching.PanelSource;
import org.riskset.design.matching.RiskSetMatching;
import org.riskset.design.matching.SavedSets;
import org.riskset.design.memory.RowTablePanel;
import org.riskset.spi.Chance;
import org.riskset.spi.DesignVariant;
import org.riskset.spi.Matcher;
import org.riskset.spi.Named;
import org.riskset.spi.Progress;

/** Risk-set matching: walks the periods from the earliest, and matches the newly exposed in each. Immutable. */
public final class Matching {
    private final DesignPlan plan;
    private final Named<Matcher> matcher;

    /**
     * Sets up a design.
     *
     * @param windows one or more; they decide which rows a unit must have
     * @param seed decides the matching order and ties
     */
    public Matching(MatchSettings settings, List<Window> windows, Named<Matcher> matcher, long seed) {
        this(new DesignPlan(settings, windows, seed, 0, null, null, List.of(), null, false), matcher);
    }

    private Matching(DesignPlan plan, Named<Matcher> matcher) {
        this.plan = plan;
        this.matcher = matcher;
    }

    /** The same, for an event that may act from this many periods before its start. */
    public Matching withAnticipation(int periods) {
        return with(periods, plan.cluster(), plan.weighting(), plan.variants());
    }

    /** The same, with the column whose baseline value is each unit's cluster. */
    public Matching withCluster(String column) {
        return with(plan.anticipation(), column, plan.weighting(), plan.variants());
    }

    /** The same, with the column whose baseline value weighs each set by its exposed unit, and each control within its set. */
    public Matching withWeights(String column) {
        return withWeights(column, true);
    }

    /** The same, where the controls of a set may count alike whatever their weights. */
    public Matching withWeights(String column, boolean controls) {
        return with(plan.anticipation(), plan.cluster(), new Weighting(column, controls), plan.variants());
    }

    /** The same, also forming {@link Sample#withoutUnsteadyColumns} and {@link Sample#blindToFollowUp}. */
    public Matching withStressDesigns() {
        return with(plan.anticipation(), plan.cluster(), plan.weighting(), DesignPlan.USUAL_VARIANTS);
    }

    /** The same, forming these second designs for {@link Sample#secondDesign}. */
    public Matching withVariants(List<DesignVariant> variants) {
        return with(plan.anticipation(), plan.cluster(), plan.weighting(), variants);
    }

    /**
     * The same, for exposure that ends and returns. Each onset gets controls that had the same exposure in some periods before.
     *
     * @param column above 0 in a period with exposure; it takes the place of the rows' starts
     */
    public Matching withHistory(String column, int periods) {
        return with(new Episodes(column, periods, false), plan.censorsEnded());
    }

    /** Likewise, where neither an exposed unit nor its controls had any exposure in those periods. */
    public Matching withWashout(String column, int periods) {
        return with(new Episodes(column, periods, true), plan.censorsEnded());
    }

    /** The same, with each exposed unit blank once its episode ends. */
    public Matching withEndedCensored() {
        return with(plan.episodes(), true);
    }

    /** The settings. */
    public MatchSettings settings() {
        return plan.settings();
    }

    /** The offsets that the windows cover. */
    public Span reach() {
        return plan.reach();
    }

    /** The draws that give each unit its key. Ties between controls go to the lower key. */
    public Chance ties() {
        return plan.ties();
    }

    /**
     * Matches rows held in memory.
     *
     * @throws org.riskset.spi.InputException if no set can be formed, with the setting most to blame
     */
    public Matched match(Rows rows) {
        return on(new RowTablePanel(rows.table, plan)).match(Progress.NONE);
    }

    /**
     * Whether a unit is a control in a period, if it is free and its baseline has every match column.
     *
     * @deprecated This is plumbing for a {@link Panel}.
     */
    @Deprecated(since = "0.2.0")
    public boolean isControl(History unit, int period) {
        return new Eligibility(plan).isControl(unit.history, period);
    }

    /**
     * The exposed units that cannot enter a risk set, whatever the controls.
     *
     * @deprecated This is plumbing for a {@link Panel}.
     */
    @Deprecated(since = "0.2.0")
    public List<DesignSummary.Attrition> screen(Panel panel) {
        return on(panel).screen();
    }

    /**
     * Matches an engine's panel.
     *
     * @throws org.riskset.spi.InputException if no set can be formed, with the setting most to blame
     * @deprecated Use {@link #match(Rows)}.
     */
    @Deprecated(since = "0.2.0")
    public Matched match(Panel panel, Progress progress) {
        return on(panel).match(progress);
    }

    /**
     * Takes up a design fixed earlier.
     *
     * @throws org.riskset.spi.InputException if it does not fit the panel
     * @deprecated This is plumbing for a {@link Panel}. A study takes up a design with {@code match.from}.
     */
    @Deprecated(since = "0.2.0")
    public Matched restore(Panel panel, SavedDesign saved) {
        return on(panel)
                .restore(
                        new SavedSets(
                                saved.source(),
                                saved.sets(),
                                saved.baseline(),
                                onset -> saved.reasons().get(onset.unit())),
                        Progress.NONE);
    }

    @SuppressWarnings("deprecation")
    private RiskSetMatching on(Panel panel) {
        if (!plan.variants().isEmpty() || plan.anticipation() > 0 || settings().reuse() || plan.matchesBlanks()) {
            throw new IllegalStateException(
                    "A Panel cannot serve reuse, matched blanks, anticipation or stress designs. Use Rows");
        }
        return on(new PanelAdapter(panel));
    }

    private RiskSetMatching on(PanelSource panel) {
        return new RiskSetMatching(plan, matcher, panel);
    }

    private Matching with(
            int anticipation, @Nullable String cluster, @Nullable Weighting weights, List<DesignVariant> variants) {
        return new Matching(
                new DesignPlan(
                        plan.settings(),
                        plan.windows(),
                        plan.seed(),
                        anticipation,
                        cluster,
                        weights,
                        variants,
                        plan.episodes(),
                        plan.censorsEnded()),
                matcher);
    }

    private Matching with(@Nullable Episodes episodes, boolean censorsEnded) {
        return new Matching(
                new DesignPlan(
                        plan.settings(),
                        plan.windows(),
                        plan.seed(),
                        plan.anticipation(),
                        plan.cluster(),
                        plan.weighting(),
                        plan.variants(),
                        episodes,
                        censorsEnded),
                matcher);
    }
}
