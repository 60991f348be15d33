package org.riskset.panel;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.riskset.engine.Warehouse;
import org.riskset.engine.warehouse.SelectiveInput;
import org.riskset.panel.jdbc.DatabaseTable;

/** A database's table as the engine sees it. It is loaded as a file is. */
record DatabaseInput(DatabaseTable table, FileInput asFile) implements SelectiveInput {
    @Override
    public List<String> columns() {
        return asFile.columns();
    }

    @Override
    public List<Path> files() {
        return table.files();
    }

    @Override
    public String format() {
        return asFile.format();
    }

    @Override
    public void needOnly(String header, List<Long> values) {
        table.needOnly(header, values);
    }

    @Override
    public Warehouse.Table load(Map<String, Warehouse.Kind> columns) {
        return asFile.load(columns);
    }

    @Override
    public Warehouse.Table load(Map<String, Warehouse.Kind> columns, Map<String, Warehouse.Role> keys) {
        return asFile.load(columns, keys);
    }
}
