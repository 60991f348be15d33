package org.riskset.panel.read;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.riskset.panel.database.Database;
import org.riskset.panel.database.IdIndex;

/** The wanted columns of a {@link DataFile}, as a SQL relation. Columns are named as {@link DataFile#columns} has them. */
public final class LoadedTable {
    private final Database database;
    private final String relation;
    private final String numbered;
    private final List<String> columns;
    private final Set<String> numeric;
    private final Set<String> withDictionary;
    private final long rows;
    private final BiFunction<Integer, Long, String> place;

    /** The numbered query has the columns {@code piece} and {@code record} as well, which the place reads. */
    LoadedTable(
            Database database,
            String query,
            String numbered,
            List<String> columns,
            Set<String> numeric,
            Set<String> withDictionary,
            long rows,
            BiFunction<Integer, Long, String> place) {
        this.database = database;
        this.relation = database.newName();
        this.columns = List.copyOf(columns);
        this.numeric = Set.copyOf(numeric);
        this.withDictionary = Set.copyOf(withDictionary);
        this.rows = rows;
        this.place = place;
        this.numbered = numbered;
        database.execute("CREATE VIEW " + relation + " AS " + query);
    }

    /** The relation's name, safe in SQL. */
    public String relation() {
        return relation;
    }

    /** A column's name in the relation, safe in SQL. */
    public String alias(String column) {
        if (!columns.contains(column)) {
            throw new IllegalArgumentException("The column " + column + " was not loaded");
        }
        return "c" + columns.indexOf(column);
    }

    /** Whether a column was read as numbers, and so is DOUBLE. */
    public boolean isNumeric(String column) {
        return numeric.contains(column);
    }

    /** Whether a scan gives a column's values as positions in a dictionary. */
    public boolean hasDictionary(String column) {
        return withDictionary.contains(column);
    }

    /** SQL for a constant map from one column of a stored table to another. No statement holds its values. */
    public String mapOf(String stored, String keys, String answers) {
        String name = database.newName();
        database.execute("SET VARIABLE " + name + " = (SELECT map(list(" + keys + "), list(" + answers + ")) FROM "
                + stored + ")");
        return "getvariable('" + name + "')";
    }

    /** SQL for whether a whole id is in a column of a stored table; null if that has too many for a quick test. */
    public @Nullable String isAmong(String id, String stored, String ids) {
        IdIndex index =
                IdIndex.of(database, stored, ids, "0", 0, Runtime.getRuntime().maxMemory() / 200);
        return index == null ? null : index.sql(id) + " IS NOT NULL";
    }

    /** The number of rows. */
    public long rows() {
        return rows;
    }

    /**
     * Where the first record that meets a SQL condition stands: {@code row 12}, or {@code row 12 of 2019.csv} among
     * parts. Rows count as an editor or a spreadsheet shows them. Null if no record does.
     */
    public @Nullable String firstRow(String condition) {
        List<long[]> first = database.query(
                "SELECT piece, min(record) FROM (" + numbered + ") WHERE " + condition + " GROUP BY 1 ORDER BY 1",
                row -> new long[] {row.getLong(1), row.getLong(2)});
        return first.isEmpty() ? null : place.apply((int) first.get(0)[0], first.get(0)[1]);
    }
}
