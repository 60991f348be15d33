package org.riskset.engine.column;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.riskset.engine.rows.ColumnSource;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;
import org.riskset.study.DerivedColumn;
import org.riskset.study.formula.FormulaParser;
import org.riskset.study.formula.FormulaTree;
import org.riskset.study.formula.FormulaTree.Application;
import org.riskset.study.formula.FormulaTree.FormulaOperation;

/** Arithmetic on columns and numbers. Its SQL is written from the formula's tree, and holds none of its text. */
final class FormulaSql extends Derivation {
    private static final Set<FormulaOperation> FALLIBLE = Set.of(
            FormulaOperation.DIVIDE,
            FormulaOperation.POWER,
            FormulaOperation.LOG,
            FormulaOperation.EXP,
            FormulaOperation.SQRT);

    private final String text;
    private final FormulaTree tree;

    /** SQL for a part of the formula, which can be read once so many steps have been added to a relation. */
    private record FormulaPart(String sql, int steps) {}

    FormulaSql(ColumnCatalog catalog, DerivedColumn.Formula definition) {
        super(catalog, definition, Needs.ROW);
        text = definition.text();
        tree = FormulaParser.parse(text);
    }

    @Override
    List<String> reads() {
        return tree.columns().distinct().toList();
    }

    @Override
    String words() {
        return "the formula " + text.strip().replaceAll("\\s+", " ");
    }

    @Override
    int doublings() {
        long mentions =
                tree.columns().collect(Collectors.groupingBy(column -> column, Collectors.counting())).values().stream()
                        .max(Comparator.naturalOrder())
                        .orElse(1L);
        return tests(tree) + Long.SIZE - Long.numberOfLeadingZeros(mentions);
    }

    /** Whether it can be blank where its inputs are not. */
    boolean canBeUndefined() {
        return isFallible(tree);
    }

    @Override
    ColumnSource source(PanelColumn column) {
        return new ColumnSource() {
            @Override
            public List<PanelColumn> inputs() {
                return catalog.columns(reads());
            }

            @Override
            public PanelRelation addTo(PanelRelation relation, List<PanelColumn> wanted) {
                List<List<String>> steps = new ArrayList<>();
                // Adding 0 turns a negative zero into the one that equals other zeros as a label.
                String value = finite(write(tree, steps).sql()) + " + " + SqlText.literal(0);
                PanelRelation rows = relation;
                for (List<String> step : steps) {
                    rows = rows.select(String.join(", ", step));
                }
                return rows.select(value + " AS " + column.sql());
            }
        };
    }

    private FormulaPart write(FormulaTree part, List<List<String>> steps) {
        if (part instanceof FormulaTree.Constant number) {
            return new FormulaPart(SqlText.literal(number.value()), 0);
        }
        if (part instanceof FormulaTree.ColumnMention column) {
            return new FormulaPart(catalog.column(column.name()).sql(), 0);
        }
        Application applied = (Application) part;
        List<FormulaPart> operands = new ArrayList<>();
        for (FormulaTree operand : applied.operands()) {
            FormulaPart written = write(operand, steps);
            operands.add(
                    operand instanceof Application && isTested(applied, operands.size())
                            ? named(written, steps)
                            : written);
        }
        List<String> each = operands.stream().map(FormulaPart::sql).toList();
        FormulaPart whole = new FormulaPart(
                apply(applied.operation(), each),
                operands.stream().mapToInt(FormulaPart::steps).max().orElseThrow());
        if (!canOverflow(applied)) {
            return whole;
        }
        FormulaPart held = named(whole, steps);
        return new FormulaPart(finite(held.sql()), held.steps());
    }

    /** A value that is both tested and used gets a column, or the SQL would double at each level. */
    private FormulaPart named(FormulaPart part, List<List<String>> steps) {
        String column = catalog.sql.newName("operand");
        if (steps.size() == part.steps()) {
            steps.add(new ArrayList<>());
        }
        steps.get(part.steps()).add(part.sql() + " AS " + column);
        return new FormulaPart(column, part.steps() + 1);
    }

    private static String apply(FormulaOperation operation, List<String> operands) {
        String first = operands.get(0);
        String last = operands.get(operands.size() - 1);
        return switch (operation) {
            case ADD -> "(" + first + " + " + last + ")";
            case SUBTRACT -> "(" + first + " - " + last + ")";
            case MULTIPLY -> "(" + first + " * " + last + ")";
            case DIVIDE -> "(" + first + " / nullif(" + last + ", 0))";
            case POWER -> "power(" + first + ", " + last + ")";
            case NEGATE -> "(- " + first + ")";
            case LOG -> "ln(CASE WHEN " + first + " > 0 THEN " + first + " END)";
            case EXP -> "exp(" + first + ")";
            case SQRT -> "sqrt(CASE WHEN " + first + " >= 0 THEN " + first + " END)";
            case ABS -> "abs(" + first + ")";
            case MIN, MAX ->
                "(CASE WHEN "
                        + SqlText.all(operands.stream()
                                .map(operand -> operand + " IS NOT NULL")
                                .toList()) + " THEN " + (operation == FormulaOperation.MIN ? "least(" : "greatest(")
                        + String.join(", ", operands) + ") END)";
        };
    }

    /** Both warehouses take what is not a number for the largest one. */
    private static String finite(String value) {
        return "(CASE WHEN abs(" + value + ") <= " + SqlText.literal(Double.MAX_VALUE) + " THEN " + value + " END)";
    }

    private static boolean isTested(Application applied, int operand) {
        return switch (applied.operation()) {
            case LOG, SQRT, MIN, MAX -> true;
            case DIVIDE -> operand == 1;
            case ADD, SUBTRACT, MULTIPLY, POWER, NEGATE, EXP, ABS -> false;
        };
    }

    private static boolean canOverflow(Application applied) {
        return applied.operation() == FormulaOperation.POWER || applied.operation() == FormulaOperation.EXP;
    }

    /** The most tests that lie between a column and the result. */
    private static int tests(FormulaTree part) {
        if (!(part instanceof Application applied)) {
            return 0;
        }
        return IntStream.range(0, applied.operands().size())
                .map(operand -> tests(applied.operands().get(operand))
                        + (isTested(applied, operand) || canOverflow(applied) ? 1 : 0))
                .max()
                .orElseThrow();
    }

    private static boolean isFallible(FormulaTree part) {
        return part instanceof Application applied
                && (FALLIBLE.contains(applied.operation())
                        || applied.operands().stream().anyMatch(FormulaSql::isFallible));
    }
}
