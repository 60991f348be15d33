package org.riskset.engine.warehouse;

import java.util.List;
import org.riskset.engine.Warehouse;

/** A table that is quicker to load without the rows that no one will look at. */
public interface SelectiveInput extends Warehouse.Input {
    /** Allows it to leave out the rows with other values in a column. They still count among the table's rows. */
    void needOnly(String header, List<Long> values);
}
