package org.riskset.engine.rows;

import java.util.List;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.StudyTables;
import org.riskset.spi.InputException;
import org.riskset.study.Data;

/** Dates that belong to a unit, such as its death. They stand in the panel's own rows, or in a table that is joined by the unit alone. */
public final class UnitDates {
    private final Sql sql;
    private final StudyTables tables;
    private final Data data;
    private final PanelColumn unit;

    /** For tables that are loaded. */
    public UnitDates(Sql sql, StudyTables tables, Data data) {
        this.sql = sql;
        this.tables = tables;
        this.data = data;
        unit = tables.column(data.unit());
    }

    /** SQL for the id of a row with {@code raw_id}, which is the same for all its spellings. */
    String id() {
        return tables.isWhole(unit) ? "raw_id" : sql.label("raw_id");
    }

    /** A subquery with each {@code raw_id} of the panel. */
    String rawIds() {
        return "(SELECT DISTINCT " + unit.sql() + " AS raw_id FROM " + tables.relation(0) + " t)";
    }

    /** A subquery with {@code raw_id} and a column of dates. The place is where the study names the column. */
    String of(PanelColumn date, String where) {
        if (date.table() == 0) {
            return "(SELECT " + unit.sql() + " AS raw_id, " + date.sql() + " FROM " + tables.relation(0) + " t)";
        }
        List<String> by = data.joins().get(date.table() - 1).by();
        if (by.size() > 1 || !tables.isSame(by.get(0), data.unit())) {
            throw new InputException(where + ": \"" + date.header() + "\" stands in " + tables.path(date.table())
                    + ", which is joined by " + String.join(" and ", by)
                    + ". This date must come from the panel, or from a table that is joined by " + data.unit()
                    + " alone.");
        }
        PanelColumn key = tables.joinKey(date.table(), by.get(0));
        boolean whole = tables.isWhole(unit) && tables.isWhole(key);
        String name = sql.newName("unit_dates");
        sql.keep(
                name,
                SqlText.of("SELECT raw_id, {date} FROM {ids} i JOIN {table} d ON {id} = {key}")
                        .with("date", date.sql())
                        .with("ids", rawIds())
                        .with("table", tables.relation(date.table()))
                        .with("id", whole ? "raw_id" : sql.label("raw_id"))
                        .with("key", whole ? key.sql() : sql.label(key.sql())));
        return name;
    }
}
