package org.riskset.study;

import static org.riskset.study.grammar.StudyKey.optional;
import static org.riskset.study.grammar.StudyKey.preset;
import static org.riskset.study.grammar.StudyKey.required;
import static org.riskset.study.grammar.StudyKey.several;
import static org.riskset.study.grammar.StudyValues.COLUMNS;
import static org.riskset.study.grammar.StudyValues.DATE_FORMAT;
import static org.riskset.study.grammar.StudyValues.NAME;
import static org.riskset.study.grammar.StudyValues.PERIOD;
import static org.riskset.study.grammar.StudyValues.integer;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.riskset.study.grammar.StudyKey;
import org.riskset.study.grammar.ValueSyntax;

/**
 * The panel, with a row for each unit and period or for each spell: the {@code data} section of a study.
 *
 * @param source its files
 * @param unit the column of ids
 * @param time the column of periods; for spells, that of their first days
 * @param period {@code auto}, {@code day}, {@code week}, {@code month}, {@code quarter}, {@code year}, {@code wave}
 *     or a number
 * @param dateFormat how dates are written, such as {@code dd/MM/yyyy}; null to settle it from the data
 * @param exposure when each unit is exposed
 * @param joins tables that add columns, in the order in which they are joined
 * @param spell how a row covers a run of days; null if it is one period
 * @param further the settings that have methods of their own
 */
public record Data(
        Source source,
        String unit,
        String time,
        String period,
        @Nullable String dateFormat,
        Exposure exposure,
        List<Join> joins,
        @Nullable Spell spell,
        FurtherSettings further) {
    private static final SectionKeys<Data> KEYS = new SectionKeys<>(Data::further).including(Source.KEYS, Data::source);
    private static final StudyKey<String> UNIT = KEYS.add(required("unit", NAME, "The column of ids."), Data::unit);
    private static final StudyKey<String> TIME = KEYS.add(
            optional("time", NAME, "The column of periods or dates."), data -> data.spell == null ? data.time : null);
    private static final StudyKey<Map.Entry<String, Spell>> SPELL = KEYS.add(
            optional(
                    "spell",
                    Spell.SYNTAX,
                    "In place of time: each row covers the days from one date to another. It needs a calendar period."),
            data -> data.spell == null ? null : Map.entry(data.time, data.spell));
    private static final StudyKey<DateSpan> DATES = KEYS.add(
            optional("span", DateSpan.SYNTAX, "The first and last period of the study, such as [2010-01, 2019-12]."));
    private static final StudyKey<String> DEATH = KEYS.add(optional(
            "death",
            NAME,
            "The column with the date of death. The dead stay observed, with 0 for every column made from records."));
    private static final StudyKey<RowFilter> WHERE =
            KEYS.add(optional("where", FilterKeys.FILTER, "Keeps the rows that meet these conditions."));
    private static final StudyKey<List<RecordSource>> RECORDS = KEYS.add(several(
            "records",
            RecordSource.SYNTAX.named(RecordSource::name, 0, 50, "{medical: {path: claims.csv, time: service_date}}"),
            "Named tables of dated records, from which columns can be made."));
    private static final StudyKey<String> LENGTH = KEYS.add(
            preset(
                    "period",
                    PERIOD,
                    "auto",
                    "The length of a period, or a number for the step between times. With wave, the times are numbered in order."),
            Data::period);
    private static final StudyKey<String> FORMAT = KEYS.add(
            optional(
                    "dateFormat",
                    DATE_FORMAT,
                    "The order of a date's fields, such as dd/MM/yyyy or yyyyww; number if 200801 is no date."),
            Data::dateFormat);
    private static final StudyKey<Exposure> EXPOSURE = KEYS.add(
            required(
                    "exposure",
                    Exposure.SYNTAX,
                    "Who is exposed and when: {start: a column}, {indicator: a column} or {first: a column}."),
            Data::exposure);
    private static final StudyKey<List<Join>> JOINS = KEYS.add(
            several("join", Join.SYNTAX.list(0, 50), "Tables of units, areas or events that add columns."),
            Data::joins);
    static final ValueSyntax<Data> SYNTAX = KEYS.syntax(given -> {
        Map.Entry<String, Spell> spell = given.find(SPELL);
        return new Data(
                Source.of(given),
                given.get(UNIT),
                spell == null ? given.get(TIME) : spell.getKey(),
                given.get(LENGTH),
                given.find(FORMAT),
                given.get(EXPOSURE),
                given.get(JOINS),
                spell == null ? null : spell.getValue(),
                given.further());
    });

    /**
     * A table of units, areas or events.
     *
     * @param source its files
     * @param by the columns that it shares with the panel
     * @param further the settings that have methods of their own
     */
    public record Join(Source source, List<String> by, FurtherSettings further) {
        private static final SectionKeys<Join> KEYS = new SectionKeys<Join>().including(Source.KEYS, Join::source);
        private static final StudyKey<List<String>> BY = KEYS.add(
                required(
                        "by",
                        COLUMNS,
                        "The columns that it shares with the table to which it is joined, or with an earlier join."),
                Join::by);
        private static final ValueSyntax<Join> SYNTAX = KEYS.syntax(given -> new Join(Source.of(given), given.get(BY)));

        private static final SectionKeys<Join> RECORD_KEYS =
                new SectionKeys<>(Join::further).including(KEYS, join -> join);
        private static final StudyKey<List<String>> OWN_NAMES =
                RECORD_KEYS.add(several("as", COLUMNS, "What this table calls the columns of by, if it differs."));
        private static final StudyKey<RowFilter> ROWS =
                RECORD_KEYS.add(optional("where", FilterKeys.FILTER, "The rows of this table that are joined."));
        private static final ValueSyntax<Join> ON_RECORDS = RECORD_KEYS
                .syntax(given -> new Join(Source.of(given), given.get(BY), given.further()))
                .checkedBy((join, key, problems) -> {
                    if (join.has("as")
                            && join.get("as").items().size()
                                    != join.get("by").items().size()) {
                        problems.add(join.get("as"), key + ".as", "name one column for each of by.");
                    }
                });

        /** Copies the list. */
        public Join {
            by = List.copyOf(by);
        }

        /** With no further settings. */
        public Join(Source source, List<String> by) {
            this(source, by, FurtherSettings.NONE);
        }

        /** What the joined table calls the columns of {@link #by}. Only one that is joined to records may differ. */
        public List<String> as() {
            return Objects.requireNonNullElse(further.find(OWN_NAMES), by);
        }

        /** For a table that is joined to records, the rows that are; null for all. */
        public @Nullable RowFilter where() {
            return further.find(ROWS);
        }
    }

    /**
     * The end of a spell, which starts on the date in the panel's {@code time} column.
     *
     * @param to columns with its last day, of which the earliest holds; if all are blank it is still open
     * @param gap a lapse of up to this many days is bridged
     * @param further the settings that have methods of their own
     */
    public record Spell(List<String> to, int gap, FurtherSettings further) {
        /** A file gives the column of first days with the rest, so these keys are those of the pair. */
        private static final SectionKeys<Map.Entry<String, Spell>> KEYS =
                new SectionKeys<>(pair -> pair.getValue().further);

        private static final StudyKey<String> FROM =
                KEYS.add(required("from", NAME, "The column with a spell's first day."), Map.Entry::getKey);
        private static final StudyKey<List<String>> TO = KEYS.add(
                required("to", COLUMNS, "The column with its last day, or several, of which the earliest holds."),
                pair -> pair.getValue().to);
        private static final StudyKey<Integer> GAP = KEYS.add(
                preset("gap", integer(0, 10_000), 0, "A lapse of up to this many days is bridged."),
                pair -> pair.getValue().gap);
        private static final StudyKey<Integer> MIN_DAYS = KEYS.add(preset(
                "minDays", integer(1, 366), 1, "A period is observed only if spells cover this many of its days."));
        private static final ValueSyntax<Map.Entry<String, Spell>> SYNTAX = KEYS.syntax(
                given -> Map.entry(given.get(FROM), new Spell(given.get(TO), given.get(GAP), given.further())));

        /** Copies the list. */
        public Spell {
            to = List.copyOf(to);
        }

        /** With no further settings. */
        public Spell(List<String> to, int gap) {
            this(to, gap, FurtherSettings.NONE);
        }

        /** A period is observed only if spells cover this many of its days, or all of them. */
        public int minDays() {
            return further.get(MIN_DAYS);
        }

        /** The same with another {@link #minDays}. */
        public Spell withMinDays(int days) {
            return new Spell(to, gap, further.with(MIN_DAYS, days));
        }
    }

    /**
     * A run of periods, as the study wrote its ends.
     *
     * @param first a date, month or year that starts in the first period
     * @param last one that ends in the last
     */
    public record DateSpan(String first, String last) {
        private static final ValueSyntax<DateSpan> SYNTAX = NAME.list(2, 2)
                .as(ends -> new DateSpan(ends.get(0), ends.get(1)), span -> List.of(span.first, span.last));
    }

    /**
     * A table of dated records, such as claims.
     *
     * @param name what definitions call it
     * @param source its files
     * @param unit its column of ids; null if it is named as the panel's is
     * @param time its column of dates
     * @param dateFormat how those are written; null for the panel's
     * @param span the periods that it covers, outside which its columns are blank; null for all
     * @param further the settings that have methods of their own
     */
    public record RecordSource(
            String name,
            Source source,
            @Nullable String unit,
            String time,
            @Nullable String dateFormat,
            @Nullable DateSpan span,
            FurtherSettings further) {
        private static final SectionKeys<RecordSource> KEYS =
                new SectionKeys<>(RecordSource::further).including(Source.KEYS, RecordSource::source);
        private static final StudyKey<String> UNIT = KEYS.add(
                optional("unit", NAME, "The column of ids, if it is not named as data.unit is."), RecordSource::unit);
        private static final StudyKey<String> TIME =
                KEYS.add(required("time", NAME, "The column with a record's date."), RecordSource::time);
        private static final StudyKey<String> FORMAT = KEYS.add(
                optional("dateFormat", DATE_FORMAT, "The order of a date's fields, if not that of data."),
                RecordSource::dateFormat);
        private static final StudyKey<DateSpan> DATES = KEYS.add(
                optional(
                        "span",
                        DateSpan.SYNTAX,
                        "The first and last period that it covers. Outside them its columns are blank."),
                RecordSource::span);
        private static final StudyKey<List<Join>> JOINS = KEYS.add(several(
                "join", Join.ON_RECORDS.list(0, 50), "Tables that add columns to its records, such as their costs."));
        private static final ValueSyntax<RecordSource> SYNTAX = KEYS.syntax(given -> new RecordSource(
                given.name(),
                Source.of(given),
                given.find(UNIT),
                given.get(TIME),
                given.find(FORMAT),
                given.find(DATES),
                given.further()));

        /** With no further settings. */
        public RecordSource(
                String name,
                Source source,
                @Nullable String unit,
                String time,
                @Nullable String dateFormat,
                @Nullable DateSpan span) {
            this(name, source, unit, time, dateFormat, span, FurtherSettings.NONE);
        }

        /** Tables that add columns to its records, in the order in which they are joined. */
        public List<Join> joins() {
            return further.get(JOINS);
        }

        /** The same with other {@link #joins}. */
        public RecordSource withJoins(List<Join> joins) {
            return new RecordSource(
                    name, source, unit, time, dateFormat, span, further.with(JOINS, List.copyOf(joins)));
        }
    }

    /** Copies the list. */
    public Data {
        joins = List.copyOf(joins);
    }

    /** A panel with a span, a filter and records. */
    public Data(
            Source source,
            String unit,
            String time,
            String period,
            @Nullable String dateFormat,
            Exposure exposure,
            List<Join> joins,
            @Nullable Spell spell,
            @Nullable DateSpan span,
            @Nullable RowFilter where,
            List<RecordSource> records) {
        this(
                source,
                unit,
                time,
                period,
                dateFormat,
                exposure,
                joins,
                spell,
                FurtherSettings.NONE.with(DATES, span).with(WHERE, where).with(RECORDS, List.copyOf(records)));
    }

    /** A panel of periods, whole and without records. */
    public Data(
            Source source,
            String unit,
            String time,
            String period,
            @Nullable String dateFormat,
            Exposure exposure,
            List<Join> joins) {
        this(source, unit, time, period, dateFormat, exposure, joins, null, FurtherSettings.NONE);
    }

    /** The periods of the study; null for those of the data. */
    public @Nullable DateSpan span() {
        return further.find(DATES);
    }

    /** The column with the date of death; null if the study has none. */
    public @Nullable String death() {
        return further.find(DEATH);
    }

    /** The rows that are kept; null for all. */
    public @Nullable RowFilter where() {
        return further.find(WHERE);
    }

    /** Tables from which columns can be made. */
    public List<RecordSource> records() {
        return further.get(RECORDS);
    }

    /** The same, with rows that are spells, cut into periods such as {@code month}. */
    public Data withSpell(Spell ends, String calendarPeriod) {
        return new Data(source, unit, time, calendarPeriod, dateFormat, exposure, joins, ends, further);
    }

    /** The same, with this column for the date of death. */
    public Data withDeath(String column) {
        return with(DEATH, column);
    }

    /** The same, within these periods. */
    public Data withSpan(DateSpan periods) {
        return with(DATES, periods);
    }

    /** The same, with only the rows that pass a filter. */
    public Data withWhere(RowFilter filter) {
        return with(WHERE, filter);
    }

    /** The same, with these tables of records. */
    public Data withRecords(List<RecordSource> tables) {
        return with(RECORDS, List.copyOf(tables));
    }

    /** One table, with a study file's defaults for the rest. */
    public static Data of(String path, String unit, String time, Exposure exposure) {
        return new Data(Source.of(path), unit, time, "auto", null, exposure, List.of());
    }

    private <T> Data with(StudyKey<T> key, @Nullable T value) {
        return new Data(source, unit, time, period, dateFormat, exposure, joins, spell, further.with(key, value));
    }
}
