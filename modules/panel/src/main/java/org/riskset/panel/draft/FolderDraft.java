package org.riskset.panel.draft;

import static org.riskset.panel.draft.DraftText.OPEN;
import static org.riskset.panel.draft.DraftText.names;
import static org.riskset.panel.draft.DraftText.yaml;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.panel.database.Database;
import org.riskset.panel.read.DataFile;
import org.riskset.panel.read.FolderTables;
import org.riskset.spi.InputException;
import org.riskset.study.spelling.NameSearch;

/** A commented study for a folder or a database of tables: one of enrolment spells, others of dated records, and some to join. */
public final class FolderDraft {
    private static final int SAMPLE_ROWS = 100_000;
    private static final Pattern TRAIT = Pattern.compile("\\b(sex|gender|female|male)\\b|^plan( type)?$");
    private static final Pattern MONTHS_COVERED =
            Pattern.compile("(cvr|cover|elig|enrol).*\\bmon?(th)?s\\b|\\bmonths (cover|elig|enrol)");
    private static final Pattern PERIOD = Pattern.compile("^(year|quarter|month)$");

    private final DraftText text = new DraftText();
    private final Database database;
    private final List<RawTableGuess> tables = new ArrayList<>();
    private final List<String> unused;
    private final Map<String, RawTableGuess> records = new LinkedHashMap<>();
    private final List<RawTableGuess> people = new ArrayList<>();

    private FolderDraft(Database database, OfferedTables offered) {
        this.database = database;
        unused = new ArrayList<>(offered.found().unread());
        for (FolderTables.FolderTable files : offered.found().tables()) {
            try {
                DataFile largest = offered.opener().apply(files, SAMPLE_ROWS);
                tables.add(new RawTableGuess(files, SurveyedTable.of(database, largest, files.largest(), SAMPLE_ROWS)));
            } catch (InputException unreadable) {
                unused.add(String.valueOf(unreadable.getMessage()));
            }
        }
    }

    /** The draft as YAML. */
    public static String of(Database database, OfferedTables offered) {
        FolderDraft draft = new FolderDraft(database, offered);
        RawTableGuess base = draft.tables.stream()
                .filter(table -> !table.ids().isEmpty())
                .max(Comparator.comparingInt(RawTableGuess::enrolmentScore)
                        .thenComparing(table -> table.codes().isEmpty())
                        .thenComparingLong(table -> table.table().rows()))
                .orElseThrow(() -> new InputException(offered.name()
                        + " holds tables with different columns, and none has an id of people or other units. "
                        + (offered.declared() == null ? "Name one file, or a glob." : "Name one with --table.")));
        draft.text.comment(
                "A draft for " + draft.tables.size() + " tables. A relative path starts from this file's folder.");
        draft.text.instructions();
        offered.declare(draft.text);
        draft.data(base);
        draft.analysis();
        draft.legend();
        return draft.text.toString();
    }

    private void data(RawTableGuess base) {
        SurveyedColumn unit = base.ids().stream()
                .max(Comparator.comparingLong(id -> tables.stream()
                        .filter(table -> table.idLike(id) != null)
                        .count()))
                .orElseThrow();
        people.add(base);
        text.line("data:", "");
        text.line("  path: " + yaml(base.files().path()), "GUESS: this table says who is observed when");
        text.line("  unit: " + yaml(unit.name()), "GUESS");
        Map<RawTableGuess, SurveyedColumn> dated = new LinkedHashMap<>();
        List<String> joins = new ArrayList<>();
        for (RawTableGuess table : tables) {
            SurveyedColumn id = table.idLike(unit);
            if (table.equals(base)) {
                continue;
            }
            if (id != null && !table.recordDates().isEmpty() && table.table().named(RawTableGuess.BIRTH) == null) {
                dated.put(table, id);
            } else {
                join(base, unit, table, id, joins);
            }
        }
        time(base, unit);
        text.line(
                "  exposure: {first: " + free("event") + "}", "The first period with the event that is defined below");
        records(dated, unit);
        if (!joins.isEmpty()) {
            text.line("  join:", "GUESS: each has one row for each key");
            joins.forEach(join -> text.line("    - " + join, ""));
        }
    }

    private void time(RawTableGuess base, SurveyedColumn unit) {
        SurveyedColumn from = base.from();
        SurveyedColumn to = base.to();
        SurveyedColumn year = base.table().named(Pattern.compile("^year$"));
        PanelKeys panel = from != null && to != null ? null : PanelKeys.find(database, base.table());
        if (panel != null && panel.unit().equals(unit) && !panel.time().equals(year)) {
            text.line("  time: " + yaml(panel.time().name()), "GUESS: this table is a panel already");
            return;
        }
        List<String> ends = new ArrayList<>();
        String start = OPEN;
        if (from != null && to != null) {
            start = yaml(from.name());
            ends.add(yaml(to.name()));
        } else if (year != null || base.hasYearInItsName()) {
            start = year == null ? "year" : yaml(year.name());
            ends.add(start);
        }
        SurveyedColumn death = base.date(RawTableGuess.DEATH);
        if (death != null) {
            ends.add(yaml(death.name()));
        }
        text.line("  period: month", "GUESS");
        text.line(
                "  spell: {from: " + start + ", to: [" + (ends.isEmpty() ? OPEN : String.join(", ", ends)) + "]}",
                start.equals(OPEN)
                        ? "The first and last day of each row. These are dates:"
                        : "GUESS. Add gap: 31 to bridge lapses of up to 31 days");
        if (start.equals(OPEN)) {
            text.candidates(base.table().columns().stream()
                    .filter(SurveyedColumn::holdsDates)
                    .map(SurveyedColumn::title)
                    .toList());
        }
        if (death != null) {
            text.line(
                    "  # death: " + yaml(death.name()),
                    "Keeps the dead in the study. Without it, only survivors are compared");
        }
        SurveyedColumn months = base.table().named(MONTHS_COVERED);
        if (months != null && months.isInteger()) {
            text.line(
                    "  where: {" + yaml(months.name()) + ": {above: 0}}",
                    "GUESS: a year counts if it has any month of coverage");
        }
    }

    private void join(
            RawTableGuess base,
            SurveyedColumn unit,
            RawTableGuess table,
            @Nullable SurveyedColumn id,
            List<String> joins) {
        SurveyedColumn key = table.table().columns().stream()
                .filter(column -> table.isUnique(column) && (id == null || column.equals(id)))
                .filter(column ->
                        column.isNamed(PERIOD) || NameSearch.find(base.files().columns(), column.name()).length == 1)
                .findFirst()
                .orElse(null);
        if (key != null) {
            joins.add("{path: " + yaml(table.files().path()) + ", by: [" + yaml(key.name()) + "]}");
            if (id != null) {
                people.add(table);
            }
        } else if (id != null && table.isUnique(id)) {
            unused.add(table.files().path() + " has a row for each unit. To join it, rename its " + id.name() + " to "
                    + unit.name() + ".");
        } else {
            unused.add(table.files().path()
                    + (table.codes().isEmpty()
                            ? " has no dated records of the units"
                            : " may list codes, for use as {codes: {path: FILE, column: "
                                    + table.codes().get(0) + "}}"));
        }
    }

    private void records(Map<RawTableGuess, SurveyedColumn> dated, SurveyedColumn unit) {
        if (!dated.isEmpty()) {
            text.line("  records:", "GUESS: each row is a dated event");
        }
        dated.forEach((table, id) -> {
            String name = recordName(table, dated.keySet());
            records.put(name, table);
            text.line(
                    "    " + yaml(name) + ": {path: " + yaml(table.files().path())
                            + (id.name().equals(unit.name()) ? "" : ", unit: " + yaml(id.name())) + ", time: "
                            + yaml(table.recordDates().get(0).name()) + "}",
                    "");
            listed(
                    "other dates",
                    table.recordDates().stream()
                            .skip(1)
                            .map(SurveyedColumn::name)
                            .toList());
            listed("codes", table.codes());
            listed("amounts", table.amounts());
        });
    }

    private void listed(String what, List<String> names) {
        if (!names.isEmpty()) {
            text.comment("      " + what + ": " + String.join(", ", names));
        }
    }

    /** The first word of its file's name that not all tables share. */
    private String recordName(RawTableGuess table, Collection<RawTableGuess> all) {
        String name = Stream.of(SurveyedColumn.words(table.name()).split("\\P{L}+", -1))
                .filter(word -> word.length() > 1
                        && (all.size() == 1
                                || !all.stream()
                                        .allMatch(other -> SurveyedColumn.words(other.name())
                                                .contains(word))))
                .findFirst()
                .orElse("records");
        return records.containsKey(name) ? name + (records.size() + 1) : name;
    }

    private void analysis() {
        SurveyedColumn birth = people.stream()
                .map(table -> table.table().named(RawTableGuess.BIRTH))
                .filter(column -> column != null && (column.holdsDates() || column.isInteger()))
                .findFirst()
                .orElse(null);
        text.line("columns:", "");
        if (birth != null) {
            text.line("  " + free("age") + ": {yearsSince: " + yaml(birth.name()) + "}", "GUESS");
        }
        event();
        List<String> outcomes = new ArrayList<>();
        List<String> paying = tablesThat(table -> !table.payments().isEmpty());
        if (!paying.isEmpty()) {
            outcomes.add(free("spending"));
            List<String> amounts = records.values().stream()
                    .flatMap(table -> table.payments().stream())
                    .distinct()
                    .toList();
            text.line(
                    "  " + outcomes.get(0) + ": {sum: " + list(amounts) + ", in: " + list(paying) + "}",
                    "GUESS: check that no payment counts twice");
        }
        List<SurveyedColumn> exact = people.stream()
                .flatMap(table -> table.table().columns().stream())
                .filter(column -> column.isNamed(TRAIT) && column.distinct() > 1 && column.distinct() <= 10)
                .limit(3)
                .toList();
        text.line("match:", "Name what predicts both the exposure and the trend of the outcome");
        text.line("  exact: [" + names(exact, "") + "]", "GUESS: columns on which a set agrees");
        text.line(
                "  balance: {" + (birth == null ? "" : free("age") + ": 2.5") + "}",
                "GUESS: bounds on the mean gap, as 2.5 or 0.25sd");
        text.line("  maxControls: 5", "If the event is common, add reuse: true");
        text.line(
                "outcomes: [" + (outcomes.isEmpty() ? OPEN : outcomes.get(0)) + "]",
                outcomes.isEmpty() ? "Define one above, as in visits: {count: TABLE}" : "GUESS");
        text.line("windows:", "Offsets in periods, both ends included; 0 is the period of exposure");
        text.line("  main: {before: [-3, -1], after: [0, 2]}", "GUESS");
    }

    /** No data can say which codes are the event. */
    private void event() {
        String codes = records.values().stream()
                .map(RawTableGuess::codes)
                .filter(found -> !found.isEmpty())
                .map(found -> found.get(0))
                .max(Comparator.comparing((String name) -> name.endsWith("*"))
                        .thenComparingInt(
                                name -> tablesThat(table -> table.codes().contains(name))
                                        .size()))
                .orElse(null);
        if (records.isEmpty()) {
            text.line("  " + free("event") + ": {is: {" + OPEN + ": 1}}", "No table holds dated records");
        } else if (codes == null) {
            text.line(
                    "  " + free("event") + ": {any: CHOOSE_A_TABLE}", "One of " + String.join(", ", records.keySet()));
        } else {
            text.line(
                    "  " + free("event") + ": {any: "
                            + list(tablesThat(table -> table.codes().contains(codes))) + ", where: {" + yaml(codes)
                            + ": {codes: [CHOOSE_CODES]}}}",
                    "Such as [E922, W32-W34]");
        }
    }

    private List<String> tablesThat(Predicate<RawTableGuess> test) {
        return records.entrySet().stream()
                .filter(table -> test.test(table.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** A name for a derived column that no table has. */
    private String free(String name) {
        return tables.stream().anyMatch(table -> NameSearch.find(table.files().columns(), name).length > 0)
                ? free("derived_" + name)
                : name;
    }

    private static String list(List<String> names) {
        return names.stream().map(DraftText::yaml).collect(Collectors.joining(", ", "[", "]"));
    }

    private void legend() {
        if (!unused.isEmpty()) {
            text.line("", "");
            text.comment("Not used:");
            unused.forEach(reason -> text.comment("  " + reason));
        }
        people.forEach(table -> text.legend(
                "The columns of " + table.files().largest()
                        + (table.table().rows() == SAMPLE_ROWS ? ", from its first rows:" : ":"),
                table.table().columns()));
    }
}
