package org.riskset.study;

import static org.riskset.study.grammar.StudyKey.optional;
import static org.riskset.study.grammar.StudyKey.required;
import static org.riskset.study.grammar.StudyValues.COLUMNS;
import static org.riskset.study.grammar.StudyValues.DAYS_APART;
import static org.riskset.study.grammar.StudyValues.word;

import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Span;
import org.riskset.study.DerivedColumn.FromRecords;
import org.riskset.study.DerivedColumn.Tally;
import org.riskset.study.grammar.StudyKey;

/** The ways to define a column from records. */
final class RecordColumnKeys {
    static final StudyKey<Span> CONFIRMED = optional(
            "confirmed",
            DAYS_APART,
            "With any: a record counts only if the unit has another between so many days earlier, such as [30, 365].");
    static final StudyKey<List<String>> DISTINCT =
            optional("distinct", COLUMNS, "With count: counts this column's distinct values instead, such as dates.");
    static final StudyKey<List<String>> LENGTH =
            required("length", COLUMNS, "With days: the column with the number of days that a record covers.");
    static final StudyKey<List<String>> UNTIL =
            required("until", COLUMNS, "With days: the column with the last day that a record covers.");

    private static final String DAYS = "The period's days that some record of these tables covers.";

    static final List<ColumnKeys.Form> FORMS = List.of(
            form(Tally.ANY, CONFIRMED, "1 if these tables of records have one in the period."),
            form(Tally.COUNT, DISTINCT, "The number of records that these tables have in the period."),
            form(Tally.SUM, null, "The total of these columns over the period's records, or of one column's past."),
            form(Tally.DAYS, LENGTH, DAYS),
            form(Tally.DAYS, UNTIL, DAYS),
            form(Tally.FIRST, null, "This column in the period's earliest record."),
            form(Tally.LAST, null, "This column in the period's latest record, or its latest value in the past."));

    private RecordColumnKeys() {}

    /** The first key lists the tables, unless the tally reads columns, and then {@code in} does. */
    private static ColumnKeys.Form form(Tally tally, @Nullable StudyKey<?> further, String description) {
        SectionKeys<FromRecords> keys = new SectionKeys<>(FromRecords::further);
        boolean readsColumns = further == null;
        Predicate<FromRecords> isOwn = column -> column.tally() == tally
                && (further == null || !further.required() || column.further().find(further) != null);
        StudyKey<List<String>> first = keys.add(
                required(word(tally), COLUMNS, description),
                column -> !isOwn.test(column) ? null : readsColumns ? column.amounts() : column.tables());
        StudyKey<List<String>> tables = readsColumns
                ? keys.add(
                        required("in", COLUMNS, "With sum, first or last: the tables of records."), FromRecords::tables)
                : first;
        if (further != null) {
            keys.add(further);
        }
        StudyKey<RowFilter> filter = keys.add(
                optional("where", FilterKeys.FILTER, "For a column made from records: those that count."),
                FromRecords::filter);
        return ColumnKeys.Form.of(
                FromRecords.class,
                keys,
                given -> new FromRecords(
                        given.name(),
                        tally,
                        given.get(tables),
                        readsColumns ? given.get(first) : List.of(),
                        given.find(filter),
                        given.further()));
    }
}
