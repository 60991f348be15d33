package org.riskset.engine.filter;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.ColumnNeed;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.StudyTables;
import org.riskset.notation.CellLabels;
import org.riskset.notation.DateColumn;
import org.riskset.spi.InputException;
import org.riskset.study.Condition;

/** The condition that a number or a date lies within bounds. */
final class BoundedValues implements ValueCondition {
    /**
     * One bound.
     *
     * @param operator how a value must compare with it
     * @param written the bound as the study has it
     */
    private record Bound(String operator, String written) {
        boolean admits(int comparison) {
            return comparison == 0 ? operator.contains("=") : operator.startsWith(comparison < 0 ? "<" : ">");
        }
    }

    private final List<Bound> bounds = new ArrayList<>();
    private final @Nullable String dateFormat;
    private final String where;

    BoundedValues(Condition.Bounds condition, @Nullable String dateFormat, String where) {
        this.dateFormat = dateFormat;
        this.where = where;
        add(">", condition.above());
        add(">=", condition.atLeast());
        add("<", condition.below());
        add("<=", condition.atMost());
    }

    @Override
    public ColumnNeed need(boolean isKey) {
        return areNumbers() && !isKey ? ColumnNeed.NUMBER : ColumnNeed.LEVELS;
    }

    @Override
    public @Nullable String onNumber(String column) {
        return !areNumbers()
                ? null
                : SqlText.all(bounds.stream()
                        .map(bound -> column + " " + bound.operator() + " "
                                + SqlText.literal(Double.parseDouble(bound.written())))
                        .toList());
    }

    @Override
    public Predicate<String> among(List<String> values, PanelColumn column, StudyTables tables) {
        List<String> labels = values.stream()
                .map(value -> String.valueOf(CellLabels.of(value)))
                .toList();
        // A bound of 2015 on dates such as 20151001 is a year.
        boolean compactDates = bounds.stream().allMatch(bound -> bound.written().matches("(19|20)\\d\\d([01]\\d)?"))
                && labels.stream().allMatch(label -> label.length() > 4 && DateColumn.parse(label) != null);
        if (areNumbers() && !compactDates && labels.stream().allMatch(label -> label.matches("-?\\d+(\\.\\d+)?"))) {
            return value -> bounds.stream()
                    .allMatch(bound -> bound.admits(new BigDecimal(String.valueOf(CellLabels.of(value)))
                            .compareTo(new BigDecimal(bound.written()))));
        }
        Map<String, DateColumn.DayRange> days = DateColumn.read(values, dateFormat, tables.where(column));
        Predicate<String> passes = days::containsKey;
        for (Bound bound : bounds) {
            LocalDate limit = limit(bound);
            passes = passes.and(value ->
                    bound.admits(Objects.requireNonNull(days.get(value)).first().compareTo(limit)));
        }
        return passes;
    }

    /** Whether every bound could be a date, as 2015-10-01 and 2016 could. */
    boolean areDates() {
        return bounds.stream().allMatch(bound -> DateColumn.parse(bound.written()) != null);
    }

    /** A month as a bound stands for all its days. */
    private LocalDate limit(Bound bound) {
        DateColumn.DayRange range = DateColumn.parse(bound.written());
        if (range == null) {
            throw new InputException(where + ": the column holds dates, so the bound " + bound.written()
                    + " must be one, as in 2015-10-01.");
        }
        return bound.operator().equals(">") || bound.operator().equals("<=") ? range.last() : range.first();
    }

    private void add(String operator, @Nullable String written) {
        if (written == null) {
            return;
        }
        if (ValueCondition.number(written) == null && DateColumn.parse(written) == null) {
            throw new InputException(
                    where + ": the bound \"" + written + "\" is not a number, or a date such as 2015-10-01.");
        }
        bounds.add(new Bound(operator, written));
    }

    private boolean areNumbers() {
        return bounds.stream().allMatch(bound -> ValueCondition.number(bound.written()) != null);
    }
}
