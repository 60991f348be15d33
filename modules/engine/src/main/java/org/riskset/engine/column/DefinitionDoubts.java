package org.riskset.engine.column;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.riskset.design.Span;
import org.riskset.design.Window;
import org.riskset.design.eligibility.DesignPlan;
import org.riskset.engine.table.PanelColumn;
import org.riskset.study.Exposure;
import org.riskset.study.Study;

/** Warns where a definition that is sound by itself does not suit a design's windows. */
public final class DefinitionDoubts {
    private DefinitionDoubts() {}

    /** Once the design's columns are bound. */
    public static void warn(ColumnCatalog catalog, RequiredColumns required, Study study, DesignPlan plan) {
        Exposure exposure = Objects.requireNonNull(study.data()).exposure();
        List<PanelColumn> baseline = Stream.concat(
                        catalog.columns(required.baseline()).stream(), required.conditions().criteria().stream())
                .toList();
        int latestRead = Stream.concat(
                        plan.windows().stream().map(Window::before),
                        catalog.behind(baseline, LookBackSql.class).stream().map(LookBackSql::over))
                .mapToInt(Span::to)
                .max()
                .orElseThrow();
        for (RecordTotalSql events : catalog.behind(List.of(catalog.column(exposure.column())), RecordTotalSql.class)) {
            Span confirmed = events.confirmed();
            int periods = confirmed == null ? 0 : catalog.layout().grid().periodsSpanning(confirmed.to());
            if (confirmed != null && latestRead >= -periods) {
                catalog.log.warn(
                        "confirmed-overlap",
                        "Exposure starts at the record that confirms \"" + events.name
                                + "\", so the first record lies up to "
                                + confirmed.to()
                                + " days earlier, within before or a history. The effect may have begun by then. To leave that time out, set data.exposure.anticipation: "
                                + periods + ", and end before and the histories ahead of it.");
            }
        }
        for (String outcome : required.outcomes()) {
            if (catalog.definitions.find(outcome) instanceof SinceSql) {
                plan.windows().stream()
                        .filter(window -> plan.windows().stream()
                                .noneMatch(other -> other.after()
                                        .equals(new Span(
                                                window.after().to(),
                                                window.after().to()))))
                        .forEach(
                                window -> catalog.log.warn(
                                        "risks-averaged",
                                        "\"" + outcome
                                                + "\" stays 1 once its date has come, so its effect in the window \""
                                                + window.name() + "\" is the mean of the differences in risk at each"
                                                + " period of after. For the difference at its end, add a window whose after is that last period alone."));
            }
        }
    }
}
