package org.riskset.it.masking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riskset.design.Span;
import org.riskset.it.masking.UntidyStudy.Person;

/**
 * Every published mean and estimate as a form in people's outcomes. Each form is checked against the published value, and
 * an estimate that has no form fails the test, so a new field cannot go unexamined.
 */
final class PublishedForms {
    /** These are no weighted sums of the outcomes in the study's own sets, or are made from others that are checked. */
    private static final Set<String> WITHOUT_FORM =
            Set.of("ratio", "instrumented", "scale", "level-matching", "imbalance", "trendBounds");

    private static final Pattern RULE = Pattern.compile("\\w+ ?(=|≠) ?(\\w+)");

    private final Map<String, LinearForm> forms = new LinkedHashMap<>();
    private final UntidyStudy study;
    private final JsonNode results;

    private PublishedForms(UntidyStudy study, JsonNode results) {
        this.study = study;
        this.results = results;
    }

    /** By their places in {@code results.json}. Each set lists its people, the exposed one first. */
    static Map<String, LinearForm> of(UntidyStudy study, List<List<Integer>> sets, JsonNode results) {
        PublishedForms published = new PublishedForms(study, results);
        for (int place = 0; place < results.get("effects").size(); place++) {
            published.effect("/effects/" + place, sets);
        }
        published.history("/design", sets);
        published.checkNoneIsMissed("/effects");
        return published.forms;
    }

    private void effect(String path, List<List<Integer>> all) {
        JsonNode effect = results.at(path);
        List<List<Integer>> sets = those(
                all,
                person -> person.insured() || effect.get("outcome").asText().equals("y"));
        JsonNode window =
                results.at("/provenance/study/windows/" + effect.get("window").asText());
        Span before = span(window.get("before"));
        Span after = span(window.get("after"));
        List<SetForms> main = compare(sets, before, after, study.censors);
        add(path + "/estimate", main, SetForms::difference);
        add(path + "/means/exposedBefore", main, SetForms::exposedBefore);
        add(path + "/means/exposedAfter", main, SetForms::exposedAfter);
        add(path + "/means/controlBefore", main, SetForms::controlBefore);
        add(path + "/means/controlAfter", main, SetForms::controlAfter);
        for (String row : rows(path + "/eventTime", path + "/leads")) {
            int offset = results.at(row + "/offset").asInt();
            List<SetForms> own = compare(sets, before, new Span(offset, offset), study.censors);
            add(row + "/estimate", own, SetForms::difference);
            add(row + "/exposedMean", own, SetForms::exposedAfter);
            add(row + "/controlMean", own, SetForms::controlAfter);
            add(
                    row + "/exposedPath",
                    () -> mean(main, SetForms::exposedBefore)
                            .plus(1, mean(own, set -> set.exposedAfter().minus(set.exposedBefore()))));
            add(
                    row + "/controlPath",
                    () -> mean(main, SetForms::controlBefore)
                            .plus(1, mean(own, set -> set.controlAfter().minus(set.controlBefore()))));
        }
        int middle = before.from() + before.length() / 2;
        if (before.length() > 1) {
            add(
                    path + "/placebo/estimate",
                    compare(sets, new Span(before.from(), middle - 1), new Span(middle, before.to()), study.censors),
                    SetForms::difference);
        }
        int first = results.at(path + "/leads/0/offset").asInt(before.from());
        for (String test : rows(path + "/stress")) {
            Supplier<LinearForm> form = switch (results.at(test + "/test").asText()) {
                case "trend" -> () -> mean(main, new Span(first, before.to()), 2, SetForms::detrended);
                case "baseline" ->
                    () -> mean(
                            main,
                            new Span(first, before.from() - 1),
                            1,
                            (set, leads) -> set.difference().minus(set.meanGap(leads)));
                case "onset" -> () -> mean(main, new Span(1, after.to()), 1, SetForms::meanGap);
                case "follow-up" ->
                    () -> LinearForm.mean(IntStream.rangeClosed(after.from(), after.to())
                            .mapToObj(offset -> mean(main, new Span(offset, offset), 1, SetForms::meanGap))
                            .toList());
                case "later-exposure" -> () -> mean(compare(sets, before, after, true), SetForms::difference);
                default -> null;
            };
            if (form != null) {
                add(test + "/estimate", form);
            }
        }
        if (effect.at("/trendBounds/estimate").isNumber()) {
            assertThat(rows(path + "/eventTime", path + "/leads"))
                    .as("the bounds are made from these")
                    .allMatch(row -> forms.containsKey(row + "/estimate")
                            || results.at(row + "/sets").asInt(-1) == 0);
        }
        sides(
                path,
                side -> mean(
                        compare(those(sets, person -> isOn(side, person)), before, after, study.censors),
                        SetForms::difference));
        for (String group : rows(path + "/subgroups/groups")) {
            String label = results.at(group + "/label").asText();
            List<List<Integer>> own = those(
                    sets,
                    person -> List.of("site=" + person.site(), "ward=" + person.ward())
                            .contains(label));
            add(group + "/estimate", compare(own, before, after, study.censors), SetForms::difference);
        }
        for (String cohort : rows(path + "/byCohort")) {
            List<List<Integer>> own = those(
                    sets,
                    person -> person.start() == results.at(cohort + "/from").asInt());
            add(cohort + "/estimate", compare(own, before, after, study.censors), SetForms::difference);
        }
    }

    /** A side is adjusted by a regression on many controls. That only blurs it, so it stands here as its plain mean. */
    private void sides(String path, Function<String, LinearForm> plainMean) {
        JsonNode node = results.at(path);
        if (path.matches(".*/(inside|outside|profile/\\d+)")
                && node.path("estimate").isNumber()) {
            forms.put(path + "/estimate", plainMean.apply(node.get("label").asText()));
        } else if (node.has("inside") && node.get("estimate").isNumber()) {
            assertThat(List.of(node.at("/inside/estimate"), node.at("/outside/estimate")))
                    .allMatch(JsonNode::isNumber);
        }
        node.fieldNames().forEachRemaining(name -> sides(path + "/" + name, plainMean));
        rows(path).forEach(row -> sides(row, plainMean));
    }

    private static boolean isOn(String label, Person person) {
        return Stream.of(label.split(" and ")).allMatch(rule -> {
            Matcher parts = RULE.matcher(rule);
            assertThat(parts.matches()).as(rule).isTrue();
            return List.of(person.site(), person.ward(), person.wing()).contains(parts.group(2))
                    == parts.group(1).equals("=");
        });
    }

    /** The balance of the outcome's own history. Means skip those who have none. */
    private void history(String holder, List<List<Integer>> sets) {
        Span over = span(results.at("/provenance/study/columns/prior/over"));
        List<LinearForm> exposed = new ArrayList<>();
        List<LinearForm> pooled = new ArrayList<>();
        List<LinearForm> weighted = new ArrayList<>();
        for (List<Integer> set : sets) {
            List<Map<Integer, LinearForm>> units = values(set, false);
            for (int place = 0; place < units.size(); place++) {
                List<LinearForm> earlier = SetForms.within(units.get(place), over);
                if (!earlier.isEmpty()) {
                    (place == 0 ? exposed : pooled).add(LinearForm.mean(earlier));
                    // A set has one control or two, so a single one counts twice.
                    for (int copy = 0; place > 0 && copy < 2 / (set.size() - 1); copy++) {
                        weighted.add(LinearForm.mean(earlier));
                    }
                }
            }
        }
        for (String row : rows(holder + "/balance")) {
            if (results.at(row + "/covariate").asText().equals("prior")) {
                add(row + "/after/exposedMean", () -> LinearForm.mean(exposed));
                add(row + "/after/controlMean", () -> LinearForm.mean(weighted));
                add(row + "/afterPooled/controlMean", () -> LinearForm.mean(pooled));
            }
        }
    }

    private void checkNoneIsMissed(String path) {
        JsonNode node = results.at(path);
        // A difference's two sides have forms. Which sets test the paper's tree is not known outside the analysis.
        if (node.has("inside") || path.endsWith("/discovery")) {
            return;
        }
        if (node.path("estimate").isNumber()
                && !WITHOUT_FORM.contains(node.path("test").asText(path.replaceAll(".*/", "")))) {
            assertThat(forms.containsKey(path + "/estimate"))
                    .as("%s has a form in PublishedForms", path)
                    .isTrue();
        }
        node.fieldNames().forEachRemaining(name -> checkNoneIsMissed(path + "/" + name));
        rows(path).forEach(this::checkNoneIsMissed);
    }

    private void add(String path, List<SetForms> sets, Function<SetForms, LinearForm> term) {
        add(path, () -> mean(sets, term));
    }

    private static LinearForm mean(List<SetForms> sets, Function<SetForms, LinearForm> term) {
        return LinearForm.mean(sets.stream().map(term).toList());
    }

    /** Over the sets that have at least some offsets of a span. */
    private static LinearForm mean(
            List<SetForms> sets, Span span, int offsets, BiFunction<SetForms, Span, LinearForm> term) {
        return mean(sets.stream().filter(set -> set.has(span, offsets)).toList(), set -> term.apply(set, span));
    }

    private void add(String path, Supplier<LinearForm> maker) {
        if (results.at(path).isNumber()) {
            LinearForm form = maker.get();
            double value = form.weights().entrySet().stream()
                    .mapToDouble(term -> term.getValue()
                            * study.people
                                    .get(term.getKey().person())
                                    .at(term.getKey().year()))
                    .sum();
            assertThat(results.at(path).asDouble()).as(path).isCloseTo(value, within(1e-7));
            forms.put(path, form);
        }
    }

    private List<SetForms> compare(List<List<Integer>> sets, Span before, Span after, boolean censored) {
        return sets.stream()
                .map(set -> SetForms.of(values(set, censored), before, after))
                .flatMap(Optional::stream)
                .toList();
    }

    private List<Map<Integer, LinearForm>> values(List<Integer> set, boolean censored) {
        int start = study.people.get(set.get(0)).start();
        List<Map<Integer, LinearForm>> units = new ArrayList<>();
        for (int id : set) {
            Person person = study.people.get(id);
            Map<Integer, LinearForm> byOffset = new TreeMap<>();
            for (int year = 1; year <= UntidyStudy.YEARS; year++) {
                if (!Double.isNaN(person.at(year)) && !(censored && !units.isEmpty() && year >= person.start())) {
                    byOffset.put(year - start, LinearForm.of(new LinearForm.Cell(id, year, units.isEmpty())));
                }
            }
            units.add(byOffset);
        }
        return units;
    }

    private List<List<Integer>> those(List<List<Integer>> sets, Predicate<Person> exposed) {
        return sets.stream()
                .filter(set -> exposed.test(study.people.get(set.get(0))))
                .toList();
    }

    private List<String> rows(String... lists) {
        List<String> paths = new ArrayList<>();
        for (String list : lists) {
            for (int place = 0;
                    results.at(list).isArray() && place < results.at(list).size();
                    place++) {
                paths.add(list + "/" + place);
            }
        }
        return paths;
    }

    private static Span span(JsonNode ends) {
        return new Span(ends.get(0).asInt(), ends.get(1).asInt());
    }
}
