package org.riskset.panel.jdbc;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.riskset.panel.cell.CellText;
import org.riskset.spi.InputException;
import org.riskset.study.spelling.NameSearch;

/** Finds a study's names among those that a database lists. Only the listed ones, quoted, ever reach a query. */
public final class DatabaseCatalog {
    private final DatabaseSession session;
    private final Connection connection;
    private final String where;

    /**
     * A column.
     *
     * @param sql its quoted name
     * @param type one of {@link java.sql.Types}
     * @param typeName what the database calls that
     */
    public record ListedColumn(String name, String sql, int type, String typeName) {}

    /**
     * A table or a view.
     *
     * @param sql its quoted name
     * @param product the kind of database, for a person
     */
    public record ListedTable(String sql, List<ListedColumn> columns, String product) {}

    /** The place is the start of a message. */
    public DatabaseCatalog(DatabaseSession session, String where) {
        this.session = session;
        this.where = where;
        connection = session.connection();
    }

    /** The names of the tables and views in the study's schema, in order. */
    public List<String> tables() {
        try {
            return tables(ownSchema());
        } catch (SQLException failure) {
            throw session.failed(where, failure);
        }
    }

    /** A table of the study's schema or, as {@code schema.table}, of another. */
    public ListedTable table(String written) {
        try {
            String schema = ownSchema();
            String name = written;
            List<String> tables = tables(schema);
            int dot = written.indexOf('.');
            Optional<String> other = dot > 0 && among(tables, written).isEmpty()
                    ? among(schemas(), written.substring(0, dot))
                    : Optional.empty();
            if (other.isPresent()) {
                schema = other.get();
                name = written.substring(dot + 1);
                tables = tables(schema);
            }
            Optional<String> found = among(tables, name);
            if (found.isEmpty()) {
                throw new InputException(where + ": " + session.declared().name() + " has no table or view "
                        + CellText.quote(name) + (schema == null ? "" : " in the schema " + schema) + ". "
                        + NameSearch.suggest(name, tables));
            }
            String sql = (schema == null ? "" : quoted(schema) + ".") + quoted(found.get());
            if (session.kind() == DatabaseKind.DUCKDB) {
                sql = quoted(connection.getCatalog()) + "." + sql;
            }
            return new ListedTable(
                    sql,
                    session.kind().isFile() ? selectedColumns(sql) : listedColumns(schema, found.get()),
                    connection.getMetaData().getDatabaseProductName());
        } catch (SQLException failure) {
            throw session.failed(where, failure);
        }
    }

    private @Nullable String ownSchema() throws SQLException {
        String stated = session.declared().schema();
        if (stated == null) {
            return connection.getSchema();
        }
        List<String> schemas = schemas();
        return session.kind() == DatabaseKind.SQLITE && stated.equals("main")
                ? null
                : among(schemas, stated)
                        .orElseThrow(() -> new InputException(
                                where + ": " + session.declared().name() + " has no schema " + CellText.quote(stated)
                                        + ". " + NameSearch.suggest(stated, schemas)));
    }

    private List<String> schemas() throws SQLException {
        List<String> names = new ArrayList<>();
        try (ResultSet rows = connection.getMetaData().getSchemas()) {
            while (rows.next()) {
                names.add(rows.getString("TABLE_SCHEM"));
            }
        }
        return names.stream().distinct().toList();
    }

    private List<String> tables(@Nullable String schema) throws SQLException {
        List<String> names = new ArrayList<>();
        try (ResultSet rows = connection.getMetaData().getTables(connection.getCatalog(), pattern(schema), "%", null)) {
            while (rows.next()) {
                boolean inSchema = isIn(rows, schema);
                String name = rows.getString("TABLE_NAME");
                String type = String.valueOf(rows.getString("TABLE_TYPE")).toUpperCase(Locale.ROOT);
                if (inSchema && type.matches("(?!SYSTEM).*(TABLE|VIEW|SYNONYM|ALIAS)")) {
                    names.add(name);
                }
            }
        }
        return names.stream().distinct().sorted().toList();
    }

    /** A user who may read only some columns of a table may not select them all, even for no rows. */
    private List<ListedColumn> listedColumns(@Nullable String schema, String table) throws SQLException {
        List<ListedColumn> columns = new ArrayList<>();
        DatabaseMetaData about = connection.getMetaData();
        try (ResultSet rows = about.getColumns(connection.getCatalog(), pattern(schema), pattern(table), "%")) {
            while (rows.next()) {
                if (isIn(rows, schema) && table.equals(rows.getString("TABLE_NAME"))) {
                    columns.add(column(
                            rows.getString("COLUMN_NAME"), rows.getInt("DATA_TYPE"), rows.getString("TYPE_NAME")));
                }
            }
        }
        return columns;
    }

    private List<ListedColumn> selectedColumns(String table) throws SQLException {
        List<ListedColumn> columns = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet none = statement.executeQuery("SELECT * FROM " + table + " LIMIT 0")) {
            ResultSetMetaData about = none.getMetaData();
            for (int i = 1; i <= about.getColumnCount(); i++) {
                columns.add(column(about.getColumnLabel(i), about.getColumnType(i), about.getColumnTypeName(i)));
            }
        }
        return columns;
    }

    private ListedColumn column(String name, int type, @Nullable String typeName) throws SQLException {
        return new ListedColumn(name.strip(), quoted(name), type, Objects.requireNonNullElse(typeName, ""));
    }

    private static boolean isIn(ResultSet row, @Nullable String schema) throws SQLException {
        return schema == null || schema.equals(row.getString("TABLE_SCHEM"));
    }

    /** Drivers differ in how a pattern is escaped, so this one may fit more names than the given one. */
    private static @Nullable String pattern(@Nullable String name) {
        return name == null ? null : name.replaceAll("[\\\\\\[]", "_");
    }

    private static Optional<String> among(List<String> known, String name) {
        int[] found = NameSearch.find(known, name);
        return found.length == 1 ? Optional.of(known.get(found[0])) : Optional.empty();
    }

    private String quoted(String name) throws SQLException {
        String quote = connection.getMetaData().getIdentifierQuoteString().strip();
        if (quote.isEmpty() && !name.matches("\\w+")) {
            throw new InputException(where + ": this database has no way to quote " + CellText.quote(name) + ".");
        }
        return quote + name.replace(quote, quote + quote) + quote;
    }
}
