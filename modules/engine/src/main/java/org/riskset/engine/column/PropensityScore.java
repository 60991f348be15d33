package org.riskset.engine.column;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DataAccount;
import org.riskset.engine.Warehouse;
import org.riskset.engine.record.RecordCounts;
import org.riskset.engine.rows.ColumnSource;
import org.riskset.engine.rows.PanelLayout;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.ColumnNeed;
import org.riskset.engine.table.PanelColumn;
import org.riskset.spi.InputException;
import org.riskset.study.DerivedColumn;

/** The log odds of exposure. It is fitted when it is first read, from {@code people} and {@code patterns}. */
final class PropensityScore extends Derivation implements ColumnSource {
    private static final long MOST_CONTROLS = 200_000;
    private static final long UNIT_LOTS = 1024;

    /** One row of the model. */
    private static final class Observation {
        final long key;
        final int period;
        final boolean exposed;
        final double[] values;

        Observation(Warehouse.Row row, int columns) {
            key = row.integer(0);
            period = (int) row.integer(1);
            exposed = row.integer(2) == 1;
            values = IntStream.range(0, columns)
                    .mapToDouble(c -> row.number(3 + c))
                    .toArray();
        }
    }

    private final Sql sql;
    private final List<String> patterns;
    private final List<PanelColumn> inputs = new ArrayList<>();
    private final List<List<String>> levels = new ArrayList<>();
    private DataAccount.@Nullable PropensityModel model;
    private String linearPart = "";
    private double sampled = 1;

    PropensityScore(ColumnCatalog catalog, DerivedColumn.Propensity definition) {
        super(catalog, definition, Needs.BASELINE);
        sql = catalog.sql;
        patterns = definition.covariates();
    }

    @Override
    List<String> reads() {
        return catalog.definitions.expanded(patterns, name);
    }

    @Override
    PanelColumn want() {
        return wantInputs(ColumnNeed.NUMBER_OR_CATEGORY);
    }

    /** Each design has its own possible controls, and so its own model. */
    @Override
    ColumnSource source(PanelColumn column) {
        model = null;
        inputs.clear();
        levels.clear();
        for (PanelColumn covariate : catalog.columns(reads())) {
            CategoryLevels category = covariate.numeric() ? null : catalog.levels(covariate, where());
            inputs.add(category == null ? covariate : category.number());
            levels.add(category == null ? List.of() : category.labels());
        }
        return this;
    }

    @Override
    String words() {
        return "the log odds of exposure, from a logistic model of " + String.join(", ", patterns) + " and the period";
    }

    @Override
    DataAccount.Definition account(PanelColumn column, @Nullable RecordCounts counts) {
        return new DataAccount.Definition(name, words(), null, null, List.of(), model());
    }

    private String alias() {
        return catalog.column(name).sql();
    }

    private DataAccount.PropensityModel model() {
        if (model == null) {
            model = fit(observations());
        }
        return model;
    }

    @Override
    public List<PanelColumn> inputs() {
        return inputs;
    }

    @Override
    public boolean needsPeriod() {
        return true;
    }

    @Override
    public PanelRelation addTo(PanelRelation relation, List<PanelColumn> wanted) {
        DataAccount.PropensityModel unused = model();
        return relation.leftJoin(alias() + "_terms USING (period)")
                .select(alias() + "_term" + linearPart + " AS " + alias());
    }

    /** Units are sampled first, which spares most of a large panel, and then their periods. */
    private List<Observation> observations() {
        PeriodMaskSql masks = catalog.layout().grid().masks();
        long[] possible = sql.counts(
                SqlText.of("""
                SELECT CAST(sum(unit_count) AS BIGINT), CAST(sum(unit_count * {periods}) AS BIGINT) FROM patterns WHERE {isControl}
                """)
                        .with("periods", masks.size("control_mask"))
                        .with("isControl", masks.isNotEmpty("control_mask")),
                2);
        long lots = Math.max(1, Math.min(UNIT_LOTS, UNIT_LOTS * MOST_CONTROLS / Math.max(1, possible[0])));
        long oneIn = Math.max(1, (long) Math.ceil((double) possible[1] * lots / UNIT_LOTS / MOST_CONTROLS));
        sampled = (double) lots / UNIT_LOTS / oneIn;
        String drawn = "unit_key % " + UNIT_LOTS + " < " + lots;
        String units = sql.newName("sampled_units");
        sql.keep(
                units,
                SqlText.of("""
                SELECT raw_id, unit_key, {exposedMask}, {controlMask} FROM people JOIN patterns USING (pattern)
                WHERE {drawn} OR {isExposed}
                """)
                        .with("exposedMask", masks.list("exposed_baselines"))
                        .with("isExposed", masks.isNotEmpty("exposed_baselines"))
                        .with("controlMask", masks.list("control_mask"))
                        .with("drawn", drawn));
        List<Observation> observations = new ArrayList<>();
        List<PanelColumn> criteria = withoutPropensities(catalog.conditions().criteria());
        List<PanelColumn> ofControls = withoutPropensities(catalog.conditions().ofControls());
        List<PanelColumn> read =
                Stream.concat(inputs.stream(), ofControls.stream()).toList();
        catalog.expect(read, units);
        String atOnset = masks.overlap("period_bit", "exposed_baselines") + " <> 0";
        String isDrawn = SqlText.of(
                        "({atOnset} OR ({controlBit} <> 0 AND {drawn} AND (unit_key % 1000003 + period * 1000033) % {oneIn} = 0))")
                .with("controlBit", masks.overlap("period_bit", "control_mask"))
                .with("drawn", drawn)
                .with("oneIn", oneIn)
                .with("atOnset", atOnset)
                .toString();
        SqlText query = SqlText.of("""
                SELECT unit_key, period, CAST(CASE WHEN {atOnset} THEN 1 ELSE 0 END AS BIGINT){values} FROM {rows} r
                WHERE {complete} AND CASE WHEN {atOnset} THEN {isEligible} ELSE {isControl} END
                """)
                .with("atOnset", atOnset)
                .with("values", SqlText.more(inputs, PanelColumn::sql))
                .with(
                        "rows",
                        catalog.layout().rows(units).byPeriod().where(isDrawn).with(read))
                .with(
                        "complete",
                        SqlText.all(inputs.stream()
                                .map(input -> input.sql() + " IS NOT NULL")
                                .toList()))
                .with("isEligible", PanelLayout.passes(criteria))
                .with("isControl", PanelLayout.passes(ofControls));
        sql.query(query, row -> observations.add(new Observation(row, inputs.size())));
        Set<Integer> periods = periodsOf(observations, true);
        periods.retainAll(periodsOf(observations, false));
        observations.removeIf(observation -> !periods.contains(observation.period));
        observations.sort(
                Comparator.<Observation>comparingInt(each -> each.period).thenComparingLong(each -> each.key));
        if (observations.isEmpty()) {
            throw new InputException(
                    where() + ": no period has both an exposed unit and a possible control with all of these columns.");
        }
        return observations;
    }

    /** A criterion may trim a propensity, and then cannot decide who is in its model. */
    private List<PanelColumn> withoutPropensities(List<PanelColumn> conditions) {
        return conditions.stream()
                .filter(condition ->
                        !catalog.sources().anyBehind(List.of(condition), PropensityScore.class::isInstance))
                .toList();
    }

    private static Set<Integer> periodsOf(List<Observation> observations, boolean exposed) {
        return observations.stream()
                .filter(each -> each.exposed == exposed)
                .map(each -> each.period)
                .collect(Collectors.toCollection(HashSet::new));
    }

    private DataAccount.PropensityModel fit(List<Observation> observations) {
        List<Integer> periods =
                observations.stream().map(each -> each.period).distinct().toList();
        List<List<Integer>> seen = IntStream.range(0, inputs.size())
                .mapToObj(c -> levels.get(c).isEmpty()
                        ? List.<Integer>of()
                        : observations.stream()
                                .map(each -> (int) each.values[c])
                                .distinct()
                                .sorted()
                                .toList())
                .toList();
        boolean[] exposed = new boolean[observations.size()];
        IntStream.range(0, exposed.length).forEach(row -> exposed[row] = observations.get(row).exposed);
        LogisticFit fit = new LogisticFit(
                observations.stream()
                        .mapToInt(each -> Collections.binarySearch(periods, each.period))
                        .toArray(),
                observations.stream().map(each -> terms(each.values, seen)).toList(),
                exposed);
        if (fit.separated) {
            catalog.log.warn(
                    "propensity-separated",
                    "In the model of " + name + ", a column all but tells the exposed from the controls,"
                            + " so some units have no counterpart. Its coefficient is held finite. Coarsen that column, or leave it out.");
        }
        keepPeriodTerms(periods, fit.intercepts);
        long cases = observations.stream().filter(each -> each.exposed).count();
        return new DataAccount.PropensityModel(
                cases, observations.size() - cases, sampled, coefficients(fit.slopes, seen));
    }

    /** A row's numbers, and an indicator of each level but the first. */
    private static double[] terms(double[] values, List<List<Integer>> seen) {
        DoubleStream.Builder terms = DoubleStream.builder();
        for (int c = 0; c < values.length; c++) {
            if (seen.get(c).isEmpty()) {
                terms.add(values[c]);
            }
            for (int level = 1; level < seen.get(c).size(); level++) {
                terms.add(seen.get(c).get(level) == values[c] ? 1 : 0);
            }
        }
        return terms.build().toArray();
    }

    /** Names the slopes, and writes them into the score's SQL. */
    private List<DataAccount.Coefficient> coefficients(double[] slopes, List<List<Integer>> seen) {
        List<PanelColumn> covariates = catalog.columns(reads());
        List<DataAccount.Coefficient> named = new ArrayList<>();
        StringBuilder sum = new StringBuilder();
        for (int c = 0; c < inputs.size(); c++) {
            String input = inputs.get(c).sql();
            if (seen.get(c).isEmpty()) {
                sum.append(" + ")
                        .append(SqlText.literal(slopes[named.size()]))
                        .append(" * ")
                        .append(input);
                named.add(new DataAccount.Coefficient(covariates.get(c).header(), null, slopes[named.size()]));
                continue;
            }
            double least = 0;
            sum.append(" + CASE WHEN ")
                    .append(input)
                    .append(" = ")
                    .append(seen.get(c).get(0))
                    .append(" THEN 0");
            for (int level : seen.get(c).subList(1, seen.get(c).size())) {
                double slope = slopes[named.size()];
                least = Math.min(least, slope);
                sum.append(" WHEN ")
                        .append(input)
                        .append(" = ")
                        .append(level)
                        .append(" THEN ")
                        .append(SqlText.literal(slope));
                named.add(new DataAccount.Coefficient(
                        covariates.get(c).header(), levels.get(c).get(level), slope));
            }
            // No exposed unit of the model has any other level, so it is taken to be as unlikely as the least likely.
            sum.append(" WHEN ")
                    .append(input)
                    .append(" IS NOT NULL THEN ")
                    .append(SqlText.literal(least))
                    .append(" END");
        }
        linearPart = sum.toString();
        return named;
    }

    /** A period without a term of its own holds no set, and gets the mean so that its units keep their true reason. */
    private void keepPeriodTerms(List<Integer> periods, double[] intercepts) {
        double mean = Arrays.stream(intercepts).average().orElseThrow();
        String table = alias() + "_terms";
        sql.upload(
                table + "_text",
                "period BIGINT, term STRING",
                IntStream.range(0, catalog.layout().grid().count()).mapToObj(period -> {
                    int index = Collections.binarySearch(periods, period);
                    return List.of(
                            (long) period, Double.toString((index < 0 ? mean : intercepts[index]) + Math.log(sampled)));
                }));
        sql.keep(
                table,
                SqlText.of("SELECT period, CAST(term AS DOUBLE) AS {column}_term FROM {column}_terms_text")
                        .with("column", alias()));
    }
}
