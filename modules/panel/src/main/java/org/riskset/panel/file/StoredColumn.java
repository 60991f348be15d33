package org.riskset.panel.file;

import org.riskset.engine.Warehouse.Kind;
import org.riskset.panel.cell.CellText;
import org.riskset.panel.database.Database;

/**
 * A column that has a type of its own, as in Parquet or a database.
 *
 * @param type DuckDB's
 * @param sql its name in the relation {@code from}
 */
public record StoredColumn(FilePart part, String name, String type, String sql, String from) {
    private static final String NUMERIC = "U?(TINY|SMALL|BIG|HUGE)INT|U?INTEGER|DECIMAL.*";

    /** Whether a type is that of single values. */
    public static boolean isFlat(String type) {
        return !type.matches("(?s).*]|(STRUCT|MAP|UNION|VARIANT|GEOMETRY).*");
    }

    /** SQL for a DATE, as a field. */
    public static RawTable.RawColumn date(String sql) {
        return new RawTable.RawColumn("DATE", sql, null, sql + "::VARCHAR");
    }

    /**
     * What its values mean, unless they are {@link #instants}.
     *
     * @param finite whether it is known to hold no infinity
     */
    public RawTable.RawColumn field(Database database, Kind kind, boolean finite, boolean hasDictionary) {
        if (!isFlat(type)) {
            throw part.problem("the column " + CellText.quote(name)
                    + " holds lists or records. Save it as plain numbers or text.");
        }
        if (type.equals("FLOAT") || type.equals("DOUBLE")) {
            // A float is the decimal that it shows. A whole one keeps every digit, as it may be an id.
            String stored = type.equals("DOUBLE")
                    ? sql
                    : "if(%1$s = trunc(%1$s), %1$s::DOUBLE, %1$s::VARCHAR::DOUBLE)".formatted(sql);
            String number = "nullif(" + stored + ", 'NaN'::DOUBLE)";
            return finite ? RawTable.RawColumn.ofFinite(number) : RawTable.RawColumn.ofNumber(number);
        }
        if (type.matches(NUMERIC) || (type.equals("BOOLEAN") && kind == Kind.NUMBER)) {
            return new RawTable.RawColumn(type, sql, sql + "::DOUBLE", null, hasDictionary);
        }
        if (type.equals("BLOB")) {
            // Older programs save text as bytes. Other bytes, such as a hashed id, are written in hexadecimal.
            long binary = database.count("SELECT count(*) FROM " + from + " WHERE " + sql
                    + " IS NOT NULL AND coalesce(regexp_matches(try(decode(" + sql + ")), '[\\x00-\\x1f]'), true)");
            return RawTable.RawColumn.ofText(binary == 0 ? "decode(" + sql + ")" : "lower(hex(" + sql + "))");
        }
        if (type.equals("VARCHAR")) {
            return new RawTable.RawColumn(type, sql, null, sql, hasDictionary);
        }
        return type.equals("DATE") ? date(sql) : RawTable.RawColumn.ofText(sql + "::VARCHAR");
    }

    /**
     * Its moments in UTC, as a clock showed them.
     *
     * @param zone the clock's, or an empty text for UTC
     * @param remedy ends the refusal of moments without a zone that may belong to the next day
     */
    public RawTable.RawColumn instants(Database database, ColumnRole role, String zone, String remedy) {
        if (zone.isEmpty() && role != ColumnRole.SURVEYED) {
            LocalClock.refuseShiftedMidnights(database, this, remedy);
        }
        return RawTable.RawColumn.ofText(LocalClock.onTheClock(database, this, zone) + "::VARCHAR");
    }
}
