package org.riskset.panel.jdbc;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.riskset.engine.Warehouse.Kind;
import org.riskset.panel.database.Database;
import org.riskset.panel.file.RawTable.RawColumn;
import org.riskset.panel.file.StoredColumn;

/** A column of SQLite, which is typed by the cells that it holds. Where they differ, it is read as a workbook's is. */
final class LooseColumn {
    private LooseColumn() {}

    static RawColumn field(Database database, StoredColumn column, Kind kind) {
        List<StoredColumn> held = new ArrayList<>();
        for (String slot : List.of("whole BIGINT", "number DOUBLE", "text VARCHAR", "bytes BLOB")) {
            String[] parts = slot.split(" ", -1);
            String sql = column.sql() + "." + parts[0];
            if (database.count("SELECT count(" + sql + ") FROM " + column.from()) > 0) {
                held.add(new StoredColumn(column.part(), column.name(), parts[1], sql, column.from()));
            }
        }
        List<RawColumn> fields = held.stream()
                .map(slot -> slot.field(database, kind, false, false))
                .toList();
        if (fields.size() <= 1) {
            return fields.isEmpty() ? RawColumn.ofText(column.sql() + ".text") : fields.get(0);
        }
        List<String> numbers =
                fields.stream().map(RawColumn::number).filter(Objects::nonNull).toList();
        List<String> texts =
                fields.stream().map(RawColumn::text).filter(Objects::nonNull).toList();
        List<String> values = fields.stream()
                .map(field ->
                        field.type().equals("DOUBLE") ? RawColumn.asText(field.value()) : field.value() + "::VARCHAR")
                .toList();
        return new RawColumn(
                "VARCHAR",
                first(values),
                numbers.isEmpty() ? null : first(numbers),
                texts.isEmpty() ? null : first(texts));
    }

    private static String first(List<String> values) {
        return "coalesce(" + String.join(", ", values) + ")";
    }
}
