import org.jspecify.annotations.NullMarked;

/** Tests, intervals, sensitivity bounds and effect modification. */
@NullMarked
@SuppressWarnings("module") // The modules that it exports to are built after it.
module org.riskset.inference {
    requires transitive org.riskset.design;
    requires hipparchus.core;
    requires static org.jspecify;

    exports org.riskset.inference;
    exports org.riskset.inference.method;
    exports org.riskset.inference.result to
            org.riskset.report;
    exports org.riskset.inference.stress to
            org.riskset.pipeline,
            org.riskset.report;
}
