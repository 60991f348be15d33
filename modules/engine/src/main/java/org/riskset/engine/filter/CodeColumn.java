package org.riskset.engine.filter;

import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.engine.table.StudyTables;
import org.riskset.notation.CellLabels;
import org.riskset.notation.RoundedNumbers;

/**
 * How a column of a list or of the data holds its codes.
 *
 * @param isStoredAsNumbers whether the file has numbers there, and not the characters that were typed
 */
record CodeColumn(boolean isStoredAsNumbers) {
    /** Whole codes that are stored as integers, as OMOP's are, have nothing to lose. */
    static CodeColumn of(PanelColumn column, StudyTables tables, boolean whole, ReadingLog log) {
        boolean numbers = column.numeric() || tables.isStoredAsNumbers(column);
        if (numbers && !(whole && tables.values(column).texts().stream().allMatch(CodeColumn::isInteger))) {
            log.warn(
                    "codes-stored-as-numbers",
                    tables.where(column) + " holds its codes as numbers, so any leading zero is lost:"
                            + " 008.45 has become 8.45. Save the column as text.");
        }
        return new CodeColumn(numbers);
    }

    /** A typed 250.00 keeps its zeros, but those of a stored number mean nothing. A rounded one is left to show. */
    String cell(String value) {
        return isStoredAsNumbers && !RoundedNumbers.isBeyondDoubles(value)
                ? String.valueOf(CellLabels.of(value))
                : CellLabels.trim(value);
    }

    private static boolean isInteger(String value) {
        return String.valueOf(CellLabels.of(value)).indexOf('.') < 0;
    }
}
