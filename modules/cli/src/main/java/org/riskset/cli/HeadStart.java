package org.riskset.cli;

import java.util.List;

/** Loads the slowest libraries on another thread, while this one reads the study and finds the plugins. */
final class HeadStart {
    private static final List<String> CLASSES =
            List.of("org.duckdb.DuckDBNative", "com.google.inject.internal.InjectorShell$Builder");

    private HeadStart() {}

    static void begin() {
        Thread thread = new Thread(() -> CLASSES.forEach(HeadStart::load), "head-start");
        thread.setDaemon(true);
        thread.start();
    }

    private static void load(String name) {
        try {
            Class.forName(name);
        } catch (ClassNotFoundException | LinkageError failure) {
            // The job meets the same failure when it needs the class, and reports it.
        }
    }
}
