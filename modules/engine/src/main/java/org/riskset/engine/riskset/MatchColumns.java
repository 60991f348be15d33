package org.riskset.engine.riskset;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.riskset.design.eligibility.DesignPlan;
import org.riskset.design.stratum.ExactStratum;
import org.riskset.engine.column.ColumnCatalog;
import org.riskset.engine.column.YearsSinceSql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;
import org.riskset.study.Origin;

/** The match columns as SQL reads them: the keys of a stratum, and the numbers that a matcher sees. */
final class MatchColumns {
    /** The exact columns, and any history of exposure. */
    final List<PanelColumn> exact;

    /** The {@code balance} and {@code caliper} columns. */
    final List<PanelColumn> bounded;

    /** For each of those, the number that a matcher is given. */
    final List<PanelColumn> values = new ArrayList<>();

    /** For each of those, a column that is blank just where it is, and that changes less often if it can. */
    final List<PanelColumn> presence = new ArrayList<>();

    private final boolean matchesBlanks;

    MatchColumns(ColumnCatalog catalog, DesignPlan plan, Origin origin) {
        exact = catalog.columns(plan.strata());
        bounded = catalog.columns(plan.settings().numericColumns());
        matchesBlanks = plan.matchesBlanks();
        for (PanelColumn column : bounded) {
            PanelColumn value = column.numeric()
                    ? column
                    : catalog.levels(column, origin.where("match.balance", column.header()))
                            .number();
            YearsSinceSql years = catalog.yearsSince(column);
            values.add(value);
            presence.add(years == null ? value : years.day());
        }
    }

    boolean matchesBlanks() {
        return matchesBlanks;
    }

    /** The columns that say which stratum a row is in, and whether it is in any. */
    List<PanelColumn> deciding() {
        return Stream.concat(exact.stream(), presence.stream()).toList();
    }

    /** SQL for each of a stratum's {@link ExactStratum#levels}, as the data store them. */
    List<String> keys() {
        List<String> keys = new ArrayList<>(exact.stream().map(PanelColumn::sql).toList());
        if (matchesBlanks) {
            presence.forEach(column -> keys.add("CASE WHEN " + column.sql() + " IS NULL THEN 1 ELSE 0 END"));
        }
        return keys;
    }

    /** SQL for one of the {@link #values} as a matcher is given it. */
    String value(PanelColumn column) {
        return matchesBlanks ? "coalesce(" + column.sql() + ", 0)" : column.sql();
    }

    /** SQL for whether a row has each number that it needs. */
    String hasNumbers() {
        return arePresent(presence);
    }

    /** SQL for whether a row has each exact column that it needs, going only by nulls. */
    String hasKeys() {
        return arePresent(exact);
    }

    /** SQL for whether two keys are the same. */
    String same(String key, String other) {
        return key + (matchesBlanks ? " IS NOT DISTINCT FROM " : " = ") + other;
    }

    /** DuckDB would split an AND, and test each part within the scan, which is slower where few rows fail. */
    private String arePresent(List<PanelColumn> columns) {
        return matchesBlanks || columns.isEmpty()
                ? "TRUE"
                : "(NOT "
                        + SqlText.any(columns.stream()
                                .map(column -> column.sql() + " IS NULL")
                                .toList()) + ")";
    }
}
