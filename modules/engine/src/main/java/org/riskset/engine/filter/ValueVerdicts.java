package org.riskset.engine.filter;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.DistinctValues;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.StudyTables;
import org.riskset.engine.warehouse.DictionaryTable;
import org.riskset.notation.CellLabels;

/** Which of some numbered conditions each distinct value of a column meets. */
final class ValueVerdicts {
    private final PanelColumn column;
    private final StudyTables tables;
    private final boolean onlyBounds;
    private final DistinctValues values;
    private final Map<String, BitSet> met = new HashMap<>();
    private final Map<BitSet, UnaryOperator<PanelRelation>> lookups = new HashMap<>();

    ValueVerdicts(PanelColumn column, StudyTables tables, Map<Integer, ValueCondition> conditions) {
        this.column = column;
        this.tables = tables;
        onlyBounds = conditions.values().stream().allMatch(BoundedValues.class::isInstance);
        values = onlyBounds ? tables.days(column) : tables.values(column);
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

    /** Gives records a mask of the wanted conditions that their value meets, which is null if it meets none. */
    PanelRelation addTo(PanelRelation records, PeriodMaskSql masks, String mask, BitSet wanted) {
        return lookups.computeIfAbsent((BitSet) wanted.clone(), conditions -> lookup(masks, mask, conditions))
                .apply(records);
    }

    /** The numbers of the conditions that a value meets. A blank meets none. */
    BitSet passed(String value) {
        return (BitSet) met.getOrDefault(value, new BitSet()).clone();
    }

    private UnaryOperator<PanelRelation> lookup(PeriodMaskSql masks, String mask, BitSet wanted) {
        Map<String, List<Long>> answers = new HashMap<>();
        for (String value : met.keySet()) {
            BitSet passed = passed(value);
            passed.and(wanted);
            if (!passed.isEmpty()) {
                answers.put(value, masks.split(passed));
            }
        }
        if (answers.isEmpty()) {
            // The column then need not be read.
            return records -> records.select(masks.define(mask, word -> SqlText.asInteger("NULL")));
        }
        DictionaryTable maps = onlyBounds ? null : tables.mapMaker(column, answers.size());
        if (maps != null) {
            String columns = values.lookupInMaps(maps, masks.declaration(mask), answers::get);
            return records -> records.select(columns);
        }
        String clause = values.lookup(masks.declaration(mask), answers::get);
        return records -> records.leftJoin(clause);
    }
}
