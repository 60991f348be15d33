package org.riskset.engine.rows;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.table.PanelColumn;

/** What adds columns to a relation: a joined table, a lookup, or a definition. */
public interface ColumnSource {
    /** The columns that must be there first. */
    List<PanelColumn> inputs();

    /** Adds those of its columns that are wanted. */
    PanelRelation addTo(PanelRelation relation, List<PanelColumn> wanted);

    /** The columns that come whenever one of them is wanted, as those of a joined table do. */
    default List<PanelColumn> inseparable() {
        return List.of();
    }

    /** Whether its values can change from period to period while its inputs stay the same. */
    default boolean needsPeriod() {
        return false;
    }

    /** Whether it reads a unit's other periods. That is costly, so it should be added only to the rows that need it. */
    default boolean looksBack() {
        return false;
    }

    /** A source that is one SQL expression of its inputs. */
    static ColumnSource of(PanelColumn column, String expression, List<PanelColumn> inputs, boolean needsPeriod) {
        return new ColumnSource() {
            @Override
            public List<PanelColumn> inputs() {
                return inputs;
            }

            @Override
            public PanelRelation addTo(PanelRelation relation, List<PanelColumn> wanted) {
                return relation.select(expression + " AS " + column.sql());
            }

            @Override
            public boolean needsPeriod() {
                return needsPeriod;
            }
        };
    }

    /** A source that looks some columns up by one input's value. The lookup is made when it is first needed. */
    static ColumnSource lookingUp(PanelColumn input, List<PanelColumn> answers, Supplier<String> lookup) {
        return new ColumnSource() {
            private @Nullable String made;

            @Override
            public List<PanelColumn> inputs() {
                return List.of(input);
            }

            @Override
            public List<PanelColumn> inseparable() {
                return answers;
            }

            @Override
            public PanelRelation addTo(PanelRelation relation, List<PanelColumn> wanted) {
                if (made == null) {
                    made = lookup.get();
                }
                return relation.leftJoin(made);
            }
        };
    }
}
