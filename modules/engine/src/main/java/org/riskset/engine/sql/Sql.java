package org.riskset.engine.sql;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.Warehouse;
import org.riskset.engine.warehouse.OwnWarehouse;
import org.riskset.spi.Chance;

/** Runs statements on a warehouse. */
public final class Sql {
    private final Warehouse warehouse;
    private int names;

    /** For one job. */
    public Sql(Warehouse warehouse) {
        this.warehouse = warehouse;
    }

    /** Where the statements run. */
    public Warehouse warehouse() {
        return warehouse;
    }

    /** A name for a table or column that no other has, such as {@code totals_7}. */
    public String newName(String meaning) {
        return meaning + "_" + ++names;
    }

    /** SQL for a value's label, which is null for a blank. */
    public String label(String value) {
        return warehouse.label(SqlText.asText(value));
    }

    /** SQL for the draw from each id of a relation. */
    public String hash(Chance chance, String id, boolean isWhole, String relation) {
        return isWhole && warehouse instanceof OwnWarehouse own
                ? own.hashWhole(
                        chance,
                        id,
                        count(SqlText.of("SELECT count(*) FROM {relation} t").with("relation", relation)))
                : warehouse.hash(OwnWarehouse.prefixed(chance, id));
    }

    /** See {@link OwnWarehouse#index}. */
    public @Nullable UnaryOperator<String> index(String table, String id, String number) {
        return warehouse instanceof OwnWarehouse own ? own.index(table, id, number) : null;
    }

    /** See {@link OwnWarehouse#isOneMachine}. */
    public boolean isOneMachine() {
        return warehouse instanceof OwnWarehouse own && own.isOneMachine();
    }

    /** A stored table, as the side of a join that keeps few rows of the other. */
    public String sieve(String table) {
        return warehouse instanceof OwnWarehouse own ? own.sieve(table) : table;
    }

    /** Says that from here on the large joins keep nearly all rows, but for those with a {@link #sieve}. */
    public void expectWholeScans() {
        if (warehouse instanceof OwnWarehouse own) {
            own.expectWholeScans();
        }
    }

    /** Stores a query's result as a table. */
    public void keep(String name, SqlText query) {
        warehouse.keep(name, query.toString());
    }

    /** As {@link #keep}, for many rows of many columns. Such a table cannot be sieved. */
    public void keepBulk(String name, SqlText query) {
        if (warehouse instanceof OwnWarehouse own) {
            own.keepBulk(name, query.toString());
        } else {
            keep(name, query);
        }
    }

    /** Stores a relation without some columns, if the warehouse can leave them out, and tells whether it did. */
    public boolean keepWithout(String name, String relation, List<String> columns) {
        String rest = warehouse instanceof OwnWarehouse own && !columns.isEmpty() ? own.allBut(columns) : "*";
        warehouse.keep(name, "SELECT " + rest + " FROM " + relation + " t");
        return !rest.equals("*");
    }

    /** Gives back the memory of a table that has served. */
    public void discard(String name) {
        warehouse.keep(name, "SELECT 1 AS discarded");
    }

    /** Likewise for a table of {@link #keepBulk}. */
    public void discardBulk(String name) {
        keepBulk(name, SqlText.of("SELECT 1 AS discarded"));
    }

    /** Stores rows of Long and String values, under columns such as {@code id STRING, period BIGINT}. */
    public void upload(String name, String columns, Stream<? extends List<?>> rows) {
        warehouse.upload(name, Arrays.asList(columns.split(", ", -1)), rows);
    }

    /** Hands over each row of a query. */
    public void query(SqlText query, Consumer<Warehouse.Row> each) {
        warehouse.query(query.toString(), each);
    }

    /** The BIGINT of a query with one row. */
    public long count(SqlText query) {
        return counts(query, 1)[0];
    }

    /** The BIGINT columns of a query with one row. */
    public long[] counts(SqlText query, int columns) {
        long[] counts = new long[columns];
        query(query, row -> Arrays.setAll(counts, row::integer));
        return counts;
    }

    /** The STRING of each row, but for nulls. */
    public List<String> texts(SqlText query) {
        List<String> texts = new ArrayList<>();
        query(query, row -> {
            String text = row.text(0);
            if (text != null) {
                texts.add(text);
            }
        });
        return texts;
    }

    /** The name of a column's type, in small letters; empty if the relation has no row. */
    public String typeOf(String column, String relation) {
        List<String> type = texts(SqlText.of("SELECT lower(typeof({column})) FROM {relation} t LIMIT 1")
                .with("column", column)
                .with("relation", relation));
        return type.isEmpty() ? "" : type.get(0);
    }
}
