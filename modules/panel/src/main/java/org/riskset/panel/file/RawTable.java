package org.riskset.panel.file;

import java.util.List;
import java.util.Set;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import org.riskset.study.Source.Decimal;

/**
 * Rows that SQL can reach, before their columns are given a kind.
 *
 * @param from the relation
 * @param numbered the same with the column {@code record}, which rises through the rows; it may read the file again
 * @param fields the wanted columns, in the order in which they were asked for
 * @param rows the number of rows
 * @param marks what the file says of its decimal mark, apart from the wanted columns
 * @param place where a record stands
 */
public record RawTable(
        String from,
        String numbered,
        List<RawColumn> fields,
        long rows,
        DecimalClues marks,
        LongFunction<RowPlace> place) {
    public RawTable(
            String numbered, List<RawColumn> fields, long rows, DecimalClues marks, LongFunction<RowPlace> place) {
        this(numbered, numbered, fields, rows, marks, place);
    }

    /**
     * A column as SQL. A cell of a workbook may be a number in one row and a text in the next.
     *
     * @param type the type of {@code value}
     * @param value the cell as it is, for an id or a category
     * @param number a DOUBLE for the cells that are stored as numbers; null if none is
     * @param text a VARCHAR for the other cells; null if there are none
     * @param hasDictionary whether a scan gives its values as positions in a dictionary
     */
    public record RawColumn(
            String type,
            String value,
            @Nullable String number,
            @Nullable String text,
            boolean hasDictionary) {
        public RawColumn(String type, String value, @Nullable String number, @Nullable String text) {
            this(type, value, number, text, false);
        }

        public static RawColumn ofText(String sql) {
            return new RawColumn("VARCHAR", sql, null, sql);
        }

        /** Numbers among which there is known to be no infinity, so that none is searched for. */
        public static RawColumn ofFinite(String sql) {
            return new RawColumn("FINITE", sql, sql, null);
        }

        /** SQL for a DOUBLE among texts. The code 410 must not become 410.0, which is another. */
        public static String asText(String number) {
            return "regexp_replace(" + number + "::VARCHAR, '^(-?[0-9]{1,15})[.]0$', '\\1')";
        }

        public static RawColumn ofNumber(String sql) {
            return new RawColumn("DOUBLE", sql, sql, null);
        }
    }

    /**
     * Clues to the decimal mark.
     *
     * @param seen the marks that the first rows prove, in any column
     * @param pointIsUsual whether 1.234 is under 2 unless something says otherwise, as it is outside semicolon files
     * @param assumed the mark under which a short cut has parsed some columns already, or AUTO
     */
    public record DecimalClues(Set<Decimal> seen, boolean pointIsUsual, Decimal assumed) {
        public static final DecimalClues NONE = new DecimalClues(Set.of(), true, Decimal.AUTO);
    }

    public record RowPlace(FilePart part, long row) {}
}
