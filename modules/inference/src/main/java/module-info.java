import org.jspecify.annotations.NullMarked;

/** Tests, intervals, sensitivity bounds and effect modification. */
@NullMarked
module org.riskset.inference {
    requires transitive org.riskset.design;
    requires hipparchus.core;
    requires static org.jspecify;

    exports org.riskset.inference;
    exports org.riskset.inference.method;
}
