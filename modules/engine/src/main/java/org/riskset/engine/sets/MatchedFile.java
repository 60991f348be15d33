package org.riskset.engine.sets;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.riskset.design.Matched;
import org.riskset.design.Sample;
import org.riskset.design.matching.SetsFromElsewhere;
import org.riskset.engine.column.ColumnCatalog;
import org.riskset.engine.column.RequiredColumns;
import org.riskset.engine.column.StudyInputs;
import org.riskset.engine.riskset.AccountFacts;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.spi.Covariate;
import org.riskset.study.InferencePlan;
import org.riskset.study.MatchedData;

/** Data matched elsewhere. */
public final class MatchedFile {
    private MatchedFile() {}

    /** Reads the sets. Clusters are read only for an analysis. */
    public static Matched read(Sql sql, StudyInputs inputs, boolean analysis, ReadingLog log) {
        MatchedData layout = Objects.requireNonNull(inputs.study().matched());
        RequiredColumns required = inputs.required();
        ColumnCatalog catalog = inputs.catalog();
        Map<String, PanelColumn> columns = new LinkedHashMap<>();
        Stream.of(List.of(layout.set(), layout.exposed()), required.outcomes(), required.baseline())
                .flatMap(List::stream)
                .forEach(name -> columns.put(name, catalog.column(name)));
        String relation = PanelRelation.ofPeriods(
                        catalog.sources(), catalog.tables().relation(0))
                .with(columns.values())
                .toString();
        WholeTable table = new WholeTable(sql, catalog.tables(), relation, columns);
        List<int[]> sets = table.sets(layout.set(), layout.exposed());
        int[] rows = sets.stream().flatMapToInt(Arrays::stream).toArray();
        int[] first = new int[sets.size() + 1];
        for (int set = 0; set < sets.size(); set++) {
            first[set + 1] = first[set] + sets.get(set).length;
        }
        Map<String, Covariate> covariates = new LinkedHashMap<>();
        required.baseline()
                .forEach(name -> covariates.put(
                        name,
                        inputs.catalog()
                                .coded()
                                .asDeclared(name, table.column(name).select(rows))));
        Map<String, Sample.Series> responses = new LinkedHashMap<>();
        for (String name : required.outcomes()) {
            Covariate response = table.column(name).select(rows);
            responses.put(name, (unit, offset) -> response.value(unit));
        }
        log.fact("set " + layout.set(), ReadingLog.grouped(sets.size()) + " sets, each with one exposed unit");
        AccountFacts.tell(List.of(), catalog.account(null), log);
        List<String> ids = sets.stream()
                .map(set -> String.valueOf(table.column(layout.set()).label(set[0])))
                .toList();
        InferencePlan inference = inputs.study().inference();
        return SetsFromElsewhere.matched(
                ids,
                first,
                covariates,
                responses,
                required.described(),
                analysis ? inference.cluster() : null,
                RequiredColumns.weighting(inputs.study()));
    }
}
