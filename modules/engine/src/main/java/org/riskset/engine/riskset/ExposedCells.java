package org.riskset.engine.riskset;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.riskset.design.Reason;
import org.riskset.design.eligibility.Eligibility;
import org.riskset.design.eligibility.PlacedUnits;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;
import org.riskset.spi.Covariate;

/** Where the exposed units stand at baseline, going by the exact columns that are cheap to read. No control elsewhere can join a set. */
final class ExposedCells {
    /** The column with those of a row's periods at which an exposed unit shares its cell. */
    static final String BITS = "exposed_bits";

    /** A wide choice is so many candidates in its period for each exposed unit, but for those of the rarest strata. */
    private static final int CANDIDATES_EACH = 250;

    /** It is also so many baselines for each control that the sets may take. A unit has several, and can serve once. */
    private static final int BASELINES_FOR_EACH_CONTROL = 80;

    /** Fewer exposed units say too little about the size of their stratum. */
    private static final int FEWEST_TO_JUDGE = 10;

    private final CheckedPanel panel;
    private final PlacedUnits exposed;
    private final int[] eligible;
    private final List<String> exact;
    private final List<String> names;

    /** An exact column that some exposed unit lacks is passed over, as blanks may match. */
    ExposedCells(CheckedPanel panel, PlacedUnits exposed, List<String> exact) {
        this.panel = panel;
        this.exposed = exposed;
        this.exact = exact;
        Eligibility eligibility = new Eligibility(panel.plan);
        eligible = IntStream.range(0, exposed.ids().size())
                .filter(row -> {
                    Reason reason = eligibility.whyNot(
                            exposed.histories().get(row),
                            exposed.periods().get(row),
                            exposed.failedCriterion(row) < 0,
                            panel.plan.matchesBlanks()
                                    || exact.stream()
                                            .noneMatch(
                                                    name -> exposed.column(name).isBlank(row)));
                    return reason == null || reason == Reason.NOT_OBSERVED;
                })
                .toArray();
        names = exact.stream()
                .filter(name -> isCheap(panel.catalog.column(name)))
                .filter(name -> Arrays.stream(eligible).noneMatch(exposed.column(name)::isBlank))
                .toList();
    }

    boolean hasSameColumns(ExposedCells other) {
        return names.equals(other.names);
    }

    /** A guess at the share of all baselines that lie in the cells. It is that of the exposed units who meet another in theirs. */
    double share() {
        long meeting = sizes(this::cell).filter(size -> size > 1).sum();
        return Math.min(1, (meeting + 2.0) / eligible.length);
    }

    /** The eligible baselines that leave a wide choice, if controls are spread over the strata as the exposed units are. */
    double baselinesForWideChoice() {
        long rare = sizes(row -> exact.stream()
                        .map(name -> exposed.column(name).value(row))
                        .toList())
                .sorted()
                .flatMap(size -> LongStream.generate(() -> size).limit(size))
                .skip(eligible.length / 20)
                .findFirst()
                .orElse(0);
        if (rare < FEWEST_TO_JUDGE) {
            return Double.POSITIVE_INFINITY;
        }
        double periods = panel.population.patterns().baselines().cardinality();
        return eligible.length
                * Math.max(
                        CANDIDATES_EACH * periods / rare,
                        (double) BASELINES_FOR_EACH_CONTROL
                                * panel.plan.settings().maxControls());
    }

    private LongStream sizes(IntFunction<List<?>> group) {
        return Arrays.stream(eligible)
                .mapToObj(group)
                .collect(Collectors.groupingBy(key -> key, Collectors.counting()))
                .values()
                .stream()
                .mapToLong(size -> size);
    }

    /** The rows that lie in some cell, each with its {@link #BITS}. The cells are stored under the given name. */
    PanelRelation among(PanelRelation rows, String table) {
        Sql sql = panel.sql;
        List<PanelColumn> keys = panel.catalog.columns(names);
        sql.upload(
                "exposed_levels",
                "period BIGINT" + SqlText.more(keys.size(), key -> "level_" + key + " STRING"),
                Arrays.stream(eligible).mapToObj(this::cell).distinct());
        StringBuilder spellings = new StringBuilder();
        List<String> stored = new ArrayList<>();
        List<String> same = new ArrayList<>(List.of(EligibleRows.block(rows) + " = cell_block"));
        for (int key = 0; key < keys.size(); key++) {
            PanelColumn column = keys.get(key);
            if (!column.numeric()) {
                spellings.append(
                        " JOIN " + panel.catalog.tables().values(column).labelled("stored_" + key, "level_" + key)
                                + " USING (level_" + key + ")");
            }
            stored.add((column.numeric() ? SqlText.asNumber("level_" + key) : "stored_" + key) + " AS cell_" + key);
            same.add(column.sql() + " = cell_" + key);
        }
        sql.keep(
                table,
                SqlText.of("""
                SELECT block AS cell_block{stored}, bit_or(period_bit) AS {bits} FROM exposed_levels JOIN {periods} USING (period){spellings} GROUP BY ALL
                """)
                        .with("stored", SqlText.more(stored, each -> each))
                        .with("bits", BITS)
                        .with("periods", EligibleRows.blockPeriods(rows.isByPeriod()))
                        .with("spellings", spellings));
        return rows.with(keys).join(table + " ON " + SqlText.all(same));
    }

    private List<Object> cell(int row) {
        List<Object> cell = new ArrayList<>(List.of((long) exposed.periods().get(row) - panel.plan.lag()));
        for (String name : names) {
            Covariate column = exposed.column(name);
            cell.add(
                    column.isNumeric()
                            ? Double.toString(column.value(row))
                            : Objects.requireNonNull(column.label(row)));
        }
        return cell;
    }

    private boolean isCheap(PanelColumn column) {
        return !panel.catalog.sources().changesByPeriod(column);
    }
}
