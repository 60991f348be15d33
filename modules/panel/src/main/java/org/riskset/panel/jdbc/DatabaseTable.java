package org.riskset.panel.jdbc;

import java.nio.file.Path;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.riskset.engine.Warehouse.Kind;
import org.riskset.panel.cell.CellText;
import org.riskset.panel.database.Database;
import org.riskset.panel.file.FileFormat;
import org.riskset.panel.file.FilePart;
import org.riskset.panel.file.RawTable;
import org.riskset.panel.file.StoredColumn;
import org.riskset.panel.jdbc.DatabaseCatalog.ListedColumn;
import org.riskset.panel.jdbc.DatabaseCatalog.ListedTable;
import org.riskset.spi.Progress;

/** A table or a view of a database. Its values mean what they would in Parquet. */
public final class DatabaseTable implements FileFormat {
    private static final int MOST_LISTED = 1000;
    private static final Set<Integer> WHOLE = Set.of(Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT);

    private final DatabaseSession session;
    private final ListedTable table;
    private final FilePart part;
    private final Progress progress;
    private final Map<List<Object>, String> copies = new HashMap<>();
    private String condition = "";
    private int most;

    /** The path is how the study names it. */
    DatabaseTable(DatabaseSession session, ListedTable table, String path, Progress progress) {
        this.session = session;
        this.table = table;
        this.progress = progress;
        part = new FilePart(Path.of(""), path, Map.of());
    }

    @Override
    public FilePart part() {
        return part;
    }

    @Override
    public List<String> columns() {
        return table.columns().stream().map(ListedColumn::name).toList();
    }

    @Override
    public boolean isFlat(int position) {
        ListedColumn column = table.columns().get(position);
        return column.type() != Types.ARRAY
                && column.type() != Types.STRUCT
                && (session.kind() != DatabaseKind.DUCKDB || StoredColumn.isFlat(column.typeName()));
    }

    @Override
    public String description() {
        return "a table of " + table.product();
    }

    /** The file of its database, if that has one. */
    public List<Path> files() {
        return session.files();
    }

    /** Has the database leave out the rows with other values in a column, if it stores that as whole numbers. */
    public void needOnly(String header, List<Long> values) {
        ListedColumn column = table.columns().get(columns().indexOf(header));
        if (WHOLE.contains(column.type()) && !values.isEmpty() && values.size() <= MOST_LISTED) {
            condition = " WHERE " + column.sql()
                    + values.stream().map(String::valueOf).collect(Collectors.joining(", ", " IN (", ")"))
                    + (session.kind() == DatabaseKind.SQLITE ? " OR typeof(" + column.sql() + ") <> 'integer'" : "");
        }
    }

    /** Cuts the table off after so many rows, for a draft to look over. */
    public void sample(int rows) {
        most = rows;
    }

    @Override
    public RawTable load(Database database, List<WantedColumn> wanted) {
        for (WantedColumn column : wanted) {
            if (!isFlat(column.position())) {
                throw part.problem("the column " + CellText.quote(columns().get(column.position()))
                        + " holds lists or records. Give it as plain numbers or text, in a view.");
            }
        }
        TableCopy copy = new TableCopy(database, session, part.name(), progress);
        String query = wanted.stream()
                .map(column -> table.columns().get(column.position()).sql())
                .collect(Collectors.joining(", ", "SELECT ", " FROM " + table.sql() + condition));
        List<Boolean> asText =
                wanted.stream().map(column -> column.kind() == Kind.TEXT).toList();
        String stored = copies.computeIfAbsent(List.of(query, asText, most), absent -> copy.of(query, asText, most));
        List<String> types = database.query("DESCRIBE " + stored, row -> row.getString("column_type"));
        List<RawTable.RawColumn> fields = new ArrayList<>();
        for (int i = 0; i < wanted.size(); i++) {
            String name = columns().get(wanted.get(i).position());
            fields.add(field(database, new StoredColumn(part, name, types.get(i), "f" + i, stored), wanted.get(i)));
        }
        return new RawTable(
                stored,
                "(SELECT *, rowid AS record FROM " + stored + ")",
                fields,
                condition.isEmpty()
                        ? database.count("SELECT count(*) FROM " + stored)
                        : copy.count("SELECT count(*) FROM " + table.sql()),
                RawTable.DecimalClues.NONE,
                record -> new RawTable.RowPlace(part, record + 1));
    }

    private RawTable.RawColumn field(Database database, StoredColumn column, WantedColumn wanted) {
        if (session.kind() == DatabaseKind.SQLITE) {
            return LooseColumn.field(database, column, wanted.kind());
        }
        return column.type().equals(CellCopy.INSTANT.type)
                ? column.instants(
                        database,
                        wanted.role(),
                        Objects.requireNonNullElse(session.declared().timeZone(), ""),
                        "the study names no time zone. Set databases."
                                + session.declared().name() + ".timeZone.")
                : column.field(database, wanted.kind(), false, false);
    }
}
