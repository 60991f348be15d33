package org.riskset.panel.jdbc;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import org.duckdb.DuckDBAppender;

/** How the cells of a column pass from a driver into DuckDB. None goes through this machine's time zone. */
enum CellCopy {
    WHOLE("BIGINT"),
    FLOAT("FLOAT"),
    DOUBLE("DOUBLE"),
    BOOLEAN("BOOLEAN"),
    DATE("DATE"),
    CLOCK("TIMESTAMP"),
    INSTANT("TIMESTAMP WITH TIME ZONE"),
    BYTES("BLOB"),
    PADDED("VARCHAR"),
    TEXT("VARCHAR"),
    /** SQLite gives each cell a type of its own, whatever its column was declared as. */
    LOOSE("STRUCT(whole BIGINT, number DOUBLE, text VARCHAR, bytes BLOB)");

    private static final int LONG_DIGITS = 18;

    /** Beyond these years lies PostgreSQL's infinity, which Java's own ends stand for. */
    private static final int FARTHEST_YEAR = 200_000;

    /** DuckDB's. */
    final String type;

    CellCopy(String type) {
        this.type = type;
    }

    /** A decimal that is wanted as text may be an id or a code, and keeps every digit. */
    static CellCopy of(ResultSetMetaData about, int column, boolean asText) throws SQLException {
        String name = String.valueOf(about.getColumnTypeName(column)).toLowerCase(Locale.ROOT);
        if (name.matches("timestamptz|timestamp_?l?tz|timestamp with (local )?time zone|datetimeoffset")) {
            return INSTANT;
        }
        int digits = about.getPrecision(column);
        return switch (about.getColumnType(column)) {
            case Types.TINYINT, Types.SMALLINT, Types.INTEGER -> WHOLE;
            case Types.BIGINT -> about.isSigned(column) ? WHOLE : TEXT;
            case Types.NUMERIC, Types.DECIMAL ->
                !asText ? DOUBLE : about.getScale(column) == 0 && digits > 0 && digits <= LONG_DIGITS ? WHOLE : TEXT;
            case Types.REAL -> FLOAT;
            case Types.FLOAT, Types.DOUBLE ->
                name.equals("money")
                        ? TEXT
                        : Float.class.getName().equals(about.getColumnClassName(column)) ? FLOAT : DOUBLE;
            case Types.BIT, Types.BOOLEAN -> digits > 1 && name.equals("bit") ? TEXT : BOOLEAN;
            case Types.DATE -> DATE;
            case Types.TIMESTAMP -> CLOCK;
            case Types.TIMESTAMP_WITH_TIMEZONE -> INSTANT;
            case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB -> BYTES;
            case Types.CHAR, Types.NCHAR -> PADDED;
            default -> TEXT;
        };
    }

    void copy(ResultSet row, int column, DuckDBAppender to) throws SQLException {
        switch (this) {
            case WHOLE -> {
                long value = row.getLong(column);
                if (value == 0 && row.wasNull()) {
                    to.appendNull();
                } else {
                    to.append(value);
                }
            }
            case FLOAT -> {
                float value = row.getFloat(column);
                to.append(row.wasNull() ? Float.NaN : value);
            }
            case DOUBLE -> {
                double value = row.getDouble(column);
                if (value == 0 && row.wasNull()) {
                    to.appendNull();
                } else {
                    to.append(value);
                }
            }
            case BOOLEAN -> {
                boolean value = row.getBoolean(column);
                to.append(row.wasNull() ? null : Boolean.valueOf(value));
            }
            case DATE -> {
                LocalDate day = row.getObject(column, LocalDate.class);
                if (day == null) {
                    to.appendNull();
                } else if (Math.abs(day.getYear()) > FARTHEST_YEAR) {
                    to.appendEpochDays(Integer.signum(day.getYear()) * Integer.MAX_VALUE);
                } else {
                    to.appendEpochDays((int) day.toEpochDay());
                }
            }
            case CLOCK -> {
                LocalDateTime time = row.getObject(column, LocalDateTime.class);
                if (time == null) {
                    to.appendNull();
                } else {
                    to.appendEpochMicros(micros(time.getYear(), time.toInstant(ZoneOffset.UTC)));
                }
            }
            case INSTANT -> {
                OffsetDateTime time = row.getObject(column, OffsetDateTime.class);
                if (time == null) {
                    to.appendNull();
                } else {
                    to.appendEpochMicros(micros(time.getYear(), time.toInstant()));
                }
            }
            case BYTES -> to.append(row.getBytes(column));
            case PADDED -> {
                String text = row.getString(column);
                to.append(text == null ? null : text.stripTrailing());
            }
            case TEXT -> to.append(row.getString(column));
            case LOOSE -> {
                Object cell = row.getObject(column);
                boolean whole = cell instanceof Long || cell instanceof Integer;
                to.beginStruct()
                        .append(whole ? Long.valueOf(((Number) cell).longValue()) : null)
                        .append(cell instanceof Double number ? number : null)
                        .append(cell instanceof String text ? text : null)
                        .append(cell instanceof byte[] bytes ? bytes : null)
                        .endStruct();
            }
        }
    }

    private static long micros(int year, Instant moment) {
        return Math.abs(year) > FARTHEST_YEAR
                ? Integer.signum(year) * Long.MAX_VALUE
                : moment.getEpochSecond() * 1_000_000 + moment.getNano() / 1000;
    }
}
