package org.riskset.engine.filter;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.riskset.engine.rows.ColumnSource;
import org.riskset.engine.rows.ColumnSources;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.StudyTables;
import org.riskset.notation.CellLabels;
import org.riskset.spi.InputException;

/**
 * Judges each distinct value of a column once, by all the conditions on that column, and has SQL look the verdicts up
 * as the bits of one number.
 */
public final class ValueTests {
    private static final int BLANK_BIT = 60;

    private final Sql sql;
    private final StudyTables tables;
    private final ColumnSources sources;
    private final Map<PanelColumn, Verdicts> open = new HashMap<>();

    /** For the columns of some tables. */
    public ValueTests(Sql sql, StudyTables tables, ColumnSources sources) {
        this.sql = sql;
        this.tables = tables;
        this.sources = sources;
    }

    ColumnSources sources() {
        return sources;
    }

    /** SQL for whether a column meets a condition, which is null for a blank. The inputs gain what it reads. */
    String test(PanelColumn column, ValueCondition condition, Collection<PanelColumn> inputs, String where) {
        inputs.add(column);
        String direct = column.numeric() ? condition.onNumber(column.sql()) : null;
        if (direct != null) {
            return direct;
        }
        if (column.isDerived() && column.numeric()) {
            throw new InputException(where + ": \"" + column.header() + "\" is a number, and holds no dates or codes.");
        }
        Verdicts verdicts = open.get(column);
        if (verdicts == null || verdicts.made || verdicts.conditions.size() == BLANK_BIT) {
            verdicts = new Verdicts(column);
            open.put(column, verdicts);
        }
        verdicts.conditions.put(verdicts.conditions.size(), condition);
        inputs.add(verdicts.bits);
        return SqlText.of("""
                        (CASE WHEN {verdicts} = {blank} OR {column} IS NULL THEN NULL
                              ELSE (coalesce({verdicts}, 0) & {bit}) <> 0 END)""")
                .with("verdicts", verdicts.bits.sql())
                .with("blank", 1L << BLANK_BIT)
                .with("column", column.sql())
                .with("bit", 1L << (verdicts.conditions.size() - 1))
                .toString();
    }

    /** The conditions on one column. A value that fails them all has no row in the lookup. */
    private final class Verdicts {
        final PanelColumn bits;
        final Map<Integer, ValueCondition> conditions = new TreeMap<>();
        boolean made;

        Verdicts(PanelColumn column) {
            bits = PanelColumn.derived(sql, column.header(), "verdicts");
            sources.register(bits, ColumnSource.lookingUp(column, List.of(bits), () -> lookup(column)));
        }

        private String lookup(PanelColumn column) {
            made = true;
            ValueVerdicts verdicts = new ValueVerdicts(column, tables, conditions);
            return verdicts.values().lookup(bits.sql() + " BIGINT", text -> {
                if (CellLabels.of(text) == null) {
                    return List.of(1L << BLANK_BIT);
                }
                BitSet passed = verdicts.passed(text);
                return passed.isEmpty() ? null : List.of(passed.toLongArray()[0]);
            });
        }
    }
}
