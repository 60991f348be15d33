package org.riskset.engine.filter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.rows.ColumnSource;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.ColumnNames;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.study.Condition;
import org.riskset.study.Origin;
import org.riskset.study.RowFilter;

/** A study's filter with its code lists read. It may be laid over several tables. */
public final class StudyFilter {
    /**
     * One condition.
     *
     * @param name the column or pattern that it is on
     * @param condition what a value must be
     */
    record FilterTerm(String name, ValueCondition condition) {}

    private static final Pattern VERSION_NAME =
            Pattern.compile("(?i)ver|vrsn|icd|type|typ$|sys|vocab|qual|ind$|flag|revision|year|yr|date|dt$");

    private final List<List<FilterTerm>> alternatives = new ArrayList<>();
    private final String where;

    /** The key is where the study has the filter. */
    public StudyFilter(
            RowFilter filter, Sql sql, ReadingLog log, @Nullable String dateFormat, Origin origin, String key) {
        where = origin.where(key);
        // A table's list is read once, and has caught nothing only if that is so in every alternative.
        Map<Condition, ValueCondition> read = new HashMap<>();
        for (Map<String, Condition> conditions : filter.alternatives()) {
            List<FilterTerm> terms = new ArrayList<>();
            conditions.forEach((name, condition) -> {
                Function<Condition, ValueCondition> compiler =
                        given -> compile(given, name, sql, log, dateFormat, origin, key);
                terms.add(new FilterTerm(
                        name,
                        condition instanceof Condition.CodesFromFile
                                ? read.computeIfAbsent(condition, compiler)
                                : compiler.apply(condition)));
            });
            alternatives.add(terms);
        }
    }

    private static ValueCondition compile(
            Condition condition,
            String name,
            Sql sql,
            ReadingLog log,
            @Nullable String dateFormat,
            Origin origin,
            String key) {
        String place = origin.where(key, name);
        if (condition instanceof Condition.Except except) {
            Condition within = except.within();
            return new ExceptedValues(
                    within == null ? null : compile(within, name, sql, log, dateFormat, origin, key),
                    compile(except.excluded(), name, sql, log, dateFormat, origin, key));
        }
        if (condition instanceof Condition.OneOf listed) {
            return new ListedValues(listed, log, place);
        }
        if (condition instanceof Condition.Bounds bounds) {
            return new BoundedValues(bounds, dateFormat, place);
        }
        if (condition instanceof Condition.Codes typed) {
            return new CodedValues(CodeList.typed(typed.entries(), typed.whole(), place), false, log, place);
        }
        Condition.CodesFromFile file = (Condition.CodesFromFile) condition;
        RowFilter stated = file.where();
        StudyFilter rows = stated == null
                ? null
                : new StudyFilter(stated, sql, log, dateFormat, origin, key + "." + name + ".codes.where");
        CodeList codes = new CodeFile(sql, log, file.source(), key, place).read(file, rows);
        return new CodedValues(codes, rows != null, log, place);
    }

    /** The columns and patterns that it names. */
    public List<String> names() {
        return terms().map(FilterTerm::name).distinct().toList();
    }

    /** Whether a table has all the columns of at least one alternative. */
    public boolean fits(ColumnNames names) {
        return alternatives.stream().anyMatch(terms -> fits(terms, names));
    }

    /** How many alternatives it has. */
    public int size() {
        return alternatives.size();
    }

    /** The alternatives that a table has the columns for, by their place among all. */
    Map<Integer, List<FilterTerm>> alternativesFor(ColumnNames names) {
        Map<Integer, List<FilterTerm>> fitting = new TreeMap<>();
        for (int place = 0; place < alternatives.size(); place++) {
            if (fits(alternatives.get(place), names)) {
                fitting.put(place, alternatives.get(place));
            }
        }
        return fitting;
    }

    /** Asks for the columns of the alternatives that a table can meet. */
    public void want(ColumnNames names) {
        alternatives.stream()
                .filter(terms -> fits(terms, names))
                .flatMap(List::stream)
                .forEach(term -> names.fitting(term.name())
                        .forEach(name -> names.want(name, term.condition().need(names.isKey(name)), where)));
    }

    /** Makes the given column 1 where the filter holds, 0 where it does not, and blank where a blank leaves that open. */
    public void define(PanelColumn column, ColumnNames names, ValueTests tests) {
        Set<PanelColumn> inputs = new LinkedHashSet<>();
        List<String> either = new ArrayList<>();
        for (List<FilterTerm> terms : alternativesFor(names).values()) {
            either.add(SqlText.all(terms.stream()
                    .map(term -> holds(term, names, tests, inputs))
                    .toList()));
        }
        String value = "CAST(CAST(" + SqlText.any(either) + " AS INT) AS DOUBLE)";
        tests.sources().register(column, ColumnSource.of(column, value, List.copyOf(inputs), false));
    }

    /** The entries of its code lists that no code has matched. */
    public List<String> unusedCodes() {
        return unused(CodedValues.class);
    }

    /** Warns of listed values and codes that the data lack, as after a slip in typing. */
    public void warnOfUnusedValues(ReadingLog log) {
        String key = ReadingLog.keyOf(where);
        List<String> absent = unused(ListedValues.class);
        if (!absent.isEmpty()) {
            log.warn(
                    "value-not-in-data",
                    key + ": no row has the value " + ReadingLog.some(absent)
                            + ". Check its spelling and letter case.");
        }
        for (List<FilterTerm> terms : alternatives) {
            boolean isGuarded = terms.stream().anyMatch(StudyFilter::mayFixVersion);
            for (ValueCondition part :
                    terms.stream().flatMap(term -> term.condition().parts()).toList()) {
                if (part instanceof CodedValues codes) {
                    codes.warn(key, isGuarded);
                }
            }
        }
    }

    private static boolean mayFixVersion(FilterTerm term) {
        return (term.condition() instanceof BoundedValues bounds && bounds.areDates())
                || (term.condition().parts().noneMatch(CodedValues.class::isInstance)
                        && VERSION_NAME.matcher(term.name()).find());
    }

    private List<String> unused(Class<? extends ValueCondition> kind) {
        return terms().flatMap(term -> term.condition().parts())
                .filter(kind::isInstance)
                .flatMap(condition -> condition.unused().stream())
                .distinct()
                .toList();
    }

    private Stream<FilterTerm> terms() {
        return alternatives.stream().flatMap(List::stream);
    }

    /** Slots such as dx1 to dx9 are mostly empty, so under a pattern a blank leaves it open only if all are blank. */
    private String holds(FilterTerm term, ColumnNames names, ValueTests tests, Set<PanelColumn> inputs) {
        List<String> each = names.fitting(term.name()).stream()
                .map(name -> tests.test(names.column(name), term.condition(), inputs, where))
                .toList();
        return each.size() == 1 ? each.get(0) : "greatest(" + String.join(", ", each) + ")";
    }

    private static boolean fits(List<FilterTerm> terms, ColumnNames names) {
        return terms.stream().noneMatch(term -> names.fitting(term.name()).isEmpty());
    }
}
