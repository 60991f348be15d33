package org.riskset.cli;

import java.io.Console;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import org.riskset.spi.Progress;

/** Shows the stage on one line of a terminal once a job has taken a while, or logs the time of each stage. */
final class ProgressLine implements Progress, AutoCloseable {
    private static final int QUIET_MILLIS = 1000;
    private static final int TICK_MILLIS = 200;

    private final PrintWriter err;
    private final boolean logsTimes;
    private final Timer timer = new Timer(true);
    private String stage = "starting";
    private String count = "";
    private long since = System.nanoTime();
    private int shown;
    private boolean closed;

    ProgressLine(PrintWriter err, boolean draws, boolean logsTimes) {
        this.err = err;
        this.logsTimes = logsTimes;
        if (draws) {
            timer.schedule(
                    new TimerTask() {
                        @Override
                        public void run() {
                            draw();
                        }
                    },
                    QUIET_MILLIS,
                    TICK_MILLIS);
        }
    }

    /** From JDK 22 to 24 there is a console even when the output is redirected. */
    @SuppressWarnings("SystemConsoleNull")
    static boolean isTerminal() {
        Console console = System.console();
        try {
            return console != null
                    && (boolean) Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException before22) {
            return true;
        }
    }

    @Override
    public synchronized void update(String now, long done, long total) {
        if (!now.equals(stage)) {
            endStage();
            stage = now;
        }
        count = total > 0 ? " " + done + "/" + total : done > 0 ? " " + done : "";
    }

    @Override
    public synchronized void close() {
        timer.cancel();
        closed = true;
        endStage();
        if (shown > 0) {
            err.print("\r" + " ".repeat(shown) + "\r");
            err.flush();
        }
    }

    private void endStage() {
        if (logsTimes) {
            err.printf(Locale.ROOT, "%8.3f s  %s%n", seconds(), stage);
        }
        since = System.nanoTime();
    }

    private synchronized void draw() {
        if (!closed) {
            String line = stage + count + " (" + (long) seconds() + " s)";
            shown = Math.max(shown, line.length());
            err.print("\r" + line + " ".repeat(shown - line.length()));
            err.flush();
        }
    }

    private double seconds() {
        return (System.nanoTime() - since) / 1e9;
    }
}
