package org.riskset.engine.riskset;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.engine.column.RequiredColumns;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;
import org.riskset.notation.Timeline;
import org.riskset.study.Data;

/** The person-period table that a study analyses, as a query. */
public final class PanelTable {
    private final List<String> headers = new ArrayList<>();
    private final SqlText query;

    /**
     * Describes the table.
     *
     * @param ids the units that it holds; null for all
     */
    public PanelTable(CheckedPanel panel, RequiredColumns required, @Nullable Collection<String> ids) {
        Sql sql = panel.sql;
        Data data = Objects.requireNonNull(panel.study.data());
        List<PanelColumn> columns = Stream.of(
                        Stream.ofNullable(data.exposure().viaGroup()),
                        required.baseline().stream(),
                        required.outcomes().stream())
                .flatMap(names -> names.map(panel.catalog::column))
                .collect(Collectors.toCollection(ArrayList::new));
        columns.addAll(panel.catalog.derived());
        PanelColumn time = data.spell() == null ? panel.catalog.tables().column(data.time()) : null;
        List<PanelColumn> shown = columns.stream()
                .distinct()
                .filter(column -> !column.equals(panel.unit) && !column.equals(time))
                .toList();
        List<String> taken = Stream.concat(Stream.of(panel.unit), shown.stream())
                .map(PanelColumn::header)
                .toList();
        headers.addAll(List.of(
                panel.unit.header(),
                time == null ? unused(data.period(), taken) : time.header(),
                unused("exposure_start", taken)));
        shown.forEach(column -> headers.add(column.header()));
        List<PanelColumn> criteria = panel.conditions.criteria();
        criteria.forEach(criterion -> headers.add(unused("eligible: " + criterion.header(), headers)));
        List<PanelColumn> written =
                Stream.concat(shown.stream(), criteria.stream()).toList();

        Timeline axis = panel.layout.grid().axis();
        sql.upload(
                "period_names",
                "period BIGINT, period_name STRING",
                IntStream.range(0, axis.periods()).mapToObj(period -> List.of((long) period, axis.label(period))));
        List<List<Object>> starts = new ArrayList<>();
        sql.query(SqlText.of("SELECT pattern FROM patterns"), row -> {
            int start = panel.population.patterns().ownEvent((int) row.integer(0));
            if (start != Sample.NEVER) {
                starts.add(List.of(row.integer(0), axis.label(start)));
            }
        });
        sql.upload("start_names", "pattern BIGINT, start_name STRING", starts.stream());
        PanelRelation rows = panel.layout.rows(null).join("people USING (raw_id)");
        if (ids != null) {
            sql.upload(
                    "shown_keys",
                    "unit_key BIGINT",
                    ids.stream().distinct().map(id -> List.of(panel.plan.ties().hash(id))));
            sql.keep("shown_units", SqlText.of("SELECT * FROM people JOIN shown_keys USING (unit_key)"));
            rows = panel.layout.rows("shown_units");
        }
        query = SqlText.of("""
                        SELECT {id} AS id, period_name, start_name{columns}
                        FROM {rows} r JOIN period_names USING (period) LEFT JOIN start_names USING (pattern) ORDER BY 1, period
                        """)
                .with("id", panel.catalog.tables().isWhole(panel.unit) ? "raw_id" : sql.label("raw_id"))
                .with("columns", SqlText.more(written, PanelColumn::sql))
                .with("rows", rows.with(written).byPeriod());
    }

    /** The columns' names: the unit, the period, the start of the unit's own event, and those that the study uses. */
    public List<String> headers() {
        return headers;
    }

    /** The rows, by unit and period. */
    public String sql() {
        return query.toString();
    }

    private static String unused(String name, List<String> taken) {
        return taken.stream().anyMatch(name::equalsIgnoreCase) ? unused(name + "_", taken) : name;
    }
}
