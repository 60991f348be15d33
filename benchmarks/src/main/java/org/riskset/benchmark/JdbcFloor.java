package org.riskset.benchmark;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;

/** A bare JDBC loop, which takes each cell of the raw claims in its own type and keeps none. */
public final class JdbcFloor {
    static final List<String> TABLES = List.of("enrolment", "medical", "drugs");

    private JdbcFloor() {}

    /** Reads the server whose address is the one argument. */
    public static void main(String[] arguments) throws SQLException {
        long sum = 0;
        try (Connection server = DriverManager.getConnection(arguments[0], "owner", "");
                Statement statement = server.createStatement()) {
            server.setAutoCommit(false);
            statement.setFetchSize(10_000);
            for (String table : TABLES) {
                try (ResultSet rows = statement.executeQuery("SELECT * FROM " + table)) {
                    sum += read(rows);
                }
            }
        }
        System.out.println(sum);
    }

    private static long read(ResultSet rows) throws SQLException {
        int[] types = new int[rows.getMetaData().getColumnCount() + 1];
        for (int column = 1; column < types.length; column++) {
            types[column] = rows.getMetaData().getColumnType(column);
        }
        long sum = 0;
        while (rows.next()) {
            for (int column = 1; column < types.length; column++) {
                sum += switch (types[column]) {
                    case Types.SMALLINT, Types.INTEGER, Types.BIGINT -> rows.getLong(column);
                    case Types.NUMERIC, Types.DOUBLE, Types.REAL -> (long) rows.getDouble(column);
                    case Types.DATE -> Objects.hashCode(rows.getObject(column, LocalDate.class));
                    default ->
                        Objects.requireNonNullElse(rows.getString(column), "").length();
                };
            }
        }
        return sum;
    }
}
