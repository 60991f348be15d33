package org.riskset.engine.column;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.riskset.engine.rows.ColumnSource;
import org.riskset.engine.rows.ColumnSources;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.DistinctValues;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.StudyTables;
import org.riskset.notation.CellLabels;
import org.riskset.spi.Covariate;
import org.riskset.spi.InputException;

/** The levels of a column of categories, and a column with each row's level as its number. */
public final class CategoryLevels {
    private static final int MOST = 100;

    private final List<String> labels;
    private final PanelColumn number;

    CategoryLevels(
            Sql sql, StudyTables tables, ColumnSources sources, PanelColumn column, boolean declared, String where) {
        DistinctValues values = tables.values(column);
        labels = values.texts().stream()
                .map(CellLabels::of)
                .filter(Objects::nonNull)
                .distinct()
                .sorted(Covariate.LEVEL_ORDER)
                .toList();
        Map<Boolean, List<String>> byKind = labels.stream()
                .collect(Collectors.partitioningBy(label -> label.matches("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)")));
        List<String> numbers = byKind.getOrDefault(true, List.of());
        List<String> words = byKind.getOrDefault(false, List.of());
        if (!declared && !numbers.isEmpty() && !words.isEmpty()) {
            throw new InputException(where + ": " + tables.where(column) + " mixes numbers such as " + numbers.get(0)
                    + " with \"" + words.get(0) + "\", which is not a number. Correct it, or make every value a word.");
        }
        if (labels.size() > MOST) {
            throw new InputException(where + ": " + tables.where(column) + " has " + labels.size()
                    + " levels, and the limit is " + MOST + ". Match it exactly, or coarsen it.");
        }
        number = PanelColumn.derived(sql, column.header(), "level_number");
        PanelColumn whole = PanelColumn.derived(sql, column.header(), "level");
        sources.register(
                whole,
                ColumnSource.lookingUp(
                        column,
                        List.of(whole),
                        () -> values.lookup(whole.sql() + " BIGINT", text -> {
                            String label = CellLabels.of(text);
                            return label == null ? null : List.of((long) labels.indexOf(label));
                        })));
        sources.register(number, ColumnSource.of(number, SqlText.asNumber(whole.sql()), List.of(whole), false));
    }

    /** The levels, in the order that numbers them. */
    public List<String> labels() {
        return labels;
    }

    /** Each row's level as its number; blank for a blank. */
    public PanelColumn number() {
        return number;
    }
}
