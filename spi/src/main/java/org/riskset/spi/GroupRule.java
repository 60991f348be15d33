package org.riskset.spi;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A condition on baseline values, such as {@code age >= 45}. A blank meets only {@link #blank}. It is immutable. */
public final class GroupRule {
    /** A number from one bound up to below another, or else a level. With neither, it asks for a blank. */
    private record RuleClause(
            String column,
            double from,
            double below,
            @Nullable String level) {
        boolean isRange() {
            return !Double.isNaN(from);
        }

        IntPredicate on(Covariate values) {
            if (isRange()) {
                if (!values.isNumeric()) {
                    throw new IllegalArgumentException(column + " holds categories, which cannot be cut");
                }
                return row -> values.value(row) >= from && values.value(row) < below;
            }
            if (level == null) {
                return values::isBlank;
            }
            double wanted = values.isNumeric() ? number(level) : values.levels().indexOf(level);
            return row -> values.value(row) == wanted;
        }

        String text(boolean holds) {
            if (!isRange()) {
                return level == null
                        ? column + (holds ? " is blank" : " is not blank")
                        : column + (holds ? " = " : " ≠ ") + level;
            }
            boolean upward = Double.isInfinite(below);
            return column + (upward == holds ? " >= " : " < ") + Covariate.plain(upward ? from : below);
        }

        private static double number(String text) {
            try {
                return Double.parseDouble(text);
            } catch (NumberFormatException notOne) {
                return Double.NaN;
            }
        }
    }

    private final List<RuleClause> clauses;

    private GroupRule(List<RuleClause> clauses) {
        this.clauses = clauses;
    }

    /** The numbers from a cut upwards. */
    public static GroupRule atLeast(String column, double cut) {
        return new GroupRule(List.of(new RuleClause(column, finite(cut), Double.POSITIVE_INFINITY, null)));
    }

    /** The numbers below a cut. */
    public static GroupRule below(String column, double cut) {
        return new GroupRule(List.of(new RuleClause(column, Double.NEGATIVE_INFINITY, finite(cut), null)));
    }

    /** One category, or one number, as {@link Covariate#label} writes it. */
    public static GroupRule level(String column, String label) {
        return new GroupRule(List.of(new RuleClause(column, Double.NaN, Double.NaN, label)));
    }

    /** No value. */
    public static GroupRule blank(String column) {
        return new GroupRule(List.of(new RuleClause(column, Double.NaN, Double.NaN, null)));
    }

    /** Both conditions. */
    public GroupRule and(GroupRule other) {
        return new GroupRule(
                Stream.concat(clauses.stream(), other.clauses.stream()).toList());
    }

    /** The columns that it reads. */
    public List<String> columns() {
        return clauses.stream().map(RuleClause::column).distinct().toList();
    }

    /** The categories that it names. */
    public List<String> levels() {
        return clauses.stream()
                .flatMap(clause -> Stream.ofNullable(clause.level))
                .toList();
    }

    /** The number that its values reach, if it is one cut. */
    public OptionalDouble lowerCut() {
        return onlyCut(clauses.get(0).from);
    }

    /** The number that its values are below, if it is one cut. */
    public OptionalDouble upperCut() {
        return onlyCut(clauses.get(0).below);
    }

    /** Which rows meet it, given each of its columns by name. */
    public IntPredicate on(Function<String, Covariate> columns) {
        return clauses.stream()
                .map(clause -> clause.on(columns.apply(clause.column)))
                .reduce(IntPredicate::and)
                .orElseThrow();
    }

    /** As a person would say it. */
    public String text() {
        return clauses.stream().map(clause -> clause.text(true)).collect(Collectors.joining(" and "));
    }

    /** The same for the rows that do not meet it, leaving any blanks unsaid. */
    public String restText() {
        return clauses.stream().map(clause -> clause.text(false)).collect(Collectors.joining(" or "));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof GroupRule rule && clauses.equals(rule.clauses);
    }

    @Override
    public int hashCode() {
        return clauses.hashCode();
    }

    @Override
    public String toString() {
        return text();
    }

    private OptionalDouble onlyCut(double cut) {
        return clauses.size() == 1 && Double.isFinite(cut) ? OptionalDouble.of(cut) : OptionalDouble.empty();
    }

    private static double finite(double cut) {
        if (!Double.isFinite(cut)) {
            throw new IllegalArgumentException("A cut must be finite, not " + cut);
        }
        return cut;
    }
}
