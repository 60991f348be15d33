import org.jspecify.annotations.NullMarked;

/** Synthetic claims with known effects, and the power study. */
@NullMarked
module org.riskset.simulation {
    requires java.sql;
    requires duckdb.jdbc;
    requires transitive org.riskset.inference;
    requires transitive org.riskset.spi;
    requires static org.jspecify;

    exports org.riskset.simulation.claims;
    exports org.riskset.simulation.power;
}
