package org.riskset.engine.filter;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.table.DistinctValues;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.StudyTables;
import org.riskset.notation.CellLabels;

/** Which of some numbered conditions each distinct value of a column meets. */
final class ValueVerdicts {
    private final DistinctValues values;
    private final Map<String, BitSet> met = new HashMap<>();
    private final Map<BitSet, String> lookups = new HashMap<>();

    ValueVerdicts(PanelColumn column, StudyTables tables, Map<Integer, ValueCondition> conditions) {
        values = conditions.values().stream().allMatch(BoundedValues.class::isInstance)
                ? tables.days(column)
                : tables.values(column);
        List<String> filled = values.texts().stream()
                .filter(text -> CellLabels.of(text) != null)
                .toList();
        // Every value is judged now, since that is also how a condition learns which of its entries are unused.
        conditions.forEach((number, condition) -> filled.stream()
                .filter(condition.among(filled, column, tables))
                .forEach(value ->
                        met.computeIfAbsent(value, first -> new BitSet()).set(number)));
    }

    DistinctValues values() {
        return values;
    }

    /** The part of a join that gives those of the wanted conditions that a value meets, as a mask, if it meets any. */
    String lookup(PeriodMaskSql masks, String mask, BitSet wanted) {
        return lookups.computeIfAbsent(
                (BitSet) wanted.clone(),
                conditions -> values.lookup(masks.declaration(mask), text -> {
                    BitSet passed = passed(text);
                    passed.and(conditions);
                    return passed.isEmpty() ? null : masks.split(passed);
                }));
    }

    /** The numbers of the conditions that a value meets. A blank meets none. */
    BitSet passed(String value) {
        return (BitSet) met.getOrDefault(value, new BitSet()).clone();
    }
}
