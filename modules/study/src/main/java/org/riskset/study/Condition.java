package org.riskset.study;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a column's value must be. Later releases may add kinds. */
public sealed interface Condition {
    /**
     * One of some values.
     *
     * @param values as the study wrote them
     */
    record OneOf(List<String> values) implements Condition {
        /** Copies the list. */
        public OneOf {
            values = List.copyOf(values);
        }
    }

    /**
     * Within bounds, each of which is a number or a date as the study wrote it.
     *
     * @param above the value is greater
     * @param atLeast the value is this or greater
     * @param below the value is less
     * @param atMost the value is this or less
     */
    record Bounds(
            @Nullable String above,
            @Nullable String atLeast,
            @Nullable String below,
            @Nullable String atMost) implements Condition {}

    /**
     * A code that starts with one of some entries. Dots, spaces and letter case do not count.
     *
     * @param entries prefixes such as {@code E92.2}, and ranges such as {@code W32-W34}
     * @param further the settings that have methods of their own
     */
    record Codes(List<String> entries, FurtherSettings further) implements Condition {
        /** Copies the list. */
        public Codes {
            entries = List.copyOf(entries);
        }

        /** With no further settings. */
        public Codes(List<String> entries) {
            this(entries, FurtherSettings.NONE);
        }

        /** Whether a code must rather equal an entry, with its letter case and dots. */
        public boolean whole() {
            return further.find(FilterKeys.WHOLE) != null;
        }

        /** The same with another {@link #whole}. */
        public Codes withWhole(boolean whole) {
            return new Codes(entries, further.with(FilterKeys.WHOLE, whole ? true : null));
        }
    }

    /**
     * A code that starts with one of the entries of a table.
     *
     * @param source the table's files
     * @param column the column with the entries
     * @param further the settings that have methods of their own
     */
    record CodesFromFile(Source source, String column, FurtherSettings further) implements Condition {
        /** With no further settings. */
        public CodesFromFile(Source source, String column) {
            this(source, column, FurtherSettings.NONE);
        }

        /** Whether a code must rather equal an entry, with its letter case and dots. */
        public boolean whole() {
            return further.find(FilterKeys.WHOLE) != null;
        }

        /** Which of the table's rows count; null for all. */
        public @Nullable RowFilter where() {
            return further.find(FilterKeys.WHERE);
        }

        /** The same with another {@link #whole}. */
        public CodesFromFile withWhole(boolean whole) {
            return new CodesFromFile(source, column, further.with(FilterKeys.WHOLE, whole ? true : null));
        }

        /** The same with another {@link #where}. */
        public CodesFromFile withWhere(@Nullable RowFilter where) {
            return new CodesFromFile(source, column, further.with(FilterKeys.WHERE, where));
        }
    }

    /**
     * A value that is not blank, and does not meet a condition. Under a pattern, one and the same column must meet both parts.
     *
     * @param within what it must meet; null for any value
     * @param excluded what it must not meet
     */
    record Except(@Nullable Condition within, Condition excluded) implements Condition {}
}
