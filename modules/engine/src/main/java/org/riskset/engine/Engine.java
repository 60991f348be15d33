package org.riskset.engine;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DataAccount;
import org.riskset.design.DesignSummary;
import org.riskset.design.Matched;
import org.riskset.design.eligibility.DesignPlan;
import org.riskset.design.matching.RiskSetMatching;
import org.riskset.design.matching.SavedSets;
import org.riskset.engine.column.ColumnCatalog;
import org.riskset.engine.column.RequiredColumns;
import org.riskset.engine.column.StudyInputs;
import org.riskset.engine.filter.CodeNames;
import org.riskset.engine.riskset.AccountFacts;
import org.riskset.engine.riskset.CheckedPanel;
import org.riskset.engine.riskset.CheckedRows;
import org.riskset.engine.riskset.PanelTable;
import org.riskset.engine.riskset.SqlPanel;
import org.riskset.engine.sets.MatchedFile;
import org.riskset.engine.sets.SavedMatchesFile;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.table.ColumnNeed;
import org.riskset.engine.table.ColumnProfile;
import org.riskset.engine.table.OutputGuard;
import org.riskset.engine.table.ReadingLog;
import org.riskset.engine.warehouse.OwnWarehouse;
import org.riskset.spi.DesignVariant;
import org.riskset.spi.InputException;
import org.riskset.spi.Matcher;
import org.riskset.spi.Named;
import org.riskset.spi.Progress;
import org.riskset.study.DerivedColumn;
import org.riskset.study.InferencePlan;
import org.riskset.study.Study;
import org.riskset.study.Vocabulary;

/**
 * Takes one study from its tables to its matched sets. An engine does one job, and then tells how it read the data. Engines
 * that stand {@link #alongside} each other read and check those data once.
 */
public final class Engine {
    private final Sql sql;
    private final Study study;
    private final Named<Matcher> matcher;
    private final Progress progress;
    private final ReadingLog log;

    /** The engines that share this one's data, of which the first reads them. */
    private final List<Engine> group;

    private @Nullable StudyInputs wanted;
    private @Nullable CheckedRows rows;
    private @Nullable SavedSets saved;
    private @Nullable ReadingLog needs;
    private final Map<DesignPlan, Matched> samples = new HashMap<>();

    /** Sets up a job. The caller closes the warehouse, and may do so as soon as the job is done. */
    public Engine(Warehouse warehouse, Study study, Named<Matcher> matcher, Progress progress) {
        this(new Sql(warehouse), new ReadingLog(), new ArrayList<>(), study, matcher, progress);
    }

    private Engine(
            Sql sql, ReadingLog log, List<Engine> group, Study study, Named<Matcher> matcher, Progress progress) {
        this.sql = sql;
        this.log = log;
        this.group = group;
        this.study = study;
        this.matcher = matcher;
        this.progress = progress;
        group.add(this);
    }

    /**
     * An engine for another study with the same {@code data} and {@code columns}. Ask for all such engines first, and then
     * give them their jobs, one at a time and in any order. They have one {@link #reading}, and one account of the derived
     * columns. A column that any of them reads as numbers is numbers for all.
     */
    public Engine alongside(Study other, Named<Matcher> otherMatcher) {
        if (!hasPanelOf(other)) {
            throw new IllegalArgumentException(
                    "Only studies of one panel, with the same data and columns, can share it");
        }
        if (wanted != null) {
            throw new IllegalStateException(
                    "The data are already read, without the columns that another study may need");
        }
        return new Engine(sql, log, group, other, otherMatcher, progress);
    }

    /**
     * Whether a study can stand {@link #alongside} these engines with the same results for all as each would have alone. It
     * reads only the tables' headers.
     *
     * @throws InputException if a study names a column that does not exist
     */
    public boolean canShareWith(Study other) {
        if (!hasPanelOf(other)
                || !study.labels().equals(other.labels())
                || !Objects.equals(study.match().from(), other.match().from())) {
            return false;
        }
        ReadingLog its = needsOf(other);
        return group.stream().allMatch(engine -> engine.needs().readsAlike(its));
    }

    /** The design alone. It reads an outcome only where a match column is made from its history. */
    public Matched design() {
        return match(load(false), false, List.of());
    }

    /** The design, with all that inference reads. */
    public Matched sample() {
        return sample(study.inference().stress() ? DesignPlan.USUAL_VARIANTS : List.of());
    }

    /** The same, with these second designs in place of those that the built-in stress tests ask for. */
    public Matched sample(List<DesignVariant> variants) {
        StudyInputs inputs = load(true);
        if (group.size() == 1) {
            return match(inputs, true, variants);
        }
        Engine twin = firstWithSameDesign();
        DesignPlan plan = plan(true, variants);
        inputs.required().addInferenceOf(Objects.requireNonNull(twin.wanted).required());
        Matched earlier = twin.samples.get(plan.withoutCluster());
        if (earlier != null) {
            return RiskSetMatching.clusteredBy(earlier, plan.cluster());
        }
        Matched matched = match(inputs, plan, checked(inputs, plan));
        twin.samples.put(plan.withoutCluster(), matched);
        return matched;
    }

    /** Checks the data and counts what is in them, without forming sets. */
    public void check() {
        StudyInputs inputs = load(true, study.columns());
        if (study.data() == null || saved != null) {
            match(inputs, false, List.of());
        } else {
            screen(inputs);
        }
        ColumnCatalog catalog = inputs.catalog();
        Stream.concat(inputs.required().baseline().stream(), inputs.required().outcomes().stream())
                .distinct()
                .filter(name -> !catalog.isDerived(name))
                .forEach(name ->
                        log.fact("column " + name, ColumnProfile.of(sql, catalog.tables(), catalog.column(name), log)));
        Vocabulary vocabulary = study.vocabulary();
        if (vocabulary != null) {
            CodeNames.note(sql, log, vocabulary, study.origin());
        }
    }

    /**
     * Writes the person-period table, with every column that the study uses.
     *
     * @param file Parquet, or CSV if its name ends in {@code .csv}; it is replaced whole, or not at all
     * @param everyone whether to write all units, or only the matched ones
     * @return the number of rows
     */
    public long writePanel(Path file, boolean everyone) {
        if (study.data() == null || !(sql.warehouse() instanceof OwnWarehouse writer)) {
            throw new InputException(
                    study.data() == null
                            ? study.origin().where("matched") + ": data matched elsewhere have no panel to write."
                            : "This warehouse cannot write a panel.");
        }
        StudyInputs inputs = load(true, study.columns());
        OutputGuard.check(file, log.reading().inputs(), study.origin());
        DesignPlan plan = plan(false, List.of());
        CheckedPanel panel = checked(inputs, plan);
        List<String> ids = everyone
                ? null
                : match(inputs, plan, panel).design().sets().stream()
                        .flatMap(set -> set.units().stream())
                        .toList();
        progress.step("writing the panel", 0, 0);
        PanelTable table = new PanelTable(panel, inputs.required(), ids);
        return writer.write(table.sql(), table.headers(), file);
    }

    /** How the data were understood. */
    public Reading reading() {
        return log.reading();
    }

    private boolean hasPanelOf(Study other) {
        return study.data() != null
                && study.data().equals(other.data())
                && study.columns().equals(other.columns())
                && study.databases().equals(other.databases())
                && study.origin().folder().equals(other.origin().folder());
    }

    private ReadingLog needs() {
        if (needs == null) {
            needs = needsOf(study);
        }
        return needs;
    }

    private ReadingLog needsOf(Study other) {
        ReadingLog trial = new ReadingLog();
        new StudyInputs(sql, other, trial).required().addAnalysis();
        trial.refuseProblems();
        return trial;
    }

    /** Studies that differ only in their inference have the same sets, if that asks the same plan of the design. */
    private Engine firstWithSameDesign() {
        return group.stream()
                .filter(engine ->
                        engine.matcher.name().equals(matcher.name()) && study.differsOnlyInInference(engine.study))
                .findFirst()
                .orElse(this);
    }

    private StudyInputs load(boolean analysis) {
        return load(analysis, List.of());
    }

    /** Definitions that nothing uses are loaded only if they are listed. */
    private StudyInputs load(boolean analysis, List<DerivedColumn> definitions) {
        boolean shared = group.size() > 1;
        if (!shared || wanted == null) {
            progress.step("reading the data", 0, 0);
            StudyInputs first = new StudyInputs(sql, group.get(0).study, log);
            List<StudyInputs> all = new ArrayList<>();
            for (Engine engine : group) {
                all.add(engine.want(all.isEmpty() ? first : first.alsoFor(engine.study), analysis || shared));
            }
            definitions.forEach(column -> first.catalog()
                    .want(column.name(), ColumnNeed.ANY, study.origin().where("columns")));
            first.load();
            all.forEach(inputs -> first.catalog().coded().check(inputs.study(), inputs.required()));
            IntStream.range(0, all.size()).forEach(place -> group.get(place).wanted = all.get(place));
            for (int place = 1; place < all.size(); place++) {
                RequiredColumns own = all.get(place).required();
                all.get(group.indexOf(group.get(place).firstWithSameDesign()))
                        .required()
                        .addInferenceOf(own);
            }
        }
        return Objects.requireNonNull(wanted);
    }

    private StudyInputs want(StudyInputs inputs, boolean analysis) {
        ColumnCatalog catalog = inputs.catalog();
        String from = study.match().from();
        if (from != null) {
            log.refuseProblems();
            saved = SavedMatchesFile.read(
                    sql,
                    from,
                    study.origin(),
                    name -> catalog.isDerived(name) || catalog.tables().has(name),
                    log);
            saved.baseline().forEach(column -> inputs.required().describe(column.name(), "match.from"));
        }
        if (analysis) {
            inputs.required().addAnalysis();
        }
        return inputs;
    }

    private void screen(StudyInputs inputs) {
        DesignPlan plan = plan(false, List.of());
        CheckedPanel panel = checked(inputs, plan);
        long eligible = panel.exposedCount();
        List<DesignSummary.Attrition> losses;
        List<DesignSummary.CriterionLoss> criteria;
        try {
            RiskSetMatching matching =
                    new RiskSetMatching(plan, matcher, new SqlPanel(panel, inputs.required(), progress));
            losses = matching.screen();
            criteria = matching.failedCriteria();
        } catch (InputException noSet) {
            throw log.addWarningsTo(noSet);
        }
        DataAccount unused = panel.account();
        AccountFacts.tell(inputs.required().conditions(), criteria, log);
        for (DesignSummary.Attrition lost : losses) {
            log.fact(lost.reason().code(), exposedUnits(lost.units()) + " cannot be matched");
            eligible -= lost.units();
        }
        log.fact("eligible", exposedUnits(eligible) + " can be matched, if controls are found");
        if (eligible == 0) {
            log.warn("nobody-eligible", "No exposed unit can be matched, so a run will form no set.");
        }
    }

    private static String exposedUnits(long count) {
        return ReadingLog.grouped(count) + (count == 1 ? " exposed unit" : " exposed units");
    }

    private Matched match(StudyInputs inputs, boolean analysis, List<DesignVariant> variants) {
        if (study.data() == null) {
            return MatchedFile.read(sql, inputs, analysis, log);
        }
        DesignPlan plan = plan(analysis, variants);
        return match(inputs, plan, checked(inputs, plan));
    }

    private Matched match(StudyInputs inputs, DesignPlan plan, CheckedPanel panel) {
        RiskSetMatching matching = new RiskSetMatching(plan, matcher, new SqlPanel(panel, inputs.required(), progress));
        SavedSets earlier = saved;
        if (earlier == null) {
            try {
                return matching.match(progress);
            } catch (InputException noSet) {
                throw log.addWarningsTo(noSet);
            }
        }
        if (lacksSavedSettings()) {
            log.warn(
                    "saved-design-without-settings",
                    "The study gives match.from but not the exact and balance settings"
                            + " behind it. The sets are as saved; but one that loses a control to a blank outcome cannot be checked"
                            + " against its tolerances. Keep those settings beside match.from.");
        }
        return matching.restore(earlier, progress);
    }

    private boolean lacksSavedSettings() {
        return saved != null
                && study.match().settings().columns().isEmpty()
                && !saved.baseline().isEmpty();
    }

    private DesignPlan plan(boolean analysis, List<DesignVariant> variants) {
        InferencePlan inference = study.inference();
        return new DesignPlan(
                study.match().settings(),
                study.windows(),
                study.seed(),
                Objects.requireNonNull(study.data()).exposure().anticipation(),
                analysis ? inference.cluster() : null,
                RequiredColumns.weighting(study),
                lacksSavedSettings() ? List.of() : variants,
                RequiredColumns.episodes(study),
                inference.censorsEnded());
    }

    private CheckedPanel checked(StudyInputs inputs, DesignPlan plan) {
        progress.step("checking the panel", 0, 0);
        Engine first = group.get(0);
        CheckedRows checked =
                first.rows != null ? first.rows : new CheckedRows(sql, Objects.requireNonNull(first.wanted), log);
        CheckedPanel panel = new CheckedPanel(checked, inputs, plan);
        if (group.size() > 1) {
            first.rows = checked;
        } else {
            checked.discardUnits();
        }
        return panel;
    }
}
