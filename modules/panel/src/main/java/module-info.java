import org.jspecify.annotations.NullMarked;

/** Data files as a checked panel, on embedded DuckDB. */
@NullMarked
module org.riskset.panel {
    requires transitive org.riskset.engine;
    requires de.siegmar.fastcsv;
    requires duckdb.jdbc;
    requires java.sql;
    requires com.fasterxml.aalto;
    requires org.riskset.notation;
    requires static org.jspecify;

    exports org.riskset.panel;

    uses java.sql.Driver;
}
