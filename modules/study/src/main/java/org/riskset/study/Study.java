package org.riskset.study;

import static org.riskset.study.grammar.StudyKey.optional;
import static org.riskset.study.grammar.StudyKey.preset;
import static org.riskset.study.grammar.StudyKey.required;
import static org.riskset.study.grammar.StudyKey.several;
import static org.riskset.study.grammar.StudyValues.MOST_COLUMNS;
import static org.riskset.study.grammar.StudyValues.OFFSETS;
import static org.riskset.study.grammar.StudyValues.TEXT;
import static org.riskset.study.grammar.StudyValues.integer;
import static org.riskset.study.grammar.StudyValues.wholeNumber;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Span;
import org.riskset.design.Window;
import org.riskset.spi.InputException;
import org.riskset.study.grammar.StudyKey;
import org.riskset.study.grammar.StudyValues;
import org.riskset.study.grammar.ValueSyntax;

/**
 * Everything that an analysis is told. It has either {@code data} and {@code windows}, or {@code matched}.
 *
 * @param title the report's heading
 * @param data the panel; null for data matched elsewhere
 * @param matched data matched elsewhere; null for a panel
 * @param match how sets are formed; unused for data matched elsewhere
 * @param outcomes the columns whose change is studied
 * @param windows the spans that are compared; none for data matched elsewhere
 * @param inference how effects are tested and bounded
 * @param subgroups groups chosen in advance, and the test for all groups
 * @param discovery how groups are found in the data, if they are
 * @param minCell counts below this are masked; 0 masks none
 * @param seed the source of all chance
 * @param origin where the study was written
 * @param columns the columns that it makes from others, or from records
 * @param further the settings that have methods of their own
 */
public record Study(
        @Nullable String title,
        @Nullable Data data,
        @Nullable MatchedData matched,
        MatchPlan match,
        List<OutcomePlan> outcomes,
        List<Window> windows,
        InferencePlan inference,
        SubgroupPlan subgroups,
        @Nullable DiscoveryPlan discovery,
        int minCell,
        long seed,
        Origin origin,
        List<DerivedColumn> columns,
        FurtherSettings further) {
    private static final SectionKeys<Study> KEYS = new SectionKeys<>(Study::further);
    private static final StudyKey<String> TITLE =
            KEYS.add(optional("title", TEXT, "The report's heading."), Study::title);
    private static final StudyKey<List<StudyDatabase>> DATABASES = KEYS.add(several(
            "databases",
            StudyDatabase.SYNTAX.named(StudyDatabase::name, 0, 20, "{extract: {path: extract.sqlite}}"),
            "Databases, whose tables a path then names as NAME:TABLE."));
    private static final StudyKey<Vocabulary> VOCABULARY = KEYS.add(
            optional("vocabulary", Vocabulary.SYNTAX, "A table from which check names the codes that were caught."));
    private static final StudyKey<Data> DATA =
            KEYS.add(optional("data", Data.SYNTAX, "The panel: a row for each unit and period."), Study::data);
    private static final StudyKey<MatchedData> MATCHED = KEYS.add(
            optional("matched", MatchedData.SYNTAX, "Data matched elsewhere, in place of data, match and windows."),
            Study::matched);
    private static final StudyKey<MatchPlan> MATCH = KEYS.add(
            preset("match", MatchPlan.SYNTAX, MatchPlan.DEFAULT, "How sets are formed."),
            study -> study.data == null ? null : study.match);
    private static final StudyKey<List<DerivedColumn>> DEFINITIONS = KEYS.add(
            several(
                    "columns",
                    ColumnKeys.DEFINITION.named(
                            DerivedColumn::name, 0, MOST_COLUMNS, "{age: {yearsSince: birth_date}}"),
                    "Columns made from other columns, or from records."),
            Study::columns);
    private static final StudyKey<List<EligibilityCriterion>> ELIGIBLE = KEYS.add(several(
            "eligible",
            EligibilityCriterion.SYNTAX.named(EligibilityCriterion::name, 0, 50, "{Adults: {age: {atLeast: 18}}}"),
            "Named conditions that an exposed unit and a control must each meet at the baseline of their set."));
    private static final StudyKey<List<OutcomePlan>> OUTCOMES = KEYS.add(
            several("outcomes", OutcomePlan.SYNTAX.list(0, MOST_COLUMNS), "The columns whose change is studied."),
            Study::outcomes);
    private static final StudyKey<List<Window>> WINDOWS = KEYS.add(
            several(
                    "windows",
                    windowSyntax().named(Window::name, 1, 100, "{year: {before: [-12, -1], after: [0, 11]}}"),
                    "Named pairs of spans whose mean outcomes are compared. Offset 0 is the period of exposure."),
            Study::windows);
    private static final StudyKey<InferencePlan> INFERENCE = KEYS.add(
            preset("inference", InferencePlan.SYNTAX, InferencePlan.DEFAULT, "How effects are tested and bounded."),
            Study::inference);
    private static final StudyKey<SubgroupPlan> SUBGROUPS = KEYS.add(
            preset("subgroups", SubgroupPlan.SYNTAX, SubgroupPlan.DEFAULT, "Groups chosen in advance."),
            study -> study.subgroups.equals(SubgroupPlan.DEFAULT) && study.discovery == null ? null : study.subgroups);
    private static final StudyKey<DiscoveryPlan> DISCOVERY =
            KEYS.add(optional("discovery", DiscoveryPlan.SYNTAX, "Groups found in the data."), Study::discovery);
    private static final StudyKey<List<ColumnLabel>> LABELS = KEYS.add(several(
            "labels",
            ColumnLabel.SYNTAX.named(ColumnLabel::column, 0, MOST_COLUMNS, "{age: Age in years}"),
            "A reader's words for columns and their levels."));
    private static final StudyKey<Integer> REPORT = KEYS.add(
            preset("report", reportSyntax(), 0, "What the outputs may show."),
            study -> study.minCell == 0 ? null : study.minCell);
    private static final StudyKey<Long> SEED = KEYS.add(
            preset(
                    "seed",
                    wholeNumber(Long.MIN_VALUE, Long.MAX_VALUE),
                    1L,
                    "The source of all chance: the order of matching, ties, shuffles and splits."),
            Study::seed);
    static final StudyKey<Map<String, Object>> VARIANTS = KEYS.add(preset(
            VariantKeys.KEY,
            VariantKeys.SYNTAX,
            Map.of(),
            "Named changes to the study, in the keys of --set. A run repeats the analysis with each."));

    static final ValueSyntax<Study> SYNTAX = KEYS.syntax(given -> new Study(
            given.find(TITLE),
            given.find(DATA),
            given.find(MATCHED),
            given.get(MATCH),
            given.get(OUTCOMES),
            given.get(WINDOWS),
            given.get(INFERENCE),
            given.get(SUBGROUPS),
            given.find(DISCOVERY),
            given.get(REPORT),
            given.get(SEED),
            Origin.of(Path.of("")),
            given.get(DEFINITIONS),
            given.further()));

    /** Checks that the sections fit together. Episodes imply reuse. */
    public Study {
        outcomes = List.copyOf(outcomes);
        windows = List.copyOf(windows);
        columns = List.copyOf(columns);
        if (data != null && data.exposure().hasEpisodes()) {
            match = new MatchPlan(match.using(), match.settings().withReuse(true), match.from(), match.further());
        }
        if ((data == null) == (matched == null) || (data == null) != windows.isEmpty()) {
            throw new IllegalArgumentException("A study has either data and windows, or matched data");
        }
        if (outcomes.stream().map(OutcomePlan::name).distinct().count() < outcomes.size()
                || windows.stream().map(Window::name).distinct().count() < windows.size()) {
            throw new IllegalArgumentException("Each outcome and each window needs a name of its own");
        }
    }

    /** With no further settings. */
    public Study(
            @Nullable String title,
            @Nullable Data data,
            @Nullable MatchedData matched,
            MatchPlan match,
            List<OutcomePlan> outcomes,
            List<Window> windows,
            InferencePlan inference,
            SubgroupPlan subgroups,
            @Nullable DiscoveryPlan discovery,
            int minCell,
            long seed,
            Origin origin,
            List<DerivedColumn> columns) {
        this(
                title,
                data,
                matched,
                match,
                outcomes,
                windows,
                inference,
                subgroups,
                discovery,
                minCell,
                seed,
                origin,
                columns,
                FurtherSettings.NONE);
    }

    /** A study without derived columns. */
    public Study(
            @Nullable String title,
            @Nullable Data data,
            @Nullable MatchedData matched,
            MatchPlan match,
            List<OutcomePlan> outcomes,
            List<Window> windows,
            InferencePlan inference,
            SubgroupPlan subgroups,
            @Nullable DiscoveryPlan discovery,
            int minCell,
            long seed,
            Origin origin) {
        this(
                title, data, matched, match, outcomes, windows, inference, subgroups, discovery, minCell, seed, origin,
                List.of());
    }

    /** What an exposed unit and a control must each meet at baseline. A unit is counted under the first that it fails. */
    public List<EligibilityCriterion> eligible() {
        return further.get(ELIGIBLE);
    }

    /** The databases that its paths may name. */
    public List<StudyDatabase> databases() {
        return further.get(DATABASES);
    }

    /** The table that names its codes, if it has one. */
    public @Nullable Vocabulary vocabulary() {
        return further.find(VOCABULARY);
    }

    /** Starts a study in code, with a study file's defaults and paths that start from the current folder. */
    public static Builder builder() {
        return new Builder();
    }

    /** Starts a study that differs from this one. */
    public Builder toBuilder() {
        Builder builder = new Builder();
        builder.title = title;
        builder.data = data;
        builder.matched = matched;
        builder.match = match;
        builder.outcomes = outcomes;
        builder.windows = windows;
        builder.inference = inference;
        builder.subgroups = subgroups;
        builder.discovery = discovery;
        builder.minCell = minCell;
        builder.seed = seed;
        builder.origin = origin;
        builder.columns = columns;
        builder.further = further;
        return builder;
    }

    /** A reader's words for columns and their levels. */
    public List<ColumnLabel> labels() {
        return further.get(LABELS);
    }

    /**
     * The study that each entry of {@code variants} makes of this one, by name.
     *
     * @throws InputException if it has variants and was changed in code, as they would then vary another study
     */
    public Map<String, Study> variants() {
        Origin.Varied varied = origin.varied();
        if (further.get(VARIANTS).isEmpty()) {
            return Map.of();
        }
        if (varied == null || !varied.study().toBuilder().origin(origin).build().equals(this)) {
            throw new InputException(
                    origin.where(VariantKeys.KEY)
                            + ": these change the study as its file has it, but it has since been changed in code. Give your changes to StudyFile as settings.");
        }
        return varied.variants();
    }

    /** Whether another study says the same, but for its {@code inference} and its variants. */
    public boolean differsOnlyInInference(Study other) {
        Builder alike = other.toBuilder().inference(inference).origin(origin);
        alike.further = other.further.with(VARIANTS, further.find(VARIANTS));
        return alike.build().equals(this);
    }

    private static ValueSyntax<Window> windowSyntax() {
        SectionKeys<Window> keys = new SectionKeys<>();
        StudyKey<Span> before = keys.add(
                required("before", OFFSETS, "The first and last offset before exposure, such as [-12, -1]."),
                Window::before);
        StudyKey<Span> after = keys.add(
                required("after", OFFSETS, "The first and last offset from exposure on, such as [0, 11]."),
                Window::after);
        StudyKey<Integer> leads = keys.add(
                optional(
                        "leads",
                        integer(0, StudyValues.FARTHEST),
                        "How many periods earlier than the window are read, only to test earlier trends. By default, enough to look six periods back."),
                window -> window.equals(new Window(window.name(), window.before(), window.after()))
                        ? null
                        : window.leads());
        return keys.syntax(given -> {
            Window usual = new Window(given.name(), given.get(before), given.get(after));
            return new Window(
                    usual.name(),
                    usual.before(),
                    usual.after(),
                    Objects.requireNonNullElse(given.find(leads), usual.leads()));
        });
    }

    private static ValueSyntax<Integer> reportSyntax() {
        SectionKeys<Integer> keys = new SectionKeys<>();
        StudyKey<Integer> minCell =
                keys.add(preset("minCell", integer(0, 1_000_000), 0, "Counts below this are masked."), count -> count);
        return keys.syntax(given -> given.get(minCell));
    }

    /** Collects the sections of a study. Each method replaces what was there. */
    public static final class Builder {
        private @Nullable String title;
        private @Nullable Data data;
        private @Nullable MatchedData matched;
        private MatchPlan match = MatchPlan.DEFAULT;
        private List<OutcomePlan> outcomes = List.of();
        private List<Window> windows = List.of();
        private InferencePlan inference = InferencePlan.DEFAULT;
        private SubgroupPlan subgroups = SubgroupPlan.DEFAULT;
        private @Nullable DiscoveryPlan discovery;
        private int minCell;
        private long seed = 1;
        private List<DerivedColumn> columns = List.of();
        private Origin origin = Origin.of(Path.of(""));
        private FurtherSettings further = FurtherSettings.NONE;

        private Builder() {}

        /** Sets the report's heading. */
        public Builder title(@Nullable String title) {
            this.title = title;
            return this;
        }

        /** Sets the databases that its paths may name. */
        public Builder databases(StudyDatabase... databases) {
            further = further.with(DATABASES, List.of(databases));
            return this;
        }

        /** Sets the panel. */
        public Builder data(@Nullable Data data) {
            this.data = data;
            return this;
        }

        /** Sets data matched elsewhere. */
        public Builder matched(@Nullable MatchedData matched) {
            this.matched = matched;
            return this;
        }

        /** Sets the derived columns. */
        public Builder columns(DerivedColumn... columns) {
            this.columns = List.of(columns);
            return this;
        }

        /** Sets who is eligible. */
        public Builder eligible(EligibilityCriterion... criteria) {
            further = further.with(ELIGIBLE, List.of(criteria));
            return this;
        }

        /** Sets how sets are formed. */
        public Builder match(MatchPlan match) {
            this.match = match;
            return this;
        }

        /** Sets the outcomes. */
        public Builder outcomes(OutcomePlan... outcomes) {
            this.outcomes = List.of(outcomes);
            return this;
        }

        /** Sets the windows. */
        public Builder windows(Window... windows) {
            this.windows = List.of(windows);
            return this;
        }

        /** Sets how effects are tested and bounded. */
        public Builder inference(InferencePlan inference) {
            this.inference = inference;
            return this;
        }

        /** Sets the groups chosen in advance. */
        public Builder subgroups(SubgroupPlan subgroups) {
            this.subgroups = subgroups;
            return this;
        }

        /** Sets how groups are found in the data. */
        public Builder discovery(@Nullable DiscoveryPlan discovery) {
            this.discovery = discovery;
            return this;
        }

        /** Sets the words for columns and their levels. */
        public Builder labels(ColumnLabel... labels) {
            further = further.with(LABELS, List.of(labels));
            return this;
        }

        /** Masks counts below the given one. */
        public Builder minCell(int minCell) {
            this.minCell = minCell;
            return this;
        }

        /** Sets the source of all chance. */
        public Builder seed(long seed) {
            this.seed = seed;
            return this;
        }

        /** Sets the folder from which relative paths start. */
        public Builder folder(Path folder) {
            return origin(Origin.of(folder));
        }

        Builder origin(Origin origin) {
            this.origin = origin;
            return this;
        }

        /** The study. */
        public Study build() {
            return new Study(
                    title, data, matched, match, outcomes, windows, inference, subgroups, discovery, minCell, seed,
                    origin, columns, further);
        }
    }
}
