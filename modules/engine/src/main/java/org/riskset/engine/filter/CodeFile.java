package org.riskset.engine.filter;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.rows.ColumnSources;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.table.ColumnNeed;
import org.riskset.engine.table.DistinctValues;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.engine.table.StudyTables;
import org.riskset.notation.CellLabels;
import org.riskset.spi.InputException;
import org.riskset.study.Condition;
import org.riskset.study.RowFilter;
import org.riskset.study.Source;

/** Reads a code list from a column of a table. */
final class CodeFile {
    private final Sql sql;
    private final ReadingLog log;
    private final StudyTables table;
    private final String where;

    /** The key is where the study has the filter, and the last argument where it has this list. */
    CodeFile(Sql sql, ReadingLog log, Source source, String key, String where) {
        this.sql = sql;
        this.log = log;
        this.where = where;
        table = new StudyTables(sql, log);
        table.open(source, key);
    }

    /** The entries in the rows that meet a filter, or in all. */
    CodeList read(Condition.CodesFromFile list, @Nullable StudyFilter rows) {
        String name = list.column();
        boolean whole = list.whole();
        table.want(name, ColumnNeed.TEXT, where);
        if (rows != null) {
            rows.names().stream()
                    .filter(other -> table.fitting(other).isEmpty())
                    .forEach(absent -> table.want(absent, ColumnNeed.LEVELS, where));
            rows.want(table);
            narrow(list.where());
        }
        table.load();
        PanelColumn column = table.column(name);
        CodeColumn codes = CodeColumn.of(column, table, whole, log);
        List<String> cells = (rows == null ? table.values(column) : selected(column, rows))
                .texts().stream()
                        .filter(cell -> CellLabels.of(cell) != null)
                        .map(codes::cell)
                        .toList();
        if (rows != null && cells.isEmpty()) {
            throw log.addWarningsTo(new InputException(
                    where + ": no row of " + table.path(0) + " with a code meets the list's where."));
        }
        return CodeList.ofCells(cells, whole, table.where(column));
    }

    /** A vocabulary has millions of rows. With a second condition, leaving some out would change its warnings. */
    private void narrow(@Nullable RowFilter filter) {
        if (filter == null
                || filter.alternatives().size() != 1
                || filter.alternatives().get(0).size() != 1) {
            return;
        }
        filter.alternatives().get(0).forEach((column, condition) -> {
            if (condition instanceof Condition.OneOf listed) {
                table.needOnly(column, listed.values());
            }
        });
    }

    private DistinctValues selected(PanelColumn column, StudyFilter rows) {
        ColumnSources sources = new ColumnSources();
        PanelColumn passes = PanelColumn.derived(sql, where, "passes");
        rows.define(passes, table, new ValueTests(sql, table, sources));
        PanelRelation kept = PanelRelation.ofPeriods(sources, table.relation(0))
                .with(List.of(passes))
                .where(passes.sql() + " = 1");
        rows.warnOfUnusedValues(log);
        return new DistinctValues(sql, column.sql(), kept.toString());
    }
}
