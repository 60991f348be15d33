package org.riskset.study;

import static org.riskset.study.grammar.StudyKey.required;
import static org.riskset.study.grammar.StudyValues.COLUMNS;
import static org.riskset.study.grammar.StudyValues.NAME;
import static org.riskset.study.grammar.StudyValues.PAST;
import static org.riskset.study.grammar.StudyValues.word;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Span;
import org.riskset.study.grammar.StudyKey;
import org.riskset.study.grammar.StudyValues;

/** A column that the study defines: an entry of its {@code columns} section. Later releases may add kinds. */
public sealed interface DerivedColumn {
    /** The name by which it serves wherever a column of the data does. */
    String name();

    /** Which of the records below it is. */
    Kind kind();

    /** The kinds of column. Later releases may add some. */
    enum Kind {
        /** A {@link YearsSince}. */
        YEARS_SINCE,
        /** An {@link Indicator}. */
        INDICATOR,
        /** A {@link Quotient}. */
        QUOTIENT,
        /** A {@link FromRecords}. */
        FROM_RECORDS,
        /** A {@link LookBack}. */
        LOOK_BACK,
        /** A {@link Propensity}. */
        PROPENSITY,
        /** An {@link ObservedPeriods}. */
        OBSERVED_PERIODS,
        /** A {@link Formula}. */
        FORMULA,
        /** A {@link Since}. */
        SINCE;

        List<ColumnKeys.Form> forms() {
            return switch (this) {
                case YEARS_SINCE -> List.of(YearsSince.form());
                case INDICATOR -> List.of(Indicator.form());
                case QUOTIENT -> List.of(Quotient.form());
                case FROM_RECORDS -> RecordColumnKeys.FORMS;
                case LOOK_BACK ->
                    Stream.of(PastSummary.values()).map(LookBack::form).toList();
                case PROPENSITY -> List.of(Propensity.form());
                case FORMULA -> List.of(Formula.form());
                case SINCE -> List.of(Since.form());
                case OBSERVED_PERIODS -> List.of(ObservedPeriods.form());
            };
        }
    }

    /**
     * Completed years on the period's first day.
     *
     * @param name the new column
     * @param date a column of dates or years
     */
    record YearsSince(String name, String date) implements DerivedColumn {
        @Override
        public Kind kind() {
            return Kind.YEARS_SINCE;
        }

        private static ColumnKeys.Form form() {
            SectionKeys<YearsSince> keys = new SectionKeys<>();
            StudyKey<String> date = keys.add(
                    required(
                            "yearsSince", NAME, "Completed years since this column's date, on the period's first day."),
                    YearsSince::date);
            return ColumnKeys.Form.of(YearsSince.class, keys, given -> new YearsSince(given.name(), given.get(date)));
        }
    }

    /**
     * 1 or 0; blank if a column that decides it is blank.
     *
     * @param name the new column
     * @param filter when it is 1
     */
    record Indicator(String name, RowFilter filter) implements DerivedColumn {
        @Override
        public Kind kind() {
            return Kind.INDICATOR;
        }

        private static ColumnKeys.Form form() {
            SectionKeys<Indicator> keys = new SectionKeys<>();
            StudyKey<RowFilter> filter = keys.add(
                    required("is", FilterKeys.FILTER, "1 where these conditions hold, and 0 where they do not."),
                    Indicator::filter);
            return ColumnKeys.Form.of(Indicator.class, keys, given -> new Indicator(given.name(), given.get(filter)));
        }
    }

    /**
     * One column over another; blank if the divisor is 0 or blank.
     *
     * @param name the new column
     * @param dividend the column above the line
     * @param divisor the column below it
     */
    record Quotient(String name, String dividend, String divisor) implements DerivedColumn {
        @Override
        public Kind kind() {
            return Kind.QUOTIENT;
        }

        private static ColumnKeys.Form form() {
            SectionKeys<Quotient> keys = new SectionKeys<>();
            StudyKey<String> dividend =
                    keys.add(required("divide", NAME, "A column to divide by another."), Quotient::dividend);
            StudyKey<String> divisor = keys.add(required("by", NAME, "With divide: the divisor."), Quotient::divisor);
            return ColumnKeys.Form.of(
                    Quotient.class, keys, given -> new Quotient(given.name(), given.get(dividend), given.get(divisor)));
        }
    }

    /**
     * Arithmetic on columns and numbers; blank if an input is, or where it is undefined.
     *
     * @param name the new column
     * @param text with {@code + - * / ^}, brackets, and {@code log}, {@code exp}, {@code sqrt}, {@code abs}, {@code min} and {@code max}
     */
    record Formula(String name, String text) implements DerivedColumn {
        @Override
        public Kind kind() {
            return Kind.FORMULA;
        }

        private static ColumnKeys.Form form() {
            SectionKeys<Formula> keys = new SectionKeys<>();
            StudyKey<String> text = keys.add(
                    required(
                            "formula",
                            StudyValues.FORMULA,
                            "Arithmetic on columns and numbers, such as log(1 + spending)."),
                    Formula::text);
            return ColumnKeys.Form.of(Formula.class, keys, given -> new Formula(given.name(), given.get(text)));
        }
    }

    /**
     * 1 from the period of a date on, and else 0. A blank date gives 0.
     *
     * @param name the new column
     * @param date a column of dates
     */
    record Since(String name, String date) implements DerivedColumn {
        @Override
        public Kind kind() {
            return Kind.SINCE;
        }

        private static ColumnKeys.Form form() {
            SectionKeys<Since> keys = new SectionKeys<>();
            StudyKey<String> date = keys.add(
                    required("since", NAME, "1 from the period of this column's date on, and else 0."), Since::date);
            return ColumnKeys.Form.of(Since.class, keys, given -> new Since(given.name(), given.get(date)));
        }
    }

    /**
     * A total over a unit's records of a period, or the value of one of them. A period with no record has 0 for a total.
     *
     * @param name the new column
     * @param tally what is totalled
     * @param tables names under {@code data.records}
     * @param amounts the columns or patterns that a sum adds, or from which the first or last value is taken; else none
     * @param filter which records count; null for all
     * @param further the settings that have methods of their own
     */
    record FromRecords(
            String name,
            Tally tally,
            List<String> tables,
            List<String> amounts,
            @Nullable RowFilter filter,
            FurtherSettings further)
            implements DerivedColumn {
        /** Copies the lists. */
        public FromRecords {
            tables = List.copyOf(tables);
            amounts = List.copyOf(amounts);
        }

        /** With no further settings. */
        public FromRecords(
                String name, Tally tally, List<String> tables, List<String> amounts, @Nullable RowFilter filter) {
            this(name, tally, tables, amounts, filter, FurtherSettings.NONE);
        }

        @Override
        public Kind kind() {
            return Kind.FROM_RECORDS;
        }

        /** A record counts only if the unit has another so many days earlier; null if each counts. */
        public @Nullable Span confirmed() {
            return further.find(RecordColumnKeys.CONFIRMED);
        }

        /** The columns whose distinct values a count counts; none to count records. */
        public List<String> distinct() {
            return listed(RecordColumnKeys.DISTINCT);
        }

        /** For days, the column of each table with the number that a record covers; none if they have an {@link #until}. */
        public List<String> length() {
            return listed(RecordColumnKeys.LENGTH);
        }

        /** For days, the column of each table with the last that a record covers; none if they have a {@link #length}. */
        public List<String> until() {
            return listed(RecordColumnKeys.UNTIL);
        }

        /** The same with another {@link #confirmed}. */
        public FromRecords withConfirmed(Span days) {
            return with(RecordColumnKeys.CONFIRMED, days);
        }

        /** The same with other {@link #distinct} columns. */
        public FromRecords withDistinct(String... columns) {
            return with(RecordColumnKeys.DISTINCT, List.of(columns));
        }

        /** The same with other {@link #length} columns. */
        public FromRecords withLength(String... columns) {
            return with(RecordColumnKeys.LENGTH, List.of(columns));
        }

        /** The same with other {@link #until} columns. */
        public FromRecords withUntil(String... columns) {
            return with(RecordColumnKeys.UNTIL, List.of(columns));
        }

        private List<String> listed(StudyKey<List<String>> key) {
            return Objects.requireNonNullElse(further.find(key), List.of());
        }

        private <T> FromRecords with(StudyKey<T> key, T value) {
            return new FromRecords(name, tally, tables, amounts, filter, further.with(key, value));
        }
    }

    /** What is totalled over records. */
    enum Tally {
        /** 1 if there is one. */
        ANY,
        /** Their number. */
        COUNT,
        /** Their amounts. */
        SUM,
        /** The period's days that some record covers. */
        DAYS,
        /** A value of the earliest; of ties, the least. */
        FIRST,
        /** A value of the latest; of ties, the least. */
        LAST
    }

    /**
     * A summary of a column's past, known at baseline. Blanks and absent periods are skipped.
     *
     * @param name the new column
     * @param summary how the past values are summarised
     * @param column the column whose past it is
     * @param over offsets from the period of exposure, which end at or before the baseline; the first may be {@link #EVER}
     */
    record LookBack(String name, PastSummary summary, String column, Span over) implements DerivedColumn {
        /** As the first offset: from the beginning. Records outside enrolment then count too. */
        public static final int EVER = StudyValues.EVER;

        @Override
        public Kind kind() {
            return Kind.LOOK_BACK;
        }

        private static ColumnKeys.Form form(PastSummary summary) {
            SectionKeys<LookBack> keys = new SectionKeys<>();
            String what = switch (summary) {
                case MAX -> "largest value";
                case MIN -> "least value";
                case LAST -> "latest value";
                case MEAN, SLOPE, SUM -> word(summary);
            };
            StudyKey<String> column = keys.add(
                    required(
                            word(summary),
                            summary == PastSummary.SUM || summary == PastSummary.LAST ? ColumnKeys.ONE_COLUMN : NAME,
                            "The " + what + " of this column's past."),
                    past -> past.summary == summary ? past.column : null);
            StudyKey<Span> over = keys.add(
                    required(
                            "over", PAST, "For a history: the first and last offset, such as [-12, -1] or [ever, -1]."),
                    LookBack::over);
            return ColumnKeys.Form.of(
                    LookBack.class,
                    keys,
                    given -> new LookBack(given.name(), summary, given.get(column), given.get(over)));
        }
    }

    /** How past values are summarised. */
    enum PastSummary {
        /** Their mean. */
        MEAN,
        /** The largest. */
        MAX,
        /** Their least-squares change for each period. */
        SLOPE,
        /** Their total. */
        SUM,
        /** The least. */
        MIN,
        /** The latest. */
        LAST
    }

    /**
     * The number of past periods in which a unit is observed, known at baseline.
     *
     * @param name the new column
     * @param over offsets, as for a {@link LookBack}
     */
    record ObservedPeriods(String name, Span over) implements DerivedColumn {
        @Override
        public Kind kind() {
            return Kind.OBSERVED_PERIODS;
        }

        private static ColumnKeys.Form form() {
            SectionKeys<ObservedPeriods> keys = new SectionKeys<>();
            StudyKey<Span> over = keys.add(
                    required(
                            "observed",
                            PAST,
                            "The number of periods between these offsets in which the unit is observed."),
                    ObservedPeriods::over);
            return ColumnKeys.Form.of(
                    ObservedPeriods.class, keys, given -> new ObservedPeriods(given.name(), given.get(over)));
        }
    }

    /**
     * The log odds of exposure, from one logistic model of the exposed against the possible controls of their periods.
     *
     * @param name the new column
     * @param covariates the model's columns, read at baseline
     */
    record Propensity(String name, List<String> covariates) implements DerivedColumn {
        /** Copies the list. */
        public Propensity {
            covariates = List.copyOf(covariates);
        }

        @Override
        public Kind kind() {
            return Kind.PROPENSITY;
        }

        private static ColumnKeys.Form form() {
            SectionKeys<Propensity> keys = new SectionKeys<>();
            StudyKey<List<String>> covariates = keys.add(
                    required(
                            "propensity", COLUMNS, "The log odds of exposure, from a logistic model of these columns."),
                    Propensity::covariates);
            return ColumnKeys.Form.of(
                    Propensity.class, keys, given -> new Propensity(given.name(), given.get(covariates)));
        }
    }
}
