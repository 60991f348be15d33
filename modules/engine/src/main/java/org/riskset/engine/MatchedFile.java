package org.riskset.engine;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.riskset.design.Matched;
import org.riskset.design.Sample;
import org.riskset.spi.Covariate;
import org.riskset.study.MatchedData;

/** Data matched elsewhere. */
final class MatchedFile {
    private MatchedFile() {}

    static Matched read(Sql sql, Tables tables, Wants wants, MatchedData layout, Notes notes) {
        Set<String> names = new LinkedHashSet<>(List.of(layout.set(), layout.exposed()));
        names.addAll(wants.outcomes);
        names.addAll(wants.baseline);
        WholeTable table = new WholeTable(sql, tables, names);
        List<int[]> sets = table.sets(layout.set(), layout.exposed());
        int[] rows = sets.stream().flatMapToInt(Arrays::stream).toArray();
        int[] first = new int[sets.size() + 1];
        for (int set = 0; set < sets.size(); set++) {
            first[set + 1] = first[set] + sets.get(set).length;
        }
        Map<String, Covariate> covariates = new LinkedHashMap<>();
        wants.baseline.forEach(name -> covariates.put(name, table.column(name).select(rows)));
        Map<String, Sample.Series> responses = new LinkedHashMap<>();
        for (String name : wants.outcomes) {
            Covariate response = table.column(name).select(rows);
            responses.put(name, (unit, offset) -> response.value(unit));
        }
        notes.fact("set " + layout.set(), Sql.grouped(sets.size()) + " sets, each with one exposed unit");
        List<String> ids = sets.stream()
                .map(set -> String.valueOf(table.column(layout.set()).label(set[0])))
                .toList();
        return Matched.elsewhere(ids, first, covariates, List.copyOf(wants.described), responses);
    }
}
