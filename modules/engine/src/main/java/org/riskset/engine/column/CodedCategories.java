package org.riskset.engine.column;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riskset.design.MatchSettings;
import org.riskset.engine.table.ColumnNeed;
import org.riskset.engine.table.ColumnValues;
import org.riskset.engine.table.PanelColumn;
import org.riskset.notation.CellLabels;
import org.riskset.spi.Covariate;
import org.riskset.spi.InputException;
import org.riskset.study.ColumnLabel;
import org.riskset.study.DerivedColumn;
import org.riskset.study.Study;
import org.riskset.study.spelling.NameSearch;

/** Categories that are coded in numbers: those that {@code labels} declares, and those that only look it. */
public final class CodedCategories {
    private static final Pattern CODE_NAME = Pattern.compile(
            "(?i)(.*[_. ])?(race|ethnicity|sex|gender|state|region|division|plan|payer|type|status|cd|id|code)");
    private static final int MOST_CODES = 100;

    private final ColumnCatalog catalog;
    private final List<ColumnLabel> labels;
    private final List<String> labelled;

    CodedCategories(ColumnCatalog catalog, Study study) {
        this.catalog = catalog;
        labels = study.labels();
        labelled = labels.stream().map(ColumnLabel::column).toList();
    }

    /** Notes each label whose column does not exist. */
    void checkNames() {
        List<String> known = Stream.concat(
                        catalog.tables().headers().stream(),
                        catalog.study.columns().stream().map(DerivedColumn::name))
                .toList();
        labelled.stream()
                .filter(name -> NameSearch.find(known, name).length == 0)
                .forEach(name -> catalog.log.problem(catalog.study.origin().where("labels", name)
                        + ": there is no column \"" + name + "\". " + NameSearch.suggest(name, known)));
    }

    /** A column with levels is read as it is written, wherever the choice is free. */
    ColumnNeed narrowed(String name, ColumnNeed need) {
        boolean free = need == ColumnNeed.ANY || need == ColumnNeed.NUMBER_OR_CATEGORY;
        return free && hasLevels(name) ? ColumnNeed.TEXT : need;
    }

    /** Whether a column's numbers stand for levels. Those of 0 and 1 give the same answers as numbers, and stay so. */
    public boolean isCoded(String name) {
        return !Set.of("0", "1").containsAll(levels(name));
    }

    /** A coded column's values as levels, and any other as it is. */
    public Covariate asDeclared(String name, Covariate values) {
        return values.isNumeric() && isCoded(name)
                ? Covariate.categorical(
                        values.name(),
                        IntStream.range(0, values.size())
                                .mapToObj(values::label)
                                .toList())
                : values;
    }

    /** The values as inference takes them: text that holds only numbers is numbers, unless the column has levels. */
    public Covariate typed(String name, Covariate values) {
        return hasLevels(name) ? asDeclared(name, values) : ColumnValues.asNumbersIfAllAre(values);
    }

    /** Once the tables are loaded, refuses a coded column that is taken as an amount, and warns of one that may be. */
    public void check(Study study, RequiredColumns required) {
        MatchSettings match = study.match().settings();
        List<String> amounts = Stream.concat(
                        catalog.columns(match.numericColumns()).stream(),
                        catalog.columns(required.baseline()).stream()
                                .flatMap(column -> catalog.covariatesOf(column).stream()))
                .filter(PanelColumn::numeric)
                .map(PanelColumn::header)
                .toList();
        for (String name : amounts) {
            if (isCoded(name)) {
                throw new InputException(
                        study.origin().where("labels", name) + ": \"" + name
                                + "\" has levels, but the matching would take its codes as amounts. Put it under match.exact. A column"
                                + " of the data that nothing else reads as numbers can also be balanced, by a share such as 0.1.");
            }
        }
        Stream<String> covariates = Stream.of(
                        match.describe().stream().filter(name -> !match.exact().contains(name)),
                        Stream.ofNullable(study.discovery()).flatMap(plan -> plan.covariates().stream()),
                        study.inference().adjust().stream().filter(required.baseline()::contains))
                .flatMap(names -> names);
        Stream.concat(amounts.stream(), covariates).distinct().forEach(this::warnIfCodes);
    }

    private void warnIfCodes(String name) {
        if (!CODE_NAME.matcher(name).matches() || hasLevels(name) || catalog.isDerived(name)) {
            return;
        }
        PanelColumn column = catalog.column(name);
        List<String> values = catalog.tables().values(column).texts().stream()
                .map(CellLabels::of)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        String whole = column.numeric() ? "-?\\d+" : "-?(0|[1-9]\\d*)";
        if (values.size() > 2
                && values.size() <= MOST_CODES
                && values.stream().allMatch(value -> value.matches(whole))) {
            catalog.log.warn(
                    "codes-as-numbers",
                    "\"" + name
                            + "\" has a few whole values and a name like that of a code, but is taken as an amount, so"
                            + " that one code counts as the mean of two others. If it is a category, give its levels under labels.");
        }
    }

    boolean hasLevels(String name) {
        return !levels(name).isEmpty();
    }

    private Set<String> levels(String name) {
        int[] found = NameSearch.find(labelled, name);
        return found.length == 0 ? Set.of() : labels.get(found[0]).levels().keySet();
    }
}
