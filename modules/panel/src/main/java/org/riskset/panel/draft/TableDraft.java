package org.riskset.panel.draft;

import static org.riskset.panel.draft.DraftText.OPEN;
import static org.riskset.panel.draft.DraftText.names;
import static org.riskset.panel.draft.DraftText.yaml;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.riskset.notation.Timeline;
import org.riskset.panel.database.Database;
import org.riskset.panel.read.DataFile;
import org.riskset.panel.read.FolderTables.FolderTable;
import org.riskset.spi.InputException;
import org.riskset.study.Source;

/** A commented study for one table. Every guess is marked, and what the data leave in doubt is left to choose. */
public final class TableDraft {
    /** Above this share of exposed units, five controls each would use up many who are exposed later. */
    private static final double COMMON = 0.05;

    private static final Pattern SET = Pattern.compile("\\b(set|mset|subclass|pair)\\b");
    private static final Pattern MATCHED_EXPOSURE = Pattern.compile("treat|expos|event|injur|^z$");

    private final DraftText text = new DraftText();
    private final Database database;
    private final Source source;
    private final SurveyedTable table;

    private TableDraft(Database database, Source source, DataFile file) {
        this.database = database;
        this.source = source;
        table = SurveyedTable.of(database, file, source.path(), Long.MAX_VALUE);
        if (table.rows() == 0) {
            throw new InputException(source.path() + " has no rows.");
        }
        text.comment("A draft for " + table.rows() + " rows, read as " + file.description() + ".");
        text.instructions();
    }

    /** The draft as YAML. A relative path starts from the current folder. */
    public static String of(Database database, Source source) {
        return finish(new TableDraft(database, source, DataFile.open(database, source, Path.of(""), "init")));
    }

    /** The draft for a database's only table. */
    public static String of(Database database, OfferedTables offered) {
        FolderTable only = offered.found().tables().get(0);
        TableDraft draft = new TableDraft(
                database, Source.of(only.path()), offered.opener().apply(only, 0));
        offered.declare(draft.text);
        return finish(draft);
    }

    private static String finish(TableDraft draft) {
        SurveyedColumn set = draft.table.named(SET);
        SurveyedColumn exposed = draft.table.named(MATCHED_EXPOSURE);
        if (set != null && exposed != null && exposed.isBinary() && draft.table.named(PanelKeys.TIME) == null) {
            draft.matched(set, exposed);
        } else {
            draft.panel();
        }
        draft.text.legend("The columns:", draft.table.columns());
        return draft.text.toString();
    }

    private void matched(SurveyedColumn set, SurveyedColumn exposed) {
        source("matched");
        text.line("  set: " + yaml(set.name()), "GUESS: these data are matched already");
        text.line("  exposed: " + yaml(exposed.name()), "GUESS");
        List<SurveyedColumn> responses = table.columns().stream()
                .filter(column -> column.isNumeric() && !column.equals(set) && !column.equals(exposed))
                .filter(column -> !column.isNamed(PanelKeys.ID) && !column.isNamed(CovariateSearch.BOOKKEEPING))
                .toList();
        List<SurveyedColumn> named = responses.stream()
                .filter(column -> column.isNamed(CovariateSearch.OUTCOME))
                .toList();
        outcomes(responses.size() == 1 ? responses : named, responses);
    }

    private void panel() {
        source("data");
        PanelKeys keys = PanelKeys.find(database, table);
        if (keys == null) {
            text.line(
                    "  unit: " + OPEN,
                    "No two columns tell the rows apart. A panel has a row for each unit and period.");
            text.line("  time: " + OPEN, "If there is a column for each period, reshape the data first");
            exposure(null);
            match(List.of(), List.of());
            outcomes(List.of(), List.of());
        } else {
            text.line(
                    "  unit: " + yaml(keys.unit().name()),
                    "GUESS: " + keys.unit().distinct() + " units");
            Timeline timeline = time(keys);
            PanelShape shape = new PanelShape(database, table, keys);
            ExposureSearch search = timeline == null ? null : new ExposureSearch(database, table, shape, timeline);
            CovariateSearch covariates = new CovariateSearch(shape, search);
            long exposed = exposure(search);
            match(covariates.exact(), covariates.balance());
            inference(exposed, keys.unit().distinct(), covariates.cluster());
            outcomes(covariates.outcomes(), covariates.outcomeCandidates());
        }
        text.line("windows:", "Offsets in periods, both ends included; 0 is the period of exposure");
        text.line("  main: {before: [-1, -1], after: [0, 0]}", "GUESS");
        text.comment("subgroups: {by: [a column]}");
        text.comment("discovery: {covariates: [a column, another]}");
    }

    private void source(String section) {
        text.line(section + ":", "");
        text.line("  path: " + yaml(source.path()), "A relative path starts from this file's folder");
        String sheet = source.sheet();
        if (sheet != null) {
            text.line("  sheet: " + yaml(sheet), "");
        }
    }

    private @Nullable Timeline time(PanelKeys keys) {
        SurveyedColumn time = keys.time();
        String key = "  time: " + yaml(time.name());
        // A unit's rows cannot outnumber the periods, which is near enough for a guess.
        Predicate<Timeline> oneRowEach =
                trial -> trial.periods() >= table.rows() / keys.unit().distinct();
        String doubt = "";
        for (String period : List.of("auto", "wave")) {
            try {
                Timeline timeline = Timeline.of(time.values(), period, null, time.name(), oneRowEach);
                if (period.equals("wave") || !timeline.hasGaps()) {
                    text.line(key, "GUESS: " + timeline.description());
                    if (period.equals("wave")) {
                        text.line(
                                "  period: wave",
                                "GUESS: number the waves in order"
                                        + (doubt.isEmpty() ? ". Remove this to count the gaps" : ""));
                    }
                    return timeline;
                }
            } catch (InputException unread) {
                doubt = doubt.isEmpty() ? String.valueOf(unread.getMessage()) : doubt;
            }
        }
        text.line(key, "GUESS, but " + doubt);
        return null;
    }

    /** Gives the number of exposed units: under the guess, or the most under any candidate. */
    private long exposure(@Nullable ExposureSearch search) {
        List<ExposureCandidate> candidates = search == null ? List.of() : search.candidates();
        if (search == null || candidates.isEmpty()) {
            text.line(
                    "  exposure: {start: " + OPEN + "}",
                    "The first exposed period; or {indicator: a column of 0 and 1}");
            return 0;
        }
        ExposureCandidate guess = search.guess();
        if (guess == null) {
            text.line(
                    "  exposure: {" + (candidates.get(0).isStart() ? "start: " : "indicator: ") + OPEN + "}",
                    "The data do not say which column is the event. These could be:");
            text.candidates(
                    candidates.stream().map(ExposureCandidate::description).toList());
        } else {
            List<String> others = candidates.stream()
                    .skip(1)
                    .limit(5)
                    .map(ExposureCandidate::description)
                    .toList();
            text.line(
                    "  exposure: " + guess.setting(),
                    "GUESS: " + guess.exposed() + " units start"
                            + (guess.column().label().isEmpty()
                                    ? ""
                                    : " (" + guess.column().label() + ")")
                            + (guess.returnsOften()
                                    ? ". Many stop again, so each onset is matched on this many periods of exposure"
                                    : "")
                            + (others.isEmpty() ? "" : ". Others that could be:"));
            text.candidates(others);
        }
        search.disagreements()
                .forEach(sentence -> text.comment("  CAUTION: " + sentence + " Find out which is right."));
        return guess != null
                ? guess.exposed()
                : candidates.stream()
                        .mapToLong(ExposureCandidate::exposed)
                        .max()
                        .orElse(0);
    }

    private void match(List<SurveyedColumn> exact, List<SurveyedColumn> balance) {
        text.line("match:", "Name what predicts both the exposure and the trend of the outcome");
        text.line("  exact: [" + names(exact, "") + "]", "GUESS: columns on which a set agrees");
        text.line("  balance: {" + names(balance, ": 0.25sd") + "}", "GUESS: bounds on the mean gap, as 2.5 or 0.25sd");
        text.line("  maxControls: 5", "Lower it if controls are scarce");
    }

    private void inference(long exposed, long units, @Nullable SurveyedColumn cluster) {
        boolean common = exposed > COMMON * units;
        if (common) {
            text.line("  reuse: true", "GUESS: exposure is common, so without reuse many would be spent as controls");
        }
        if (common || cluster != null) {
            text.line("inference:", "");
        }
        if (common) {
            text.line("  laterExposed: censor", "GUESS: a control counts only until its own exposure");
        }
        if (cluster != null) {
            text.line(
                    "  cluster: " + yaml(cluster.name()),
                    "GUESS: within each of its " + cluster.distinct() + " levels, all units start together");
        }
    }

    private void outcomes(List<SurveyedColumn> guesses, List<SurveyedColumn> candidates) {
        if (guesses.isEmpty()) {
            text.line(
                    "outcomes: [" + OPEN + "]",
                    candidates.isEmpty() ? "What the event may change" : "What the event may change. These could be:");
            text.candidates(candidates.stream().map(SurveyedColumn::title).toList());
        } else {
            text.line("outcomes: [" + names(guesses, "") + "]", "GUESS");
        }
    }
}
