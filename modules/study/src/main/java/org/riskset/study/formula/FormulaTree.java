package org.riskset.study.formula;

import java.util.List;
import java.util.stream.Stream;

/** A formula, or a part of one. */
public sealed interface FormulaTree {
    /** The columns that it reads, once for each mention. */
    default Stream<String> columns() {
        if (this instanceof Application applied) {
            return applied.operands().stream().flatMap(FormulaTree::columns);
        }
        return this instanceof ColumnMention column ? Stream.of(column.name()) : Stream.empty();
    }

    /** A number. */
    record Constant(double value) implements FormulaTree {}

    /** A column's value. */
    record ColumnMention(String name) implements FormulaTree {}

    /** An operator or a function with its operands. */
    record Application(FormulaOperation operation, List<FormulaTree> operands) implements FormulaTree {}

    /** What a formula can do. */
    enum FormulaOperation {
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE,
        POWER,
        NEGATE,
        LOG,
        EXP,
        SQRT,
        ABS,
        MIN,
        MAX
    }
}
