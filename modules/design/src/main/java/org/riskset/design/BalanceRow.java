package org.riskset.design;

import static org.riskset.design.field.MaskingClass.COUNT;
import static org.riskset.design.field.MaskingClass.INTERNAL;
import static org.riskset.design.field.MaskingClass.OPEN;
import static org.riskset.design.field.MaskingClass.OWN_RULE;

import org.jspecify.annotations.Nullable;
import org.riskset.design.field.AddedField;
import org.riskset.design.field.BalanceFields;
import org.riskset.design.field.Published;

/**
 * The balance of one numeric column, or of one level of a categorical column, whose mean is then a share.
 *
 * @param covariate the column
 * @param level the level, or null for a numeric column
 * @param sd the standard deviation over all exposed units with a complete baseline, matched or not
 * @param before each such unit against all eligible controls of its period; null inside a group and for data matched elsewhere
 * @param after the matched exposed units against their controls, weighted 1/J as in the estimate
 * @param afterPooled the same with all controls weighted alike
 * @param unmatched the exposed units with a complete baseline and no set; null without any, and wherever {@code before} is
 * @param fewest what masking needs to know, which no output holds; null inside a group
 * @param added the counts and spreads of Table 1, which the report reads
 */
public record BalanceRow(
        @Published(value = OPEN, csv = 1) String covariate,
        @Published(value = OPEN, csv = 1) @Nullable String level,
        @Published(value = OWN_RULE, csv = 1) @Nullable Double sd,
        @Published(value = OWN_RULE, csv = 1) @Nullable Comparison before,
        @Published(value = OWN_RULE, csv = 1) Comparison after,
        @Published(value = OWN_RULE, csv = 1) Comparison afterPooled,

        @Published(value = OWN_RULE, csv = 1, omitNull = true) @Nullable
        LeftOut unmatched,

        @Published(INTERNAL) @Nullable Fewest fewest,
        @AddedField.DeclaredIn(BalanceFields.class) AddedFields added) {

    /** Without {@code added}. */
    public BalanceRow(
            String covariate,
            @Nullable String level,
            @Nullable Double sd,
            @Nullable Comparison before,
            Comparison after,
            Comparison afterPooled,
            @Nullable LeftOut unmatched,
            @Nullable Fewest fewest) {
        this(covariate, level, sd, before, after, afterPooled, unmatched, fewest, AddedField.NONE);
    }

    /** A row that says nothing of the unmatched. */
    public BalanceRow(
            String covariate,
            @Nullable String level,
            @Nullable Double sd,
            @Nullable Comparison before,
            Comparison after,
            Comparison afterPooled) {
        this(covariate, level, sd, before, after, afterPooled, null, null);
    }

    /**
     * The unmatched exposed units.
     *
     * @param units those that have a value
     * @param mean their mean
     * @param difference the mean of the matched exposed units less this one, in standard deviations
     */
    public record LeftOut(
            @Published(value = COUNT, csv = 1) int units,
            @Published(value = OWN_RULE, csv = 1) @Nullable Double mean,
            @Published(value = OWN_RULE, csv = 1) @Nullable Double difference) {}

    /**
     * The fewest units that the row can single out: those at its level, at the rarest value of a column that has up to
     * three, or else away from the commonest value. Zero means none.
     *
     * @param exposed among the matched exposed units
     * @param controls among their controls, of whom a reused one counts once
     * @param unmatched among the unmatched exposed units, whether or not they enter {@code before}
     */
    public record Fewest(int exposed, int controls, int unmatched) {}

    /**
     * Two means. Each is null where it is undefined.
     *
     * @param exposedMean the mean among the exposed
     * @param controlMean the mean among the controls
     * @param difference the first less the second, in standard deviations
     */
    public record Comparison(
            @Published(value = OWN_RULE, csv = 1) @Nullable Double exposedMean,
            @Published(value = OWN_RULE, csv = 1) @Nullable Double controlMean,
            @Published(value = OWN_RULE, csv = 1) @Nullable Double difference) {}
}
