package org.riskset.panel.draft;

import static org.riskset.panel.draft.DraftText.yaml;

import java.io.File;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.riskset.engine.Warehouse.Kind;
import org.riskset.panel.read.DataFile;
import org.riskset.panel.read.FolderTables.FolderTable;
import org.riskset.study.spelling.NameSearch;

/** A study for tables in the OMOP common data model. Only the concept of the event is left to choose. */
public final class OmopDraft {
    private static final String PERSON_ID = "person_id";
    private static final String OPEN = "CHOOSE_A_CONCEPT";
    private static final String VISITS = "visits";

    /** A file of more bytes holds more than a header, and is not read to see that. */
    private static final long SURELY_FILLED = 1 << 16;

    /**
     * A table of dated events.
     *
     * @param name what the study calls its records
     */
    private record EventTable(String name, String table, String date, String concept) {}

    /** Eras are made from the tables before them, and serve where those are absent. */
    private static final List<EventTable> EVENTS = List.of(
            new EventTable("conditions", "condition_occurrence", "condition_start_date", "condition_concept_id"),
            new EventTable("conditions", "condition_era", "condition_era_start_date", "condition_concept_id"),
            new EventTable("drugs", "drug_exposure", "drug_exposure_start_date", "drug_concept_id"),
            new EventTable("drugs", "drug_era", "drug_era_start_date", "drug_concept_id"),
            new EventTable("procedures", "procedure_occurrence", "procedure_date", "procedure_concept_id"),
            new EventTable(VISITS, "visit_occurrence", "visit_start_date", "visit_concept_id"));

    private static final List<EventTable> SELDOM_USED = List.of(
            new EventTable("measurements", "measurement", "measurement_date", "measurement_concept_id"),
            new EventTable("observations", "observation", "observation_date", "observation_concept_id"),
            new EventTable("devices", "device_exposure", "device_exposure_start_date", "device_concept_id"));

    private final DraftText text = new DraftText();
    private final OfferedTables offered;
    private final Map<String, EventTable> records = new LinkedHashMap<>();
    private boolean hasCosts;

    private OmopDraft(OfferedTables offered) {
        this.offered = offered;
    }

    /** The draft as YAML, if the tables are OMOP's. */
    public static Optional<String> of(OfferedTables offered) {
        OmopDraft draft = new OmopDraft(offered);
        return draft.find(
                        "observation_period", PERSON_ID, "observation_period_start_date", "observation_period_end_date")
                .flatMap(periods -> draft.find("person", PERSON_ID, "year_of_birth", "gender_concept_id")
                        .map(person -> draft.write(periods, person)));
    }

    private String write(FolderTable periods, FolderTable person) {
        text.comment("A draft for tables in the OMOP model. A relative path starts from this file's folder.");
        text.instructions();
        offered.declare(text);
        find("concept", "concept_id", "concept_name")
                .ifPresent(names ->
                        text.line("vocabulary: " + yaml(names.path()), "check names the concepts that were caught"));
        data(periods, person);
        columns();
        analysis();
        return text.toString();
    }

    private void data(FolderTable periods, FolderTable person) {
        Optional<FolderTable> deaths = filled("death", PERSON_ID, "death_date");
        text.line("data:", "");
        text.line("  path: " + yaml(periods.path()), "");
        text.line("  unit: person_id", "");
        text.line("  period: month", "GUESS");
        text.line("  spell: {from: observation_period_start_date, to: observation_period_end_date}", "");
        if (deaths.isPresent()) {
            text.line("  death: death_date", "");
        }
        text.line("  exposure: {first: event}", "The first period with the event that is defined below");
        text.line("  join:", "");
        Stream.concat(Stream.of(person), deaths.stream())
                .forEach(table -> text.line("    - {path: " + yaml(table.path()) + ", by: [person_id]}", ""));
        text.line("  records:", "");
        for (EventTable event : EVENTS) {
            if (!records.containsKey(event.name())) {
                filled(event.table(), PERSON_ID, event.date(), event.concept())
                        .ifPresent(table -> record(event, table));
            }
        }
        for (EventTable event : SELDOM_USED) {
            filled(event.table(), PERSON_ID, event.date(), event.concept())
                    .ifPresent(table -> text.comment(
                            "   " + event.name() + ": {path: " + yaml(table.path()) + ", time: " + event.date() + "}"));
        }
    }

    private void record(EventTable event, FolderTable table) {
        records.put(event.name(), event);
        Optional<FolderTable> costs = event.name().equals(VISITS)
                ? filled("cost", "cost_event_id", "cost_domain_id", "total_paid")
                : Optional.empty();
        if (costs.isEmpty()) {
            text.line("    " + event.name() + ": {path: " + yaml(table.path()) + ", time: " + event.date() + "}", "");
            return;
        }
        hasCosts = true;
        text.line("    " + event.name() + ":", "");
        text.line("      path: " + yaml(table.path()), "");
        text.line("      time: " + event.date(), "");
        text.line("      join:", "GUESS: each visit has at most one row of costs");
        text.line(
                "        - {path: " + yaml(costs.get().path())
                        + ", by: [visit_occurrence_id], as: [cost_event_id], where: {cost_domain_id: Visit}}",
                "");
    }

    private void columns() {
        text.line("columns:", "");
        text.line("  age: {yearsSince: year_of_birth}", "");
        List<EventTable> coded = records.values().stream()
                .filter(event -> records.size() == 1 || !event.name().equals(VISITS))
                .toList();
        text.line("  event:", "");
        text.line(
                "    any: ["
                        + String.join(", ", coded.stream().map(EventTable::name).toList()) + "]",
                coded.size() > 1 ? "To read less, keep only the table of the concept's domain" : "");
        text.line("    where:", "");
        for (EventTable event : coded) {
            if (event.equals(coded.get(0))) {
                text.line("      - " + event.concept() + ": &concepts", "");
                conceptSet();
            } else {
                text.line("      - " + event.concept() + ": *concepts", "");
            }
        }
        text.line("  observed_before: {observed: [-12, -1]}", "");
        for (String counted : counted()) {
            text.line("  " + outcome(counted) + ": {count: " + counted + "}", "");
        }
        if (hasCosts) {
            text.line("  spending: {sum: total_paid, in: visits}", "GUESS: the costs of visits alone");
        }
    }

    private void conceptSet() {
        Optional<FolderTable> ancestors = filled("concept_ancestor", "ancestor_concept_id", "descendant_concept_id");
        text.line("          whole: true", "");
        if (ancestors.isEmpty()) {
            text.line("          codes: [" + OPEN + "]", "Without concept_ancestor, list its descendants too");
            return;
        }
        text.line("          codes:", "A standard concept's id, or several, with all their descendants");
        text.line("            path: " + yaml(ancestors.get().path()), "");
        text.line("            column: descendant_concept_id", "");
        text.line("            where: {ancestor_concept_id: [" + OPEN + "]}", "");
    }

    private void analysis() {
        text.line("eligible:", "");
        text.line("  Observed for a year: {observed_before: 12}", "GUESS: so that the event is new");
        text.line("match:", "Name what predicts both the exposure and the trend of the outcome");
        text.line("  exact: [gender_concept_id]", "GUESS");
        text.line("  balance: {age: 2.5}", "GUESS");
        text.line("  reuse: true", "GUESS: a control may serve in many sets, as a common event needs");
        List<String> outcomes = Stream.concat(
                        Stream.of("spending").filter(spending -> hasCosts),
                        counted().stream().map(OmopDraft::outcome))
                .toList();
        text.line(
                "outcomes: [" + String.join(", ", outcomes) + "]",
                "GUESS. Or define one by a concept, as the event is");
        text.line("windows:", "Offsets in periods, both ends included; 0 is the period of exposure");
        text.line("  main: {before: [-3, -1], after: [1, 3]}", "GUESS: it leaves out the event's own records");
    }

    private List<String> counted() {
        List<String> usual =
                Stream.of(VISITS, "conditions").filter(records::containsKey).toList();
        return usual.isEmpty() ? List.copyOf(records.keySet()) : usual;
    }

    private static String outcome(String records) {
        return records.replaceFirst("s$", "_count");
    }

    /** The model asks for every table, so many stand empty. */
    private Optional<FolderTable> filled(String name, String... columns) {
        return find(name, columns).filter(table -> {
            if (offered.declared() == null && new File(table.largest()).length() > SURELY_FILLED) {
                return true;
            }
            DataFile file = offered.opener().apply(table, 1);
            String column = file.columns().get(NameSearch.find(file.columns(), columns[0])[0]);
            return file.load(Map.of(column, Kind.TEXT), Map.of()).rows() > 0;
        });
    }

    /** A table is known by its columns. Its name decides among copies and views of it. */
    private Optional<FolderTable> find(String name, String... columns) {
        return offered.found().tables().stream()
                .filter(table ->
                        Stream.of(columns).allMatch(column -> NameSearch.find(table.columns(), column).length == 1))
                .min(Comparator.comparing(
                        table -> !table.path().toLowerCase(Locale.ROOT).matches("(?s)(.*[/:])?" + name + "([./].*)?")));
    }
}
