package org.riskset.study;

import static org.riskset.study.grammar.StudyKey.optional;
import static org.riskset.study.grammar.StudyKey.required;
import static org.riskset.study.grammar.StudyValues.COLUMNS;
import static org.riskset.study.grammar.StudyValues.NAME;
import static org.riskset.study.grammar.StudyValues.PAST;
import static org.riskset.study.grammar.StudyValues.word;

import java.util.List;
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
        OBSERVED_PERIODS;

        List<ColumnKeys.Form> forms() {
            return switch (this) {
                case YEARS_SINCE -> List.of(YearsSince.form());
                case INDICATOR -> List.of(Indicator.form());
                case QUOTIENT -> List.of(Quotient.form());
                case FROM_RECORDS ->
                    Stream.of(Tally.values()).map(FromRecords::form).toList();
                case LOOK_BACK ->
                    Stream.of(PastSummary.values()).map(LookBack::form).toList();
                case PROPENSITY -> List.of(Propensity.form());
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
     * A total over a unit's records of a period. A period with no record has 0.
     *
     * @param name the new column
     * @param tally what is totalled
     * @param tables names under {@code data.records}
     * @param amounts the columns or patterns that a sum adds; none for another tally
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

        private static ColumnKeys.Form form(Tally tally) {
            SectionKeys<FromRecords> keys = new SectionKeys<>(FromRecords::further);
            String description = switch (tally) {
                case ANY -> "1 if these tables of records have one in the period.";
                case COUNT -> "The number of records that these tables have in the period.";
                case SUM -> "The total of these columns over the period's records.";
            };
            boolean isSum = tally == Tally.SUM;
            StudyKey<List<String>> first = keys.add(
                    required(word(tally), COLUMNS, description),
                    total -> total.tally != tally ? null : isSum ? total.amounts : total.tables);
            StudyKey<List<String>> tables = isSum
                    ? keys.add(required("in", COLUMNS, "With sum: the tables of records."), FromRecords::tables)
                    : first;
            StudyKey<RowFilter> filter = keys.add(
                    optional("where", FilterKeys.FILTER, "With any, count or sum: the records that count."),
                    FromRecords::filter);
            return ColumnKeys.Form.of(
                    FromRecords.class,
                    keys,
                    given -> new FromRecords(
                            given.name(),
                            tally,
                            given.get(tables),
                            isSum ? given.get(first) : List.of(),
                            given.find(filter),
                            given.further()));
        }
    }

    /** What is totalled over records. */
    enum Tally {
        /** 1 if there is one. */
        ANY,
        /** Their number. */
        COUNT,
        /** Their amounts. */
        SUM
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
                            summary == PastSummary.SUM ? ColumnKeys.ONE_COLUMN : NAME,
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
