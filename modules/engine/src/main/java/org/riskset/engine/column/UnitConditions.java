package org.riskset.engine.column;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Span;
import org.riskset.engine.history.PastValue;
import org.riskset.engine.sql.FixedPoint;
import org.riskset.engine.table.PanelColumn;
import org.riskset.study.DerivedColumn;
import org.riskset.study.EligibilityCriterion;
import org.riskset.study.RowFilter;
import org.riskset.study.Study;

/** What one study asks of its units' columns: {@code eligible} and {@code match.controlsHave}. Each is a column that is 1 where it is met. */
public final class UnitConditions {
    private static final String CONTROLS_HAVE = "match.controlsHave";

    private final ColumnCatalog catalog;
    private final Study study;
    private final List<PanelColumn> criteria = new ArrayList<>();
    private final @Nullable PanelColumn inOwnPeriod;
    private final @Nullable PanelColumn controlsHave;

    /** Asks for what they read. */
    UnitConditions(ColumnCatalog catalog, Study study) {
        this.catalog = catalog;
        this.study = study;
        for (EligibilityCriterion criterion : study.eligible()) {
            criteria.add(catalog.filters.want(
                    criterion.filter(),
                    "eligible." + criterion.name(),
                    PanelColumn.derived(catalog.sql, criterion.name(), "eligible"),
                    null));
        }
        RowFilter filter = study.match().controlsHave();
        inOwnPeriod = filter == null ? null : catalog.wantFilter(filter, CONTROLS_HAVE);
        controlsHave = filter == null ? null : PanelColumn.derived(catalog.sql, CONTROLS_HAVE, "controls_have");
    }

    /** The criteria, each under its name. */
    public List<PanelColumn> criteria() {
        return criteria;
    }

    /** In the row of a baseline, whether the unit meets {@code match.controlsHave} in the period of exposure; null if the study has none. */
    public @Nullable PanelColumn controlsHave() {
        return controlsHave;
    }

    /** All that a control must meet. */
    public List<PanelColumn> ofControls() {
        return Stream.concat(criteria.stream(), Stream.ofNullable(controlsHave)).toList();
    }

    /** What a criterion asks, in words. */
    public String words(int criterion) {
        return FilterWords.of(study.eligible().get(criterion).filter());
    }

    /** What {@code match.controlsHave} asks, in words; null if the study has none. */
    public @Nullable String controlsHaveWords() {
        RowFilter filter = study.match().controlsHave();
        return filter == null ? null : FilterWords.of(filter);
    }

    /** The period of exposure is read from the baseline, as a history of that one offset. */
    void bind() {
        if (controlsHave != null) {
            catalog.sources()
                    .register(
                            controlsHave,
                            catalog.histories()
                                    .define(new PastValue(
                                            controlsHave,
                                            inOwnPeriod,
                                            DerivedColumn.PastSummary.MAX,
                                            new Span(0, 0),
                                            catalog.lag(),
                                            values -> FixedPoint.FINE)));
        }
    }
}
