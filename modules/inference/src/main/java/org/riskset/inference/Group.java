package org.riskset.inference;

import static org.riskset.design.field.MaskingClass.COUNT;
import static org.riskset.design.field.MaskingClass.OPEN;
import static org.riskset.design.field.MaskingClass.OWN_RULE;
import static org.riskset.design.field.MaskingClass.STATISTIC;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.design.AddedFields;
import org.riskset.design.BalanceRow;
import org.riskset.design.field.AddedField;
import org.riskset.design.field.Published;
import org.riskset.inference.result.NewerFields;

/**
 * A named group, or a node of a tree. Its estimate and interval come from its own sets, with no adjustment.
 *
 * @param label unique in its list: {@code icu=yes}, or for a node the rules from the root down joined by "and",
 *     less those that a later one implies
 * @param parent the label of the node above; null under the root and for a named group
 * @param covariate the column of a named group, or of a node's own rule
 * @param rule a node's own rule; null for a named group
 * @param trainingSets a node's training sets; null for a named group
 * @param sets the sets on which it was estimated and tested
 * @param estimate the effect
 * @param lower the interval's lower end
 * @param upper its upper end
 * @param differs the verdict under the main model; null if it could not be tested
 * @param sensitivityValue the largest Γ at which it still differs under that model
 * @param sensitivityValueCapped whether that is the cap of 1000
 * @param crossCheck the same under the second model; null without one
 * @param confirmed whether it differs under every model that was run
 * @param balance the balance of the match and discovery columns in its sets
 * @param cautious the cautious interval; null for a statistic that is no difference in means
 * @param cautiousContrast with a cluster column or reuse, the cautious interval of its mean less the other sets' (against
 *     zero, of its mean), at α over the number of groups; it must leave 0 out for the group to be confirmed
 * @param added the fields that have methods of their own
 */
public record Group(
        @Published(value = OPEN, csv = 1) String label,
        @Published(value = OPEN, csv = 1) @Nullable String parent,
        @Published(value = OPEN, csv = 1) String covariate,
        @Published(OPEN) @Nullable Rule rule,
        @Published(value = COUNT, csv = 1) @Nullable Integer trainingSets,
        @Published(value = COUNT, csv = 1) int sets,
        @Published(value = STATISTIC, csv = 1) @Nullable Double estimate,
        @Published(value = STATISTIC, csv = 1) @Nullable Double lower,
        @Published(value = STATISTIC, csv = 1) @Nullable Double upper,
        @Published(value = OPEN, csv = 1) @Nullable Boolean differs,
        @Published(value = STATISTIC, csv = 1) @Nullable Double sensitivityValue,
        @Published(value = OPEN, csv = 1) boolean sensitivityValueCapped,
        @Published(value = STATISTIC, csv = 1) @Nullable CrossCheck crossCheck,
        @Published(value = OPEN, csv = 1) boolean confirmed,
        @Published(OWN_RULE) List<BalanceRow> balance,
        @Published(value = STATISTIC, csv = 1) Effect.@Nullable Interval cautious,
        @Published(value = STATISTIC, csv = 1) Effect.@Nullable Interval cautiousContrast,
        @AddedField.DeclaredIn(NewerFields.OfGroup.class) AddedFields added) {
    // spotless:off: released constructors never change, and would take a line for each argument.
    /** Without {@code added}. */
    public Group(String label, @Nullable String parent, String covariate, @Nullable Rule rule,
            @Nullable Integer trainingSets, int sets, @Nullable Double estimate, @Nullable Double lower,
            @Nullable Double upper, @Nullable Boolean differs, @Nullable Double sensitivityValue,
            boolean sensitivityValueCapped, @Nullable CrossCheck crossCheck, boolean confirmed,
            List<BalanceRow> balance, Effect.@Nullable Interval cautious, Effect.@Nullable Interval cautiousContrast) {
        this(label, parent, covariate, rule, trainingSets, sets, estimate, lower, upper, differs, sensitivityValue,
                sensitivityValueCapped, crossCheck, confirmed, balance, cautious, cautiousContrast, AddedField.NONE);
    }

    /** Without the components from {@code cautious} on. */
    public Group(String label, @Nullable String parent, String covariate, @Nullable Rule rule,
            @Nullable Integer trainingSets, int sets, @Nullable Double estimate, @Nullable Double lower,
            @Nullable Double upper, @Nullable Boolean differs, @Nullable Double sensitivityValue,
            boolean sensitivityValueCapped, @Nullable CrossCheck crossCheck, boolean confirmed,
            List<BalanceRow> balance) {
        this(label, parent, covariate, rule, trainingSets, sets, estimate, lower, upper, differs, sensitivityValue,
                sensitivityValueCapped, crossCheck, confirmed, balance, null, null);
    }
    // spotless:on

    /** Copies the balance. */
    public Group {
        balance = List.copyOf(balance);
    }

    /** For a named group, how it differs from the other sets; null for a node, or where that cannot be tested. */
    public @Nullable GroupDifference difference() {
        return NewerFields.OfGroup.DIFFERENCE.in(added);
    }

    /**
     * Which of its parent's sets a node holds.
     *
     * @param text as a person would say it: {@code age < 18.5}, {@code plan in {HMO, POS} or blank}
     * @param below the number that its values are below, if any
     * @param atLeast the number that its values reach, if any
     * @param levels its categories among the training sets; empty for a numeric rule
     * @param takesOthers whether blanks and categories unseen in training come here; the text says so where any occur
     */
    public record Rule(
            String text, @Nullable Double below, @Nullable Double atLeast, List<String> levels, boolean takesOthers) {
        /** Copies the levels. */
        public Rule {
            levels = List.copyOf(levels);
        }
    }

    /**
     * A group under the second model.
     *
     * @param lower the interval's lower end
     * @param upper its upper end
     * @param differs the verdict; null if it could not be tested
     */
    public record CrossCheck(
            @Published(value = STATISTIC, csv = 1) @Nullable Double lower,
            @Published(value = STATISTIC, csv = 1) @Nullable Double upper,
            @Published(value = OPEN, csv = 1) @Nullable Boolean differs) {}
}
