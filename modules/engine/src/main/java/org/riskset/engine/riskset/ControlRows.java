package org.riskset.engine.riskset;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.riskset.engine.column.ColumnCatalog;
import org.riskset.engine.table.PanelColumn;

/** Chooses where one design reads its controls: in the panel as it lies, or in a {@link BaselineTable}. */
final class ControlRows {
    /** Every control that a set could take. */
    final EligibleRows candidates;

    /** Those behind the balance before matching. */
    final EligibleRows totalled;

    /** 1 if those are all the eligible controls. */
    final int sampledOneIn;

    ControlRows(CheckedPanel panel, MatchColumns match, List<PanelColumn> described, ExposedCells exposed) {
        ColumnCatalog catalog = panel.catalog;
        List<PanelColumn> numbers = Stream.of(match.values, match.bounded, described)
                .flatMap(List::stream)
                .toList();
        // Years since a date are summed without cutting a spell into periods, but they cannot be tested so.
        Stream<PanelColumn> read = Stream.concat(
                Stream.concat(match.deciding().stream(), panel.conditions.ofControls().stream()),
                numbers.stream().filter(column -> catalog.yearsSince(column) == null));
        Predicate<PanelColumn> expands =
                panel.layout.rows(null).isByPeriod() ? catalog::isCostly : catalog.sources()::changesByPeriod;
        if (read.anyMatch(expands)) {
            BaselineTable table = new BaselineTable(
                    panel,
                    Stream.concat(match.deciding().stream(), numbers.stream())
                            .distinct()
                            .toList(),
                    exposed);
            sampledOneIn = table.sampledOneIn();
            candidates = new EligibleRows(panel, table.rows());
            totalled = sampledOneIn == 1
                    ? candidates
                    : new EligibleRows(panel, table.rows().where(table.isSampled()));
        } else {
            sampledOneIn = 1;
            candidates = new EligibleRows(panel, null);
            totalled = candidates;
        }
    }
}
