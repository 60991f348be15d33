package org.riskset.cli;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Loads the slowest libraries on another thread, while this one reads its arguments and the study, and finds the plugins. */
final class HeadStart {
    private static final List<String> CLASSES = List.of(
            "org.duckdb.DuckDBNative", "org.duckdb.DuckDBDriver", "com.google.inject.internal.InjectorShell$Builder");

    private HeadStart() {}

    /** Only a command that reads a study is worth it. A wrong guess costs no more than time. */
    static void begin(String... arguments) {
        if (Collections.disjoint(Arrays.asList(arguments), List.of("run", "match", "check", "panel"))) {
            return;
        }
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
