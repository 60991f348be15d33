package org.riskset.study;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.riskset.study.grammar.ValueSyntax;

/**
 * A condition that an exposed unit and a control must each meet at the baseline of their set: an entry of {@code eligible}.
 */
public final class EligibilityCriterion {
    static final ValueSyntax<EligibilityCriterion> SYNTAX = new ValueSyntax<>(
            FilterKeys.FILTER.shape(),
            (node, name) ->
                    new EligibilityCriterion(name, FilterKeys.FILTER.reader().apply(node, name)),
            criterion -> FilterKeys.FILTER.writer().apply(criterion.filter));

    private final String name;
    private final RowFilter filter;

    private EligibilityCriterion(String name, RowFilter filter) {
        this.name = name;
        this.filter = filter;
    }

    /** A criterion under the name that a reader sees, such as "Aged 66 to 85". */
    public static EligibilityCriterion of(String name, RowFilter filter) {
        return new EligibilityCriterion(name, filter);
    }

    /** The name that a reader sees. */
    public String name() {
        return name;
    }

    /** What must hold. A blank fails. */
    public RowFilter filter() {
        return filter;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof EligibilityCriterion criterion
                && name.equals(criterion.name)
                && filter.equals(criterion.filter);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, filter);
    }

    @Override
    public String toString() {
        return name + ": " + filter;
    }
}
