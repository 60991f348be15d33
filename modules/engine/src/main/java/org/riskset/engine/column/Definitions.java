package org.riskset.engine.column;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.eligibility.Episodes;
import org.riskset.engine.table.StudyTables;
import org.riskset.spi.InputException;
import org.riskset.study.Data;
import org.riskset.study.Study;
import org.riskset.study.spelling.NameSearch;

/** A study's derived columns as a whole: which reads which, and what may not be. */
final class Definitions {
    private final Map<String, Derivation> byName = new LinkedHashMap<>();
    private final Map<String, Optional<Derivation>> found = new HashMap<>();
    private final Map<Derivation, List<Derivation>> inputs = new HashMap<>();
    private final Set<Derivation> baselineOnly = new HashSet<>();
    private final ColumnCatalog catalog;

    Definitions(ColumnCatalog catalog) {
        this.catalog = catalog;
        catalog.study.columns().forEach(column -> byName.put(column.name(), Derivation.of(catalog, column)));
        Episodes episodes = RequiredColumns.episodes(catalog.study);
        if (episodes != null) {
            // A column that the study or its data call by the same name is meant instead.
            List<String> taken = Stream.concat(byName.keySet().stream(), catalog.tables().headers().stream())
                    .toList();
            Stream.of(Episodes.NUMBER, Episodes.PAST)
                    .filter(name -> NameSearch.find(taken, name).length == 0)
                    .forEach(name -> byName.put(name, new EpisodeSql(catalog, name, episodes)));
        }
    }

    /** Checks the definitions against each other, and against the tables, which are open. */
    void checkNames() {
        for (Derivation column : byName.values()) {
            if (NameSearch.find(catalog.tables().headers(), column.name).length > 0) {
                catalog.log.problem(column.where() + ": the data already have a column of this name. Choose another.");
            } else {
                trace(column, new ArrayList<>());
            }
        }
        catalog.log.refuseProblems();
    }

    /** Checks that each has what it needs in a study. */
    void checkNeeds(Study study) {
        Data data = study.data();
        for (Derivation column : byName.values()) {
            if (data != null) {
                column.check(study.match().settings().lag() + data.exposure().anticipation());
            } else if (column.needs != Derivation.Needs.ROW) {
                catalog.log.problem(
                        column.where()
                                + ": data matched elsewhere have no periods, so only is, divide and formula can make a column.");
            }
        }
        catalog.log.refuseProblems();
    }

    /** Null for a name that no definition has. */
    @Nullable
    Derivation find(String name) {
        return found.computeIfAbsent(name, absent -> {
                    List<String> names = List.copyOf(byName.keySet());
                    int[] places = NameSearch.find(names, name);
                    return Optional.ofNullable(places.length == 0 ? null : byName.get(names.get(places[0])));
                })
                .orElse(null);
    }

    /** The names that fit a pattern, among the data's and the derived. No definition fits a pattern of its own. */
    List<String> fitting(String pattern, @Nullable String within) {
        if (find(pattern) != null) {
            return List.of(pattern);
        }
        List<String> others =
                byName.keySet().stream().filter(name -> !name.equals(within)).toList();
        return Stream.concat(catalog.tables().fitting(pattern).stream(), StudyTables.fitting(pattern, others).stream())
                .toList();
    }

    /** The names that fit some patterns. One that nothing fits stays, to be reported as missing. */
    List<String> expanded(List<String> patterns, String within) {
        return patterns.stream()
                .flatMap(pattern -> {
                    List<String> names = fitting(pattern, within);
                    return names.isEmpty() ? Stream.of(pattern) : names.stream();
                })
                .distinct()
                .toList();
    }

    /** The definitions that one reads. */
    List<Derivation> inputs(Derivation column) {
        return Objects.requireNonNull(inputs.get(column));
    }

    /** Whether a name is that of a history or a propensity, or is made from one. */
    boolean isKnownAtBaselineOnly(String name) {
        return baselineOnly.contains(find(name));
    }

    /** Visits each definition once, however many read it, and with one call for each link of a chain. */
    private void trace(Derivation column, List<Derivation> path) {
        if (inputs.containsKey(column)) {
            return;
        }
        if (path.contains(column)) {
            String circle = path.subList(path.indexOf(column), path.size()).stream()
                    .map(link -> link.name + " -> ")
                    .collect(Collectors.joining());
            throw new InputException(path.get(0).where() + ": the definitions form a cycle, " + circle + column.name
                    + ". Make one of them from the data.");
        }
        List<Derivation> read =
                column.reads().stream().map(this::find).filter(Objects::nonNull).toList();
        path.add(column);
        for (Derivation input : read) {
            trace(input, path);
        }
        path.remove(path.size() - 1);
        inputs.put(column, read);
        if (column.needs == Derivation.Needs.BASELINE || read.stream().anyMatch(baselineOnly::contains)) {
            baselineOnly.add(column);
        }
    }
}
