package org.riskset.engine.riskset;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.riskset.design.matching.ColumnSteadiness;
import org.riskset.engine.column.ColumnCatalog;
import org.riskset.engine.table.PanelColumn;
import org.riskset.spi.Covariate;

/** Finds the columns that go up and down, from the rows of some exposed units. */
final class UnsteadyColumns {
    /** The most values that are held at once. Records are gone through once for each batch of columns. */
    private static final int MOST_VALUES = 8_000_000;

    private UnsteadyColumns() {}

    /** The excerpt must hold the columns. */
    static Set<String> among(List<String> names, CheckedPanel panel, UnitExcerpt exposed) {
        ColumnCatalog catalog = panel.catalog;
        int periods = panel.layout.grid().count();
        List<PanelColumn> exact = catalog.columns(panel.plan.settings().exact());
        List<PanelColumn> columns = names.stream()
                .flatMap(name -> deciding(catalog.column(name), catalog))
                .distinct()
                .toList();
        Set<PanelColumn> unsteady = new HashSet<>();
        int batch = Math.max(1, MOST_VALUES / ColumnSteadiness.UNITS / periods);
        for (int from = 0; from < columns.size(); from += batch) {
            List<PanelColumn> some = columns.subList(from, Math.min(columns.size(), from + batch));
            List<Covariate> series = exposed.series(some, ColumnSteadiness.UNITS, periods);
            for (int place = 0; place < some.size(); place++) {
                if (!ColumnSteadiness.isSteady(
                        catalog.coded().typed(some.get(place).header(), series.get(place)),
                        periods,
                        exact.contains(some.get(place)))) {
                    unsteady.add(some.get(place));
                }
            }
        }
        return names.stream()
                .filter(name -> deciding(catalog.column(name), catalog).anyMatch(unsteady::contains))
                .collect(Collectors.toUnmodifiableSet());
    }

    /** An age is always steady. A propensity changes with its period's term, which a whole set shares, so its covariates decide. */
    private static Stream<PanelColumn> deciding(PanelColumn column, ColumnCatalog catalog) {
        List<PanelColumn> covariates = catalog.covariatesOf(column);
        if (!covariates.isEmpty()) {
            return covariates.stream().flatMap(covariate -> deciding(covariate, catalog));
        }
        return catalog.yearsSince(column) == null ? Stream.of(column) : Stream.empty();
    }
}
