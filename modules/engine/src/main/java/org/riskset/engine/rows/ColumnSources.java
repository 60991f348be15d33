package org.riskset.engine.rows;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.table.PanelColumn;

/** Where each column comes from that is not in the first table itself. */
public final class ColumnSources {
    private final Map<PanelColumn, ColumnSource> sources = new HashMap<>();
    private final Map<PanelColumn, Sql> stores = new HashMap<>();

    /** Says where a column comes from. */
    public void register(PanelColumn column, ColumnSource source) {
        sources.put(column, source);
    }

    /** Says that rows are to be stored once they have a column, and by what. */
    public void storeAfter(PanelColumn column, Sql sql) {
        stores.put(column, sql);
    }

    @Nullable
    Sql storeOf(PanelColumn column) {
        return stores.get(column);
    }

    /** Null for a column of the first table. */
    public @Nullable ColumnSource of(PanelColumn column) {
        return sources.get(column);
    }

    /** Some columns and all that they are made from, each after its inputs. */
    public List<PanelColumn> behind(Collection<PanelColumn> columns) {
        Set<PanelColumn> ordered = new LinkedHashSet<>();
        columns.forEach(column -> visit(column, ordered));
        return List.copyOf(ordered);
    }

    /** Whether a column, or any that it is made from, has a source of some kind. */
    public boolean anyBehind(Collection<PanelColumn> columns, Predicate<ColumnSource> kind) {
        return behind(columns).stream().map(sources::get).anyMatch(source -> source != null && kind.test(source));
    }

    /** Whether a column can change within a spell. */
    public boolean changesByPeriod(PanelColumn column) {
        return anyBehind(List.of(column), ColumnSource::needsPeriod);
    }

    /** Whether a column has one value for each unit, as one from a table joined by the id alone has. */
    public boolean isFixedByUnit(PanelColumn column, PanelColumn unit) {
        return !changesByPeriod(column)
                && behind(List.of(column)).stream().allMatch(input -> input.equals(unit) || sources.containsKey(input));
    }

    private void visit(PanelColumn column, Set<PanelColumn> ordered) {
        ColumnSource source = sources.get(column);
        if (source != null && !ordered.contains(column)) {
            source.inputs().forEach(input -> visit(input, ordered));
        }
        ordered.add(column);
    }
}
