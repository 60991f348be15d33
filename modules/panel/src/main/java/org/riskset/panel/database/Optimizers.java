package org.riskset.panel.database;

/** Turns off those of DuckDB's optimizers that would slow the engine's statements. None changes a result. */
public final class Optimizers {
    /** The engine writes each join with its larger side first, and each filter as early as it can. */
    private static final String NEVER = "join_order,build_side_probe_side,filter_pullup";

    /** These test and narrow every row of a scan, which costs a fifth of it where no row is lost. */
    private static final String NOT_FOR_WHOLE_SCANS = NEVER + ",join_filter_pushdown,compressed_materialization";

    private static final String SIEVE_CONDITION = " WHERE rowid >= 0";

    private final Database database;
    private boolean wholeScans;
    private String disabled = "";

    /** Takes over the database's setting. */
    public Optimizers(Database database) {
        this.database = database;
        disable(NEVER);
    }

    /** DuckDB hands the scan a Bloom filter, and so decodes few rows, only if it sees a condition on this side. */
    public static String sieve(String table) {
        return "(SELECT * FROM " + table + SIEVE_CONDITION + ")";
    }

    /** From here on, only a join with a {@link #sieve} is taken to lose many rows. */
    public void expectWholeScans() {
        wholeScans = true;
    }

    /** Prepares for a statement. */
    public void suit(String sql) {
        disable(wholeScans && !sql.contains(SIEVE_CONDITION) ? NOT_FOR_WHOLE_SCANS : NEVER);
    }

    private void disable(String optimizers) {
        if (!optimizers.equals(disabled)) {
            database.execute("SET disabled_optimizers = '" + optimizers + "'");
            disabled = optimizers;
        }
    }
}
