package org.riskset.panel.parquet;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.riskset.notation.CellLabels;
import org.riskset.panel.database.Database;
import org.riskset.panel.file.FilePart;
import org.riskset.panel.file.StoredColumn;

/**
 * A column of a Parquet file.
 *
 * @param name as the file spells it
 * @param type DuckDB's
 * @param isInstant whether it holds moments in UTC, and not the time of a local clock
 * @param zone the zone that R or pandas saved with it, or an empty text
 * @param pandasType such as {@code period[W-SUN]}, or an empty text
 */
record ParquetColumn(String name, String type, boolean isInstant, String zone, String pandasType) {
    private record SchemaNode(String name, long children, boolean isInt96) {}

    /** The top-level columns. Their names come from the schema, as DuckDB renames those that differ only in case. */
    static List<ParquetColumn> of(Database database, FilePart part) {
        String file = Database.file(part.path());
        List<String> types =
                database.attempt("DESCRIBE FROM " + ParquetFile.scan(List.of(part)), row -> row.getString(2));
        List<SchemaNode> nodes = database.attempt(
                "SELECT name, num_children, type = 'INT96' FROM parquet_schema(" + file + ")",
                row -> new SchemaNode(row.getString(1), row.getLong(2), row.getBoolean(3)));
        Map<String, String> zones = new HashMap<>();
        Map<String, String> pandasTypes = new HashMap<>();
        Map<String, String> notes = new HashMap<>();
        database.attempt(
                "SELECT decode(key), try(decode(value)) FROM parquet_kv_metadata(" + file
                        + ") WHERE key IN ('pandas', 'ARROW:schema')",
                row -> Optional.ofNullable(notes.put(row.getString(1), row.getString(2))));
        if (notes.get("ARROW:schema") != null && types.stream().anyMatch(type -> type.startsWith("TIMESTAMP"))) {
            zones.putAll(ArrowZones.of(notes.get("ARROW:schema")));
        }
        String pandas = Objects.requireNonNullElse(notes.get("pandas"), "");
        if (pandas.contains("timezone") || pandas.contains("period[") || pandas.contains("datetime")) {
            for (List<String> column : pandasColumns(database, pandas)) {
                if (column.get(1).startsWith("datetime") || !column.get(2).isEmpty()) {
                    zones.merge(column.get(0), column.get(2), (arrow, other) -> arrow.isEmpty() ? other : arrow);
                }
                pandasTypes.put(column.get(0), column.get(1));
            }
        }
        List<ParquetColumn> columns = new ArrayList<>();
        // The schema lists a tree depth first, from its root.
        int at = 1;
        for (String type : types) {
            SchemaNode node = nodes.get(at);
            String zone = zones.get(node.name());
            boolean instant = type.equals("TIMESTAMP WITH TIME ZONE")
                    || (type.startsWith("TIMESTAMP") && (zone == null ? node.isInt96() : !zone.isEmpty()));
            columns.add(new ParquetColumn(
                    CellLabels.trim(node.name()),
                    type,
                    instant,
                    Objects.requireNonNullElse(zone, ""),
                    pandasTypes.getOrDefault(node.name(), "")));
            for (long open = 1; open > 0; at++) {
                open += nodes.get(at).children() - 1;
            }
        }
        return columns;
    }

    /** The name, type and zone of each. */
    private static List<List<String>> pandasColumns(Database database, String json) {
        return database.attempt(
                """
                SELECT coalesce(c ->> 'field_name', c ->> 'name', ''), coalesce(c ->> 'numpy_type', ''),
                       coalesce(c ->> '$.metadata.timezone', '')
                FROM (SELECT unnest(json_extract(%s, '$.columns[*]')) AS c)
                """.formatted(Database.literal(json)),
                row -> List.of(row.getString(1), row.getString(2), row.getString(3)));
    }

    boolean isFlat() {
        return StoredColumn.isFlat(type);
    }
}
