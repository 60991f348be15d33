package org.riskset.engine.riskset;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.eligibility.DesignPlan;
import org.riskset.design.eligibility.PlacedUnits;
import org.riskset.engine.column.ColumnCatalog;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;

/**
 * Chooses where one study reads its controls: in the panel as it lies, or in a {@link BaselineTable}. In a large panel, a
 * {@link ControlSample} stands for the controls before matching. The main design's sets never depend on these choices.
 */
final class ControlRows {
    /** The baselines of a sample, and the most that are cut out of spells or given a history only to be summed. */
    private static final long SAMPLE_SIZE = 1_000_000;

    /** The most baselines that are summed where they lie. */
    private static final long MOST_SUMMED = 100_000_000;

    /** With more candidates, a second pass over the panel costs less than storing them. */
    private static final long MOST_STORED = 20_000_000;

    /** Candidates that need storing are asked for in stages once they are likely to be so many times the sample's limit. */
    private static final int STAGED_FROM = 20;

    /** Histories are worked out for so many times the sample's limit at once. */
    private static final int SLICE_SIZE = 4;

    /** Every control that a set could take; null if they are {@link StagedCandidates}. */
    final @Nullable EligibleRows candidates;

    /** Where those lie. */
    final ExposedCells cells;

    /** Those behind the balance before matching. */
    final EligibleRows totalled;

    /** Which of the eligible controls those are. */
    final ControlSample sample;

    private final CheckedPanel panel;
    private final PlacedUnits exposed;
    private final long baselines;
    private final List<BaselineTable> stages = new ArrayList<>();
    private final long sliceSize;
    private long sampledBaselines;

    ControlRows(CheckedPanel panel, MatchColumns match, List<PanelColumn> described, PlacedUnits exposed) {
        this.panel = panel;
        this.exposed = exposed;
        cells = new ExposedCells(panel, exposed, panel.plan.settings().exact());
        baselines = panel.sql.count(SqlText.of("SELECT CAST(sum(unit_count * {periods}) AS BIGINT) FROM patterns")
                .with("periods", panel.layout.grid().masks().size("control_mask")));
        boolean expands = wouldExpand(match, described);
        long most = Math.max(1, Long.getLong("riskset.sampleAbove", expands ? SAMPLE_SIZE : MOST_SUMMED));
        sliceSize = SLICE_SIZE * Math.min(most, SAMPLE_SIZE);
        sample = new ControlSample(
                baselines <= most ? 1 : Math.toIntExact((baselines - 1) / Math.min(most, SAMPLE_SIZE) + 1));
        if (sample.isEveryone() && !expands) {
            totalled = new EligibleRows(panel, null);
            candidates = totalled;
            return;
        }
        BaselineTable all = new BaselineTable(panel, "totalled_baselines", columns(match, described), sample, null);
        boolean staged = !sample.isEveryone() && candidateGuess() > STAGED_FROM * (double) most && canBeStaged(match);
        BaselineTable near = sample.isEveryone() || staged
                ? all
                : table("candidate_baselines", match, ControlSample.EVERYONE, cells);
        BaselineTable.fill(
                Stream.of(all, near).filter(Objects::nonNull).distinct().toList(), sliceSize);
        sampledBaselines = all.size();
        totalled = rowsOf(all);
        candidates = staged ? null : sample.isEveryone() ? totalled : rowsOf(near);
    }

    /** A rough guess at the number of the candidates. */
    double candidateGuess() {
        return baselines * cells.share();
    }

    /** Stores those of the candidates that lie in some cells. */
    EligibleRows stored(MatchColumns match, WantedCells within) {
        BaselineTable table =
                new BaselineTable(panel, "staged_baselines", columns(match, List.of()), ControlSample.EVERYONE, within);
        BaselineTable.fill(List.of(table), sliceSize);
        stages.add(table);
        return rowsOf(table);
    }

    /** Gives back the memory of all that was {@link #stored}, which must have served. */
    void discardStages() {
        stages.forEach(BaselineTable::discard);
        stages.clear();
    }

    /**
     * The candidates of a second design with fewer exact columns. Its strata may hold nearly the whole panel, so they come
     * from a sample if that still leaves each exposed unit a wide choice. Null as for {@link #candidates}.
     */
    @Nullable
    EligibleRows ofSecond(DesignPlan second, MatchColumns match) {
        if (sample.isEveryone()) {
            return candidates;
        }
        ExposedCells wider = new ExposedCells(panel, exposed, second.settings().exact());
        if (wider.hasSameColumns(cells)) {
            return candidates;
        }
        double spare = sampledBaselines * sample.oneIn() / wider.baselinesForWideChoice();
        if (spare >= sample.oneIn()) {
            return totalled;
        }
        BaselineTable table = table("second_baselines", match, new ControlSample((int) Math.max(1, spare)), wider);
        BaselineTable.fill(Stream.ofNullable(table).toList(), sliceSize);
        return rowsOf(table);
    }

    /** Null if the candidates are better read where they lie. */
    private @Nullable BaselineTable table(String name, MatchColumns match, ControlSample among, ExposedCells within) {
        return wouldExpand(match, List.of()) || baselines * within.share() / among.oneIn() <= MOST_STORED
                ? new BaselineTable(panel, name, columns(match, List.of()), among, within.all(match))
                : null;
    }

    /** Stages save the costly columns of the controls that are far in a cheap one. */
    private boolean canBeStaged(MatchColumns match) {
        return wouldExpand(match, List.of())
                && match.bounded.stream().anyMatch(column -> column.numeric() && !panel.catalog.isCostly(column));
    }

    private EligibleRows rowsOf(@Nullable BaselineTable table) {
        return new EligibleRows(panel, table == null ? null : table.rows());
    }

    private static List<PanelColumn> columns(MatchColumns match, List<PanelColumn> described) {
        return Stream.of(match.deciding(), match.values, match.bounded, described)
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    /** Years since a date are summed without cutting a spell into periods, but they cannot be tested so. */
    private boolean wouldExpand(MatchColumns match, List<PanelColumn> described) {
        ColumnCatalog catalog = panel.catalog;
        Predicate<PanelColumn> expands =
                panel.layout.rows(null).isByPeriod() ? catalog::isCostly : catalog.sources()::changesByPeriod;
        return match.deciding().stream().anyMatch(expands)
                || panel.conditions.ofControls().stream().anyMatch(expands)
                || columns(match, described).stream()
                        .filter(column -> catalog.yearsSince(column) == null)
                        .anyMatch(expands);
    }
}
