package org.riskset.engine.riskset;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DataAccount;
import org.riskset.design.balance.EligibleTotals;
import org.riskset.design.eligibility.DesignPlan;
import org.riskset.design.eligibility.PlacedUnits;
import org.riskset.design.eligibility.UnitHistory;
import org.riskset.design.matching.PanelSource;
import org.riskset.design.stratum.ExactStratum;
import org.riskset.design.stratum.PeriodMatcher;
import org.riskset.engine.column.ColumnCatalog;
import org.riskset.engine.column.RequiredColumns;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.DistinctValues;
import org.riskset.engine.table.LevelTwins;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.warehouse.OwnWarehouse;
import org.riskset.notation.CellLabels;
import org.riskset.spi.Covariate;
import org.riskset.spi.Progress;
import org.riskset.study.Exposure;

/** Serves a checked panel to the matching. */
public final class SqlPanel implements PanelSource {
    private final CheckedPanel panel;
    private final Sql sql;
    private final ColumnCatalog catalog;
    private final DesignPlan plan;
    private final RequiredColumns required;
    private final MatchColumns match;
    private final PairLimit pairs;
    private final Progress progress;
    private @Nullable ControlTotalling totalling;
    private final UndefinedValues undefined;
    private @Nullable UnitExcerpt matchedRows;
    private @Nullable PlacedUnits exposed;
    private @Nullable ControlRows controls;
    private Set<String> unsteady = Set.of();

    /** For one design. */
    public SqlPanel(CheckedPanel panel, RequiredColumns required, Progress progress) {
        this.panel = panel;
        this.required = required;
        this.progress = progress;
        sql = panel.sql;
        catalog = panel.catalog;
        plan = panel.plan;
        undefined = new UndefinedValues(panel);
        match = new MatchColumns(catalog, plan, panel.study.origin());
        pairs = new PairLimit(plan, required, panel.study.origin().where("match.maxControls"));
    }

    @Override
    public String time(int period) {
        return panel.layout.grid().axis().label(period);
    }

    @Override
    public int periods() {
        return panel.layout.grid().count();
    }

    @Override
    public PlacedUnits exposed() {
        SortedMap<Long, UnitHistory> histories = new TreeMap<>();
        sql.query(
                SqlText.of(
                        "SELECT unit_key, CAST(pattern AS BIGINT) FROM people JOIN (SELECT pattern FROM patterns WHERE is_exposed = 1) p USING (pattern)"),
                row -> histories.put(row.integer(0), panel.population.patterns().history((int) row.integer(1))));
        List<String> names = Stream.of(
                        plan.settings().columns().stream(),
                        plan.strata().stream(),
                        described().stream(),
                        Stream.ofNullable(plan.weights()))
                .flatMap(some -> some)
                .distinct()
                .toList();
        long[] keys = histories.entrySet().stream()
                .flatMapToLong(unit -> unit.getValue().onsets().mapToLong(onset -> unit.getKey()))
                .toArray();
        int[] periods =
                histories.values().stream().flatMapToInt(UnitHistory::onsets).toArray();
        List<String> judged = Stream.concat(
                        plan.variants().isEmpty() ? Stream.empty() : plan.settings().columns().stream(),
                        required.judged().stream())
                .distinct()
                .toList();
        List<PanelColumn> columns = new ArrayList<>(catalog.columns(names));
        columns.addAll(catalog.columns(judged));
        columns.addAll(panel.conditions.ofControls());
        columns.addAll(undefined.formulas());
        UnitReader reader = new UnitReader(panel, keys, periods, columns);
        undefined.warn(reader.excerpt(), "the exposed units");
        unsteady = UnsteadyColumns.among(judged, panel, reader.excerpt());
        exposed = reader.read(names, List.of(), List.of(), List.of(), true);
        return exposed;
    }

    @Override
    public List<String> described() {
        return required.described();
    }

    @Override
    public List<String> levels(String name) {
        PanelColumn column = catalog.column(name);
        return column.numeric()
                ? List.of()
                : catalog.levels(column, "match.balance").labels();
    }

    @Override
    public Set<String> unsteadyColumns() {
        return unsteady;
    }

    @Override
    public Set<String> outcomesFromExposureRecords() {
        Exposure exposure = Objects.requireNonNull(panel.study.data()).exposure();
        Set<String> tables = catalog.recordTables(exposure.column());
        return required.outcomes().stream()
                .filter(outcome -> !Collections.disjoint(tables, catalog.recordTables(outcome)))
                .collect(Collectors.toUnmodifiableSet());
    }

    @Override
    public boolean hasLeavingControls() {
        return panel.population.patterns().hasLeavers();
    }

    @Override
    public PeriodMatcher periodMatcher(DesignPlan walked, List<ExactStratum> strata, boolean withLeavers) {
        boolean own = walked.equals(plan);
        MatchColumns columns = own ? match : new MatchColumns(catalog, walked, panel.study.origin());
        EligibleRows rows = own ? controls().candidates : controls().ofSecond(walked, columns);
        if (own) {
            warnOfTwinLevels(strata);
        }
        if (rows == null) {
            StagedCandidates staged = new StagedCandidates(
                    controls(),
                    columns,
                    strata,
                    (stored, some) -> queries(counting(stored, columns, walked), strata, some, withLeavers),
                    progress);
            return pairs.counting(OwnWarehouse.periodMatcher(sql.warehouse(), staged));
        }
        CandidateQueries candidates = queries(
                own && controls().sample.isEveryone() ? totalling() : counting(rows, columns, walked),
                strata,
                strata,
                withLeavers);
        pairs.foresee(candidates);
        return pairs.counting(OwnWarehouse.periodMatcher(sql.warehouse(), candidates));
    }

    @Override
    public PlacedUnits matched(long[] keys, int[] periods, int spent, EligibleTotals totals) {
        if (controls != null) {
            controls.discardStages();
        }
        List<PanelColumn> columns = new ArrayList<>(catalog.columns(required.baseline()));
        columns.addAll(catalog.columns(required.outcomes()));
        columns.addAll(panel.sharedExposure);
        columns.addAll(panel.conditions.ofControls());
        columns.addAll(undefined.formulas());
        UnitReader reader = new UnitReader(panel, keys, periods, columns);
        matchedRows = reader.excerpt();
        undefined.warn(matchedRows, "the matched units");
        PlacedUnits units = reader.read(
                required.baseline(),
                required.atExposure(),
                required.outcomes(),
                panel.sharedExposure,
                panel.study.match().from() != null);
        progress.step("totalling the controls", 0, 0);
        EligibleRows.SpentUnits lost = spent == 0
                ? null
                : new EligibleRows.SpentUnits(reader.excerpt().rows(), uploadSpent(keys, periods, spent));
        totals.sampleOneIn(controls().sample.oneIn());
        totalling().addTo(totals, lost);
        return units;
    }

    @Override
    public boolean keepsTheDead() {
        return Objects.requireNonNull(panel.study.data()).death() != null;
    }

    @Override
    public Set<String> outcomesOfDeath() {
        return required.outcomes().stream().filter(catalog::readsDeath).collect(Collectors.toUnmodifiableSet());
    }

    @Override
    public void review(PlacedUnits units, long[] keys, int[] periods) {
        MatchedReview review = new MatchedReview(panel, units, keys, periods);
        review.warnOfUnobservedPasts(
                Stream.concat(catalog.columns(required.baseline()).stream(), panel.conditions.criteria().stream())
                        .toList());
        review.warnOfPartPeriods(Objects.requireNonNull(matchedRows).units());
    }

    @Override
    public List<UnitHistory> histories(int most) {
        return panel.population.units() <= most ? panel.population.patterns().everyUnit() : List.of();
    }

    @Override
    public Covariate typed(Covariate column) {
        return catalog.coded().typed(column.name(), column);
    }

    @Override
    public DataAccount account() {
        progress.step("counting the rows", 0, 0);
        return panel.account();
    }

    private ControlRows controls() {
        if (controls == null) {
            controls = new ControlRows(panel, match, catalog.columns(described()), Objects.requireNonNull(exposed));
        }
        return controls;
    }

    /** That behind the balance before matching. Without a sample, it also counts the candidates of the study's own strata. */
    private ControlTotalling totalling() {
        if (totalling == null) {
            totalling = new ControlTotalling(sql, catalog, controls().totalled, match, plan, covered());
        }
        return totalling;
    }

    private ControlTotalling counting(EligibleRows rows, MatchColumns columns, DesignPlan walked) {
        return new ControlTotalling(sql, catalog, rows, columns, walked, List.of());
    }

    private CandidateQueries queries(
            ControlTotalling counted, List<ExactStratum> strata, List<ExactStratum> asked, boolean withLeavers) {
        return new CandidateQueries(
                sql,
                counted,
                strata,
                asked,
                withLeavers,
                plan.lag(),
                catalog.tables().rows(0));
    }

    private List<String> covered() {
        return Stream.concat(plan.settings().numericColumns().stream(), described().stream())
                .distinct()
                .toList();
    }

    /** The levels are not named, since a misspelt one is rare and the warning is published. */
    private void warnOfTwinLevels(List<ExactStratum> strata) {
        for (int key = 0; key < match.exact.size(); key++) {
            PanelColumn column = match.exact.get(key);
            if (column.numeric()) {
                continue;
            }
            Set<String> levels = new HashSet<>();
            for (ExactStratum stratum : strata) {
                levels.add(stratum.levels().get(key));
            }
            DistinctValues ofControls = controls().sample.isEveryone()
                    ? totalling().levels(key)
                    : catalog.tables().values(column);
            ofControls.texts().stream()
                    .map(CellLabels::of)
                    .filter(Objects::nonNull)
                    .forEach(levels::add);
            if (!LevelTwins.among(levels).isEmpty()) {
                panel.log.warn(
                        LevelTwins.WARNING,
                        "Some levels of \"" + column.header()
                                + "\" are spelt almost alike, and do not match each other."
                                + " `riskset check` names them.");
            }
        }
    }

    /** A unit in a set is lost to every later period, and so to the baselines after its own. */
    private String uploadSpent(long[] keys, int[] periods, int spent) {
        PeriodMaskSql masks = panel.layout.grid().masks();
        sql.upload(
                "spent_units",
                "unit_key BIGINT, " + masks.declaration("spent_mask"),
                IntStream.range(0, spent).mapToObj(slot -> {
                    BitSet later = new BitSet();
                    later.set(Math.max(0, periods[slot] - plan.lag() + 1), periods());
                    return Stream.concat(Stream.of(keys[slot]), masks.split(later).stream())
                            .toList();
                }));
        return "spent_units";
    }
}
