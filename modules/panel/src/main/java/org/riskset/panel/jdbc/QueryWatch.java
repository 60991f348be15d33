package org.riskset.panel.jdbc;

import java.sql.SQLException;
import java.sql.Statement;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CancellationException;
import org.riskset.spi.Progress;

/** Cancels a statement when the job is cancelled or the JVM is told to stop, so that no server works on for nobody. */
final class QueryWatch implements AutoCloseable {
    private static final int TICK_MILLIS = 100;

    private final DatabaseSession session;
    private final Statement statement;
    private final Timer timer = new Timer("query-watch", true);
    private final Thread onExit = new Thread(this::cancel, "query-cancel");
    private volatile boolean cancelled;

    QueryWatch(DatabaseSession session, Statement statement, Progress progress) {
        this.session = session;
        this.statement = statement;
        Thread reader = Thread.currentThread();
        Runtime.getRuntime().addShutdownHook(onExit);
        timer.schedule(
                new TimerTask() {
                    @Override
                    public void run() {
                        if (progress.cancelled() || reader.isInterrupted()) {
                            QueryWatch.this.cancel();
                        }
                    }
                },
                TICK_MILLIS,
                TICK_MILLIS);
    }

    /** A cancelled query may fail, or merely end early. */
    void checkCancelled() {
        if (cancelled) {
            throw new CancellationException(
                    "Cancelled while reading " + session.declared().name());
        }
    }

    void cancel() {
        cancelled = true;
        try {
            if (session.kind() == DatabaseKind.POSTGRESQL) {
                // Its Statement.cancel does nothing once the first rows have come.
                session.connection().getClass().getMethod("cancelQuery").invoke(session.connection());
            } else {
                statement.cancel();
            }
        } catch (SQLException | ReflectiveOperationException over) {
            // The query has ended, or ends with its connection.
        }
    }

    @Override
    public void close() {
        timer.cancel();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException exiting) {
            // The hook is running.
        }
    }
}
