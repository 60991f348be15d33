package org.riskset.engine.exposure;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.eligibility.DesignPlan;
import org.riskset.engine.column.ColumnCatalog;
import org.riskset.engine.rows.PanelLayout;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.table.ReadingLog;
import org.riskset.spi.InputException;
import org.riskset.study.Data;
import org.riskset.study.Study;

/** The study's units: who they are, when they are exposed, and when they can be controls. */
public final class Population {
    private final HistoryPatterns patterns;
    private final CohortCounts cohorts;
    private final @Nullable Relatives relatives;
    private final Set<String> eventLevels;

    /** Reads the units of a panel that is prepared. The columns are those read in the period of exposure. */
    public Population(
            Sql sql,
            ColumnCatalog catalog,
            UnitTable units,
            PanelLayout layout,
            Study study,
            DesignPlan plan,
            List<String> atExposure,
            ReadingLog log) {
        Data data = Objects.requireNonNull(study.data());
        units.keep(plan.ties(), log);
        HistoryColumns histories = new HistoryColumns(data, layout.grid(), plan);
        relatives = data.exposure().viaGroup() == null ? null : new Relatives(sql, histories, plan.lag(), log);
        cohorts = new CohortCounts(histories, layout.grid());
        patterns =
                new HistoryPatterns(sql, units, histories, plan, layout.grid().count(), cohorts);
        if (cohorts.observed() == 0) {
            throw log.addWarningsTo(new InputException(
                    data.where() != null
                            ? study.origin().where("data.where") + ": no row of "
                                    + catalog.tables().path(0) + " meets these conditions."
                            : study.origin().where("data.span") + ": no row of "
                                    + catalog.tables().path(0) + " lies in the study's periods, "
                                    + layout.grid().axis().description() + "."));
        }
        cohorts.describe(data.exposure(), catalog.column(data.exposure().column()), log);
        List<String> changing = atExposure.stream()
                .filter(name -> !catalog.isKnownAtBaselineOnly(name))
                .toList();
        eventLevels = relatives == null || changing.isEmpty()
                ? Set.of()
                : new EventLevels(sql, layout, histories).among(changing, catalog, log);
        Stream.of("units", histories.table()).distinct().forEach(sql::discard);
    }

    /** The distinct histories. */
    public HistoryPatterns patterns() {
        return patterns;
    }

    /** Every unit that has a row. */
    public long units() {
        return cohorts.units();
    }

    /** Those that have a period left after any filter. */
    public long observed() {
        return cohorts.observed();
    }

    /** Their onsets by the last period. */
    public long exposed() {
        return cohorts.exposed();
    }

    /** How a unit was exposed through a group; null if it was not. */
    public Relatives.@Nullable GroupExposure exposureThroughGroup(long key) {
        return relatives == null ? null : relatives.exposureOf(key);
    }

    /** The columns that describe an event, and so are read from the member of a group who had it. */
    public Set<String> eventLevels() {
        return eventLevels;
    }
}
