package org.riskset.engine.filter;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.ColumnNeed;
import org.riskset.engine.table.LevelTwins;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.engine.table.StudyTables;
import org.riskset.notation.CellLabels;
import org.riskset.spi.InputException;
import org.riskset.study.Condition;

/** The condition that a value is one of a list. */
final class ListedValues implements ValueCondition {
    private static final Pattern UNSEEN = Pattern.compile("[\\s\\h\\p{Cf}]|^0+(?=\\d+$)");

    private final List<String> listed;
    private final ReadingLog log;
    private final String where;
    private final Set<String> found = new HashSet<>();
    private boolean searched;

    ListedValues(Condition.OneOf condition, ReadingLog log, String where) {
        this.log = log;
        listed = condition.values();
        this.where = where;
    }

    @Override
    public ColumnNeed need(boolean isKey) {
        return ColumnNeed.LEVELS;
    }

    @Override
    public String onNumber(String column) {
        List<String> numbers = new ArrayList<>();
        for (String value : listed) {
            BigDecimal number = ValueCondition.number(value);
            numbers.add(SqlText.literal(number != null ? number.doubleValue() : yesOrNo(value)));
        }
        return column + " IN (" + String.join(", ", numbers) + ")";
    }

    @Override
    public Predicate<String> among(List<String> values, PanelColumn column, StudyTables tables) {
        searched = true;
        Set<String> wanted = listed.stream().map(ListedValues::comparable).collect(Collectors.toSet());
        values.stream().map(ListedValues::comparable).filter(wanted::contains).forEach(found::add);
        warnOfNearMisses(values, wanted, tables.where(column));
        return value -> wanted.contains(comparable(value));
    }

    private void warnOfNearMisses(List<String> values, Set<String> wanted, String column) {
        Set<String> alike = wanted.stream().map(ListedValues::folded).collect(Collectors.toSet());
        List<String> missed = values.stream()
                .map(ListedValues::comparable)
                .filter(value -> !wanted.contains(value) && alike.contains(folded(value)))
                .distinct()
                .toList();
        if (!missed.isEmpty()) {
            log.warn(
                    "value-spelt-otherwise",
                    ReadingLog.keyOf(where) + ": " + column + " also holds " + ReadingLog.someQuoted(missed)
                            + ", which the condition misses for its letter case, spaces or leading zeros. If it means"
                            + " the same, list it too.");
        }
    }

    private static String folded(String value) {
        return UNSEEN.matcher(LevelTwins.folded(value)).replaceAll("");
    }

    @Override
    public List<String> unused() {
        return listed.stream()
                .filter(value -> searched && !found.contains(comparable(value)))
                .toList();
    }

    private double yesOrNo(String value) {
        if (!value.matches("(?i)true|false|yes|no")) {
            throw new InputException(where + ": the column holds numbers, so it is never \"" + value + "\".");
        }
        return value.matches("(?i)true|yes") ? 1 : 0;
    }

    /** Programs differ in how they write true, and in the zeros that end a decimal. */
    private static String comparable(String value) {
        String label = String.valueOf(CellLabels.of(value));
        if (label.equalsIgnoreCase("true") || label.equalsIgnoreCase("false")) {
            return label.toLowerCase(Locale.ROOT);
        }
        return label.matches("-?(0|[1-9]\\d*)\\.\\d+")
                ? new BigDecimal(label).stripTrailingZeros().toPlainString()
                : label;
    }
}
