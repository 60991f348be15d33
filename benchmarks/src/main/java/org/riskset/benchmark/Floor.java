package org.riskset.benchmark;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;

/** The least that any tool must do: start, and load a CSV file into DuckDB. */
public final class Floor {
    private Floor() {}

    /** Loads the file named by the one argument. */
    public static void main(String[] arguments) throws SQLException {
        try (Connection database = DriverManager.getConnection("jdbc:duckdb:");
                PreparedStatement load = database.prepareStatement("CREATE TABLE panel AS FROM read_csv(?)")) {
            load.setString(1, arguments[0]);
            load.execute();
        }
    }
}
