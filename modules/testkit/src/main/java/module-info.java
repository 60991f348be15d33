import org.jspecify.annotations.NullMarked;

/** Contract tests for plugins. A plugin's own test extends the contract of its extension point. */
@NullMarked
module org.riskset.testkit {
    requires static org.jspecify;
    requires transitive org.junit.jupiter.api;
    requires transitive org.riskset.spi;
    requires org.riskset.inference;

    exports org.riskset.testkit;

    opens org.riskset.testkit;
}
