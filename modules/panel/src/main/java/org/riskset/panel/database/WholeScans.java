package org.riskset.panel.database;

/**
 * A short cut for statements whose joins keep nearly every row. Two of DuckDB's optimizers test and narrow each row of a
 * scan, which costs a fifth of it where no row is lost, so they are turned off. No result depends on this.
 *
 * <p>It applies once the engine has said that it {@link #expect expects} such statements, to each that has no {@link
 * #sieve}. The engine composes its SQL as text, so a sieve leaves a mark there.
 */
public final class WholeScans {
    static final String NEEDLESS_OPTIMIZERS = "join_filter_pushdown,compressed_materialization";

    private static final String SIEVE_MARK = "/* sieve */";

    private boolean expected;

    /**
     * A stored table, as the side of a join that keeps few rows of the other. DuckDB hands the scan a Bloom filter, and so
     * decodes few rows, only if it sees a condition on this side.
     */
    public static String sieve(String table) {
        return "(" + SIEVE_MARK + " SELECT * FROM " + table + " WHERE rowid >= 0)";
    }

    /** From here on, only a join with a sieve is taken to lose many rows. */
    public void expect() {
        expected = true;
    }

    boolean appliesTo(String statement) {
        return expected && !statement.contains(SIEVE_MARK);
    }
}
