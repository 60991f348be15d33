package org.riskset.design.field;

import static org.riskset.design.field.MaskingClass.INTERNAL;
import static org.riskset.design.field.MaskingClass.OPEN;
import static org.riskset.design.field.MaskingClass.OWN_RULE;

import org.jspecify.annotations.Nullable;
import org.riskset.design.BalanceRow;

/** The fields that a {@link BalanceRow} has gained. */
public interface BalanceFields {
    /** Only for the whole design, and not for a column with many levels. */
    @Published(value = OWN_RULE, omitNull = true)
    AddedField<BalanceRow, Characteristic> CHARACTERISTIC = new AddedField<>("characteristic", null);

    /**
     * What Table 1 needs beside the row's means.
     *
     * @param counted whether it is a level, or a column of 0 and 1
     */
    record Characteristic(
            @Published(OPEN) boolean counted,
            @Published(OWN_RULE) ArmValues exposed,
            @Published(OWN_RULE) ArmValues controls) {}

    /**
     * The values on one side of the sets. Counts take a control once for each set, and the rest is weighted as the means are.
     *
     * @param units those that have the level, or a 1; null unless the row is counted
     * @param blanks those with no value
     * @param people the distinct units with a value
     * @param blankPeople the distinct units with none
     */
    record ArmValues(
            @Published(OWN_RULE) @Nullable Integer units,
            @Published(OWN_RULE) int blanks,
            @Published(OWN_RULE) @Nullable Double sd,
            @Published(OWN_RULE) @Nullable Double lowerQuartile,
            @Published(OWN_RULE) @Nullable Double median,
            @Published(OWN_RULE) @Nullable Double upperQuartile,
            @Published(INTERNAL) int people,
            @Published(INTERNAL) int blankPeople) {}
}
