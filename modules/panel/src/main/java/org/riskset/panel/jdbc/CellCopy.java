package org.riskset.panel.jdbc;

import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import org.duckdb.DuckDBAppender;
import org.jspecify.annotations.Nullable;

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

    /** A cell as {@link #write} takes it. */
    @Nullable
    Object read(ResultSet row, int column) throws SQLException {
        Object cell = switch (this) {
            case WHOLE -> row.getLong(column);
            case FLOAT -> row.getFloat(column);
            case DOUBLE -> row.getDouble(column);
            case BOOLEAN -> row.getBoolean(column);
            case DATE -> row.getObject(column, LocalDate.class);
            case CLOCK -> row.getObject(column, LocalDateTime.class);
            case INSTANT -> row.getObject(column, OffsetDateTime.class);
            case BYTES -> row.getBytes(column);
            case PADDED, TEXT -> row.getString(column);
            case LOOSE -> row.getObject(column);
        };
        return row.wasNull() ? null : cell;
    }

    void write(@Nullable Object cell, DuckDBAppender to) throws SQLException {
        if (this == LOOSE) {
            writeLoose(cell, to);
            return;
        }
        if (cell == null) {
            if (this == FLOAT) {
                to.append(Float.NaN);
            } else {
                to.appendNull();
            }
            return;
        }
        switch (this) {
            case WHOLE -> to.append((long) cell);
            case FLOAT -> to.append((float) cell);
            case DOUBLE -> to.append((double) cell);
            case BOOLEAN -> to.append((boolean) cell);
            case DATE -> to.appendEpochDays(days((LocalDate) cell));
            case CLOCK -> to.appendEpochMicros(micros(((LocalDateTime) cell).atOffset(ZoneOffset.UTC)));
            case INSTANT -> to.appendEpochMicros(micros((OffsetDateTime) cell));
            case BYTES -> to.append((byte[]) cell);
            case PADDED -> to.append(((String) cell).stripTrailing());
            default -> to.append((String) cell);
        }
    }

    private static void writeLoose(@Nullable Object cell, DuckDBAppender to) throws SQLException {
        Long whole = cell instanceof Number number && (number instanceof Long || number instanceof Integer)
                ? Long.valueOf(number.longValue())
                : null;
        to.beginStruct()
                .append(whole)
                .append(cell instanceof Double number ? number : null)
                .append(cell instanceof String text ? text : null)
                .append(cell instanceof byte[] bytes ? bytes : null)
                .endStruct();
    }

    private static int days(LocalDate day) {
        return Math.abs(day.getYear()) > FARTHEST_YEAR
                ? Integer.signum(day.getYear()) * Integer.MAX_VALUE
                : (int) day.toEpochDay();
    }

    private static long micros(OffsetDateTime time) {
        return Math.abs(time.getYear()) > FARTHEST_YEAR
                ? Integer.signum(time.getYear()) * Long.MAX_VALUE
                : time.toEpochSecond() * 1_000_000 + time.getNano() / 1000;
    }
}
