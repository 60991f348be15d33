package org.riskset.panel.read;

/** How a column is read. */
public enum Kind {
    /** As DOUBLE, with NULL for a blank. Text and infinity are errors. */
    NUMBER,
    /** In any type whose cast to VARCHAR, through {@link org.riskset.design.Labels}, gives the value as written. */
    TEXT,
    /** As {@link #NUMBER} if the whole column is numeric, else as {@link #TEXT}. */
    AUTO
}
