package org.riskset.study.grammar;

import static org.riskset.study.grammar.KeyShape.map;

import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.riskset.study.syntax.StudyNode;
import org.riskset.study.syntax.StudyProblems;

/** What must hold between keys. A value that was already refused is passed over. */
public final class CrossKeyRules {
    private final StudyProblems problems;

    public CrossKeyRules(StudyProblems problems) {
        this.problems = problems;
    }

    /** The schema of a whole study, with those of these rules that a schema can state. */
    public static Map<String, Object> schema(KeyShape study) {
        Map<String, Object> schema =
                map("$schema", "https://json-schema.org/draft/2020-12/schema", "title", "Riskset study");
        schema.putAll(study.schema());
        schema.put("patternProperties", map("^\\$schema$", map("type", "string")));
        Map<String, Object> exposure = map("oneOf", List.of(needs("start"), needs("indicator"), needs("first")));
        Map<String, Object> panel = needs("data", "windows");
        panel.put(
                "properties",
                map(
                        "matched",
                        false,
                        "data",
                        map("properties", map("exposure", exposure), "oneOf", List.of(needs("time"), needs("spell")))));
        Map<String, Object> elsewhere = needs("matched");
        elsewhere.put("properties", map("data", false, "match", false, "windows", false));
        schema.put("oneOf", List.of(panel, elsewhere));
        return SchemaDefinitions.share(schema);
    }

    private static Map<String, Object> needs(String... keys) {
        return map("required", List.of(keys));
    }

    public void check(StudyNode written, StudyNode study) {
        if (written.has("matched")) {
            List.of("data", "match", "windows").stream()
                    .filter(written::has)
                    .forEach(key -> problems.add(
                            written.get(key), key, "matched takes the place of data, match and windows. Remove one."));
            if (written.has("eligible")) {
                problems.add(
                        written.get("eligible"),
                        "eligible",
                        "data matched elsewhere have their sets already. Remove this.");
            }
        } else if (study instanceof StudyNode.Keys && !study.has("matched")) {
            if (!study.has("data")) {
                problems.add(study, "data", "this section is missing. riskset init DATA drafts a study.");
            }
            if (!study.has("windows")) {
                problems.add(
                        study, "windows", "this section is missing. Try {main: {before: [-1, -1], after: [0, 0]}}.");
            }
        }
        StudyNode crossCheck = written.get("inference").keys().get("crossCheck");
        if (crossCheck != null && crossCheck.isNothing()) {
            problems.add(crossCheck, "inference.crossCheck", "name a model, or write none.");
        }
        exposure(study.get("data").get("exposure"));
        new EpisodeRules(problems).check(written, study);
        times(written.get("data"), study.get("data"));
        controls(study.get("match"));
        StudyNode anticipation = study.get("data").get("exposure").get("anticipation");
        int first = anticipation.text() == null ? 0 : -anticipation.integer();
        study.get("windows").keys().forEach((name, window) -> window(name, window, first));
        distinct(
                study.get("outcomes"),
                "outcomes",
                CrossKeyRules::outcomeName,
                "Remove one, or give it a name of its own.");
        distinct(
                study.get("subgroups").get("by"),
                "subgroups.by",
                by -> by.get("column").textOr(""),
                "Keep one.");
    }

    static String outcomeName(StudyNode outcome) {
        return outcome.get("name").textOr(outcome.get("column").textOr(""));
    }

    private void exposure(StudyNode exposure) {
        List<String> given =
                Stream.of("start", "indicator", "first").filter(exposure::has).toList();
        if (exposure instanceof StudyNode.Keys && given.size() != 1) {
            problems.add(exposure, "data.exposure", "give either start or indicator, or else first.");
        } else if (!exposure.has("start") && exposure.has("never")) {
            problems.add(
                    exposure.get("never"),
                    "data.exposure.never",
                    "this goes with start, not " + given.get(0) + ". Remove it.");
        }
    }

    private void times(StudyNode written, StudyNode data) {
        if (data.has("time") && data.has("spell")) {
            problems.add(data.get("spell"), "data.spell", "this takes the place of time. Remove one.");
        } else if (data instanceof StudyNode.Keys && !data.has("time") && !data.has("spell")) {
            problems.add(
                    data, "data.time", "this key is missing. Name the column of periods or dates, or give data.spell.");
        } else if (data.has("spell") && !data.get("period").textOr("day").matches("day|week|month|quarter|year")) {
            problems.add(written.get("period"), "data.period", "spells need day, week, month, quarter or year here.");
        }
    }

    private void controls(StudyNode match) {
        String least = match.get("minControls").text();
        String most = match.get("maxControls").text();
        if (least != null && most != null && new BigDecimal(least).compareTo(new BigDecimal(most)) > 0) {
            problems.add(
                    match.get("minControls"),
                    "match.minControls",
                    least + " is above maxControls, which is " + most + ". Lower the one or raise the other.");
        }
    }

    /** The first offset at which the event may act is 0, unless it is anticipated. */
    private void window(String name, StudyNode window, int first) {
        for (String side : List.of("before", "after")) {
            List<StudyNode> ends = window.get(side).items();
            if (ends.size() != 2 || ends.stream().anyMatch(end -> end.text() == null)) {
                continue;
            }
            int from = ends.get(0).integer();
            int to = ends.get(1).integer();
            String key = "windows." + name + "." + side;
            if (side.equals("before") && Math.max(from, to) >= first) {
                problems.add(
                        window.get(side),
                        key,
                        first == 0
                                ? "offsets before exposure are negative, as in [-12, -1]."
                                : "with this anticipation, before must end at " + (first - 1) + " or earlier.");
            } else if (side.equals("after") && Math.min(from, to) < first) {
                problems.add(
                        window.get(side),
                        key,
                        first == 0
                                ? "offsets from exposure on are 0 or more, as in [0, 11]."
                                : "with this anticipation, after may begin at " + first + " at the earliest.");
            } else if (from > to) {
                problems.add(window.get(side), key, "the earlier offset comes first: [" + to + ", " + from + "].");
            }
        }
    }

    private void distinct(StudyNode list, String key, Function<StudyNode, String> name, String advice) {
        Set<String> seen = new HashSet<>();
        for (StudyNode item : list.items()) {
            if (!seen.add(name.apply(item)) && !name.apply(item).isEmpty()) {
                problems.add(item, key, "\"" + name.apply(item) + "\" is listed twice. " + advice);
            }
        }
    }
}
