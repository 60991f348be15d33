package org.riskset.engine.filter;

import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.table.ColumnNeed;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.StudyTables;

/** The condition that a value meets one condition, if there is one, and not another. A blank meets neither. */
final class ExceptedValues implements ValueCondition {
    private final @Nullable ValueCondition within;
    private final ValueCondition excluded;

    ExceptedValues(@Nullable ValueCondition within, ValueCondition excluded) {
        this.within = within;
        this.excluded = excluded;
    }

    @Override
    public Stream<ValueCondition> parts() {
        return Stream.concat(Stream.ofNullable(within), Stream.of(excluded));
    }

    @Override
    public ColumnNeed need(boolean isKey) {
        return parts().map(part -> part.need(isKey))
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    @Override
    public @Nullable String onNumber(String column) {
        String wanted = within == null ? "TRUE" : within.onNumber(column);
        String unwanted = excluded.onNumber(column);
        return wanted == null || unwanted == null ? null : "(" + wanted + " AND NOT (" + unwanted + "))";
    }

    /** Each code of a cell counts by itself, so one that is excluded does not hide another beside it. */
    @Override
    public Predicate<String> among(List<String> values, PanelColumn column, StudyTables tables) {
        Predicate<String> wanted = within == null ? value -> true : within.among(values, column, tables);
        Predicate<String> unwanted = excluded.among(values, column, tables);
        if (within instanceof CodedValues listed && excluded instanceof CodedValues barred) {
            return wanted.and(value -> !unwanted.test(value)
                    || !barred.codesCaught(value, column).containsAll(listed.codesCaught(value, column)));
        }
        return wanted.and(unwanted.negate());
    }
}
