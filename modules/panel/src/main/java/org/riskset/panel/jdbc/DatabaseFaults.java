package org.riskset.panel.jdbc;

import java.sql.SQLException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.riskset.panel.cell.CellText;
import org.riskset.spi.InputException;

/** Says why a database failed. The driver's own exception is dropped, as its text could hold the password. */
final class DatabaseFaults {
    private final @Nullable String password;

    DatabaseFaults(@Nullable String password) {
        this.password = password;
    }

    InputException whileConnecting(String where, SQLException failure) {
        String state = state(failure);
        String advice;
        if (state.startsWith("28") || (state.equals("08004") && password == null)) {
            advice =
                    "the server refused the login%s. Check user, and the password in the variable that passwordFrom names.";
        } else if (state.startsWith("3D")) {
            advice = "the server has no such database%s. Check the end of the url.";
        } else if (state.equals("42501")) {
            advice = "the user has no permission to connect%s. Ask the database's owner for it.";
        } else if (state.startsWith("08")) {
            advice = "the server cannot be reached%s. Check the url, and that the server is running.";
        } else {
            advice = "the database cannot be opened%s.";
        }
        return new InputException(where + ": " + advice.formatted(detail(failure)));
    }

    InputException whileReading(String where, SQLException failure) {
        String state = state(failure);
        String advice;
        if (state.startsWith("08") || state.startsWith("57P") || state.equals("25P03")) {
            advice = "the connection broke before all rows were read%s. Nothing was analysed. Run the study again.";
        } else if (state.equals("42501")) {
            advice =
                    "the user has no permission to read it%s. Ask the database's owner for SELECT on the columns in use.";
        } else {
            advice = "the database could not give its rows%s.";
        }
        return new InputException(where + ": " + advice.formatted(detail(failure)));
    }

    private static String state(SQLException failure) {
        return Objects.requireNonNullElse(failure.getSQLState(), "");
    }

    private String detail(SQLException failure) {
        String text =
                Objects.requireNonNullElse(failure.getMessage(), "").replaceFirst("^.*pending query result\\R", "");
        String safe = password == null || password.isEmpty() ? text : text.replace(password, "***");
        String line = safe.lines().findFirst().orElse("").replaceFirst("^(ERROR|FATAL|Error): ", "");
        return line.isEmpty() ? "" : " (" + CellText.shorten(line.replaceFirst("\\.$", ""), 300) + ")";
    }
}
