package org.riskset.engine.column;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.filter.StudyFilter;
import org.riskset.engine.filter.ValueTests;
import org.riskset.engine.rows.ColumnSource;
import org.riskset.engine.table.ColumnNames;
import org.riskset.engine.table.ColumnNeed;
import org.riskset.engine.table.PanelColumn;
import org.riskset.study.RowFilter;

/** The filters on the panel's rows, each as a column that is 1 where it holds. */
final class PanelFilters {
    private final ColumnCatalog catalog;
    private final Map<PanelColumn, NamedFilter> filters = new LinkedHashMap<>();

    private record NamedFilter(StudyFilter filter, ColumnNames names) {}

    PanelFilters(ColumnCatalog catalog) {
        this.catalog = catalog;
    }

    /** Asks for what a filter reads. It may stand within a definition, which its patterns then do not fit. */
    PanelColumn want(RowFilter stated, String key, PanelColumn column, @Nullable String within) {
        StudyFilter filter =
                new StudyFilter(stated, catalog.sql, catalog.log, catalog.dateFormat(), catalog.study.origin(), key);
        ColumnNames names = new NamesWithin(within);
        filter.names().stream()
                .filter(name -> names.fitting(name).isEmpty())
                .forEach(name -> catalog.tables()
                        .want(name, ColumnNeed.LEVELS, catalog.study.origin().where(key, name)));
        filter.want(names);
        filters.put(column, new NamedFilter(filter, names));
        return column;
    }

    /** Once the tables are loaded, says how the columns are worked out. */
    void bind() {
        ValueTests tests = new ValueTests(catalog.sql, catalog.tables(), catalog.sources());
        filters.forEach((column, each) -> each.filter().define(column, each.names(), tests));
    }

    ColumnSource source(PanelColumn column) {
        return Objects.requireNonNull(catalog.sources().of(column));
    }

    List<String> unusedCodes(PanelColumn column) {
        return Objects.requireNonNull(filters.get(column)).filter().unusedCodes();
    }

    void warnOfUnusedValues() {
        filters.values().forEach(each -> each.filter().warnOfUnusedValues(catalog.log));
    }

    /** The names as one definition sees them. */
    private final class NamesWithin implements ColumnNames {
        private final @Nullable String definition;

        NamesWithin(@Nullable String definition) {
            this.definition = definition;
        }

        @Override
        public List<String> fitting(String pattern) {
            return catalog.definitions.fitting(pattern, definition);
        }

        @Override
        public void want(String name, ColumnNeed need, String where) {
            catalog.want(name, need, where);
        }

        @Override
        public boolean isKey(String name) {
            return catalog.tables().isKey(name);
        }

        @Override
        public PanelColumn column(String name) {
            return catalog.column(name);
        }
    }
}
