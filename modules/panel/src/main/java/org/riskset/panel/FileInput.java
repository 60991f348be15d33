package org.riskset.panel;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.Warehouse;
import org.riskset.engine.warehouse.DictionaryTable;
import org.riskset.panel.file.ColumnRole;
import org.riskset.panel.read.DataFile;
import org.riskset.panel.read.LoadedTable;
import org.riskset.spi.Warning;

/** A data file as the engine sees it. */
record FileInput(DataFile file) implements Warehouse.Input {
    @Override
    public List<String> columns() {
        return file.columns();
    }

    @Override
    public List<Path> files() {
        return file.files();
    }

    @Override
    public String format() {
        return file.description();
    }

    @Override
    public Warehouse.Table load(Map<String, Warehouse.Kind> columns) {
        return load(columns, Map.of());
    }

    @Override
    public Warehouse.Table load(Map<String, Warehouse.Kind> columns, Map<String, Warehouse.Role> keys) {
        Map<String, ColumnRole> roles = new HashMap<>();
        keys.forEach((header, role) -> roles.put(header, ColumnRole.valueOf(role.name())));
        return new FileTable(file.load(columns, roles));
    }

    @Override
    public List<Warning> warnings() {
        return file.warnings();
    }

    private record FileTable(LoadedTable table) implements DictionaryTable {
        /** DuckDB works a function out once for each entry only in a dictionary up to this size. */
        private static final int LARGEST_DICTIONARY = 20_000;

        /** It searches a map from end to end. */
        private static final int LARGEST_MAP = 256;

        @Override
        public boolean suitsMap(String header, int values, int entries) {
            return table.hasDictionary(header) && values < LARGEST_DICTIONARY && entries <= LARGEST_MAP;
        }

        @Override
        public String mapOf(String stored, String keys, String answers) {
            return table.mapOf(stored, keys, answers);
        }

        @Override
        public @Nullable String isAmong(String header, String id, String stored, String ids) {
            return table.hasDictionary(header) ? table.isAmong(id, stored, ids) : null;
        }

        @Override
        public String relation() {
            return table.relation();
        }

        @Override
        public String alias(String header) {
            return table.alias(header);
        }

        @Override
        public boolean isNumeric(String header) {
            return table.isNumeric(header);
        }

        @Override
        public long rows() {
            return table.rows();
        }

        @Override
        public @Nullable String firstRow(String condition) {
            return table.firstRow(condition);
        }
    }
}
