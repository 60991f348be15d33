package org.riskset.panel.database;

/** Turns off those of DuckDB's optimizers that would slow the engine's statements. None changes a result. */
public final class Optimizers {
    /** The engine writes each join with its larger side first, and each filter as early as it can. */
    private static final String NEVER = "join_order,build_side_probe_side,filter_pullup";

    private final Database database;
    private final WholeScans wholeScans = new WholeScans();
    private String disabled = "";

    /** Takes over the database's setting. */
    public Optimizers(Database database) {
        this.database = database;
        disable(NEVER);
    }

    /** The one short cut that differs from statement to statement. */
    public WholeScans wholeScans() {
        return wholeScans;
    }

    /** Prepares for a statement. */
    public void suit(String sql) {
        disable(wholeScans.appliesTo(sql) ? NEVER + "," + WholeScans.NEEDLESS_OPTIMIZERS : NEVER);
    }

    private void disable(String optimizers) {
        if (!optimizers.equals(disabled)) {
            database.execute("SET disabled_optimizers = '" + optimizers + "'");
            disabled = optimizers;
        }
    }
}
