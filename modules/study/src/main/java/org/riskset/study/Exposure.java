package org.riskset.study;

import static org.riskset.study.grammar.StudyKey.oneOf;
import static org.riskset.study.grammar.StudyKey.optional;
import static org.riskset.study.grammar.StudyKey.preset;
import static org.riskset.study.grammar.StudyValues.FARTHEST;
import static org.riskset.study.grammar.StudyValues.NAME;
import static org.riskset.study.grammar.StudyValues.integer;
import static org.riskset.study.grammar.StudyValues.word;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.TimeAxis.Between;
import org.riskset.study.grammar.StudyKey;
import org.riskset.study.grammar.ValueSyntax;

/**
 * How the data say who is exposed, and from when.
 *
 * @param coding what the column holds
 * @param column the column's name
 * @param never the start that means never exposed, or {@code blank}; null to settle it from the data
 * @param between where a start goes that lies between the times of two rows
 * @param viaGroup a column of groups such as families, in which one member's event exposes the others
 * @param further the settings that have methods of their own
 */
public record Exposure(
        Coding coding,
        String column,
        @Nullable String never,
        Between between,
        @Nullable String viaGroup,
        FurtherSettings further) {
    /** A history is matched as one number, with a bit for each period. */
    private static final int LONGEST_HISTORY = 48;

    private static final SectionKeys<Exposure> KEYS = new SectionKeys<>(Exposure::further);
    private static final List<StudyKey<String>> CODINGS = List.of(
            column(Coding.START, "The column with the period or date at which exposure starts."),
            column(Coding.INDICATOR, "The column whose first 1, true or yes is the start."),
            column(Coding.FIRST, "The column whose first value above 0 is the start."));
    private static final StudyKey<String> NEVER = KEYS.add(
            optional("never", NAME, "The start that means never exposed, or blank if 0 is a true start."),
            Exposure::never);
    private static final StudyKey<Between> BETWEEN = KEYS.add(
            oneOf("between", Between.AUTO, "Where a start goes that lies between the times of two rows."),
            Exposure::between);
    private static final StudyKey<String> VIA_GROUP = KEYS.add(
            optional("viaGroup", NAME, "A column of groups, in which one member's event exposes the others."),
            Exposure::viaGroup);
    private static final StudyKey<Integer> ANTICIPATION = KEYS.add(
            preset("anticipation", integer(0, FARTHEST), 0, "How many periods before its start the event may act."));
    private static final StudyKey<Integer> HISTORY = KEYS.add(optional(
            "history",
            integer(1, LONGEST_HISTORY),
            "Each onset forms a set, with controls that had the same exposure in this many periods before."));
    private static final StudyKey<Integer> WASHOUT = KEYS.add(optional(
            "washout",
            integer(1, FARTHEST),
            "Each onset after this many periods without exposure forms a set, with controls that had none either."));
    private static final StudyKey<Change> EVENT =
            KEYS.add(oneOf("event", Change.START, "Whether the start of an episode is studied, or its end."));
    static final ValueSyntax<Exposure> SYNTAX = KEYS.syntax(given -> {
        StudyKey<String> column = CODINGS.stream()
                .filter(key -> given.find(key) != null)
                .findFirst()
                .orElseThrow();
        return new Exposure(
                Coding.valueOf(column.name().toUpperCase(Locale.ROOT)),
                given.get(column),
                given.find(NEVER),
                given.get(BETWEEN),
                given.find(VIA_GROUP),
                given.further());
    });

    /** What an exposure column holds. */
    public enum Coding {
        /** The period or date at which exposure starts. */
        START,
        /** Whether the unit is exposed in the row's period. */
        INDICATOR,
        /** A number, whose first value above 0 is the start. */
        FIRST
    }

    private enum Change {
        START,
        END
    }

    /** Checks the anticipation, and that any episodes have a meaning. */
    public Exposure {
        if (further.get(ANTICIPATION) < 0) {
            throw new IllegalArgumentException("The anticipation cannot be " + further.get(ANTICIPATION));
        }
        long rules = Stream.of(HISTORY, WASHOUT)
                .filter(key -> further.find(key) != null)
                .count();
        if (rules > 1 || (rules == 1 && (coding == Coding.START || viaGroup != null))) {
            throw new IllegalArgumentException(
                    "Episodes take either a history or a washout, and neither a start nor a group");
        }
    }

    /** An event that may act from some periods before its start. */
    public Exposure(
            Coding coding,
            String column,
            @Nullable String never,
            Between between,
            @Nullable String viaGroup,
            int anticipation) {
        this(coding, column, never, between, viaGroup, FurtherSettings.NONE.with(ANTICIPATION, anticipation));
    }

    /** An event that is not anticipated. */
    public Exposure(Coding coding, String column, @Nullable String never, Between between, @Nullable String viaGroup) {
        this(coding, column, never, between, viaGroup, 0);
    }

    /** A column with the period or date at which exposure starts. */
    public static Exposure start(String column) {
        return new Exposure(Coding.START, column, null, Between.AUTO, null);
    }

    /** A column whose first 1, true or yes is the start. */
    public static Exposure indicator(String column) {
        return new Exposure(Coding.INDICATOR, column, null, Between.AUTO, null);
    }

    /** A column whose first value above 0 is the start. */
    public static Exposure first(String column) {
        return new Exposure(Coding.FIRST, column, null, Between.AUTO, null);
    }

    /** How many periods before its start the event may act. */
    public int anticipation() {
        return further.get(ANTICIPATION);
    }

    /** The same, for an event that may act from this many periods before its start. */
    public Exposure withAnticipation(int periods) {
        return new Exposure(coding, column, never, between, viaGroup, further.with(ANTICIPATION, periods));
    }

    /** The periods before an onset in which its controls had the same exposure; null if the study has no such rule. */
    public @Nullable Integer history() {
        return further.find(HISTORY);
    }

    /** The periods without exposure that must precede an onset; null if the study has no such rule. */
    public @Nullable Integer washout() {
        return further.find(WASHOUT);
    }

    /** Whether exposure may end and return, so that a unit can form several sets. */
    public boolean hasEpisodes() {
        return history() != null || washout() != null;
    }

    /** Whether the end of an episode is studied, by exchanging 0 and 1. */
    public boolean studiesEnd() {
        return further.get(EVENT) == Change.END;
    }

    /** The same with a {@link #history}. */
    public Exposure withHistory(int periods) {
        return new Exposure(coding, column, never, between, viaGroup, further.with(HISTORY, periods));
    }

    /** The same with a {@link #washout}. */
    public Exposure withWashout(int periods) {
        return new Exposure(coding, column, never, between, viaGroup, further.with(WASHOUT, periods));
    }

    /** The same, where the event is the end of an episode. */
    public Exposure withEndAsEvent() {
        return new Exposure(coding, column, never, between, viaGroup, further.with(EVENT, Change.END));
    }

    /** The key of the column in a study file, for {@link Origin#where}. */
    public String key() {
        return "data.exposure." + word(coding);
    }

    private static StudyKey<String> column(Coding coding, String description) {
        return KEYS.add(
                optional(word(coding), NAME, description),
                exposure -> exposure.coding == coding ? exposure.column : null);
    }
}
