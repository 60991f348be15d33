package org.riskset.study.formula;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.InputException;
import org.riskset.study.formula.FormulaTree.Application;
import org.riskset.study.formula.FormulaTree.ColumnMention;
import org.riskset.study.formula.FormulaTree.Constant;
import org.riskset.study.formula.FormulaTree.FormulaOperation;

/** Reads arithmetic with the usual order of operations. A power binds before a sign, and from the right. */
public final class FormulaParser {
    private static final int MOST_CHARACTERS = 4000;
    private static final int MOST_OPERATIONS = 200;
    private static final int DEEPEST = 10;
    private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*");
    private static final Pattern QUOTED_NAME = Pattern.compile("`[^`]+`");
    private static final Map<String, FormulaOperation> FUNCTIONS = Map.of(
            "log",
            FormulaOperation.LOG,
            "exp",
            FormulaOperation.EXP,
            "sqrt",
            FormulaOperation.SQRT,
            "abs",
            FormulaOperation.ABS,
            "min",
            FormulaOperation.MIN,
            "max",
            FormulaOperation.MAX);

    private final String text;
    private int at;
    private int depth;
    private int operations;

    private FormulaParser(String text) {
        this.text = text;
    }

    /**
     * The tree of a formula.
     *
     * @throws InputException if it is none, with the cause and its place
     */
    public static FormulaTree parse(String text) {
        if (text.length() > MOST_CHARACTERS) {
            throw tooLarge("has over " + MOST_CHARACTERS + " characters");
        }
        FormulaParser parser = new FormulaParser(text);
        FormulaTree tree = parser.sum();
        if (parser.at < text.length()) {
            throw parser.expected("one of + - * / ^");
        }
        return tree;
    }

    private FormulaTree sum() {
        return chain(this::product, '+', FormulaOperation.ADD, '-', FormulaOperation.SUBTRACT);
    }

    private FormulaTree product() {
        return chain(this::signed, '*', FormulaOperation.MULTIPLY, '/', FormulaOperation.DIVIDE);
    }

    private FormulaTree chain(
            Supplier<FormulaTree> operand,
            char sign,
            FormulaOperation operation,
            char otherSign,
            FormulaOperation other) {
        FormulaTree tree = operand.get();
        for (boolean isFirst = takes(sign); isFirst || takes(otherSign); isFirst = takes(sign)) {
            tree = apply(isFirst ? operation : other, List.of(tree, operand.get()));
        }
        return tree;
    }

    private FormulaTree signed() {
        if (takes('-')) {
            return apply(FormulaOperation.NEGATE, List.of(nested(this::signed)));
        }
        if (takes('+')) {
            return nested(this::signed);
        }
        FormulaTree base = operand();
        return takes('^') ? apply(FormulaOperation.POWER, List.of(base, nested(this::signed))) : base;
    }

    private FormulaTree operand() {
        if (takes('(')) {
            return closed(nested(this::sum));
        }
        String number = take(NUMBER);
        if (number != null) {
            if (Double.isInfinite(Double.parseDouble(number))) {
                throw new InputException("the number " + number + " is too large.");
            }
            return new Constant(Double.parseDouble(number));
        }
        String quoted = take(QUOTED_NAME);
        if (quoted != null) {
            return new ColumnMention(quoted.substring(1, quoted.length() - 1));
        }
        String name = take(NAME);
        if (name == null) {
            throw expected("a column, a number or a bracket");
        }
        return takes('(') ? call(name) : new ColumnMention(name);
    }

    private FormulaTree call(String name) {
        FormulaOperation function = FUNCTIONS.get(name.toLowerCase(Locale.ROOT));
        if (function == null) {
            throw new InputException("there is no function " + name
                    + ". A formula has log, exp, sqrt, abs, min and max; log is the natural one.");
        }
        List<FormulaTree> operands = new ArrayList<>();
        do {
            operands.add(nested(this::sum));
        } while (takes(','));
        boolean compares = function == FormulaOperation.MIN || function == FormulaOperation.MAX;
        FormulaTree call = closed(apply(function, operands));
        if (compares == (operands.size() == 1)) {
            throw new InputException(name
                    + (compares
                            ? " takes two values or more. For a column's past, write {" + name
                                    + ": x, over: [-12, -1]}."
                            : " takes one value."));
        }
        return call;
    }

    private FormulaTree closed(FormulaTree inner) {
        if (!takes(')')) {
            throw expected("a closing bracket");
        }
        return inner;
    }

    private FormulaTree nested(Supplier<FormulaTree> part) {
        if (++depth > DEEPEST) {
            throw tooLarge("is nested over " + DEEPEST + " deep");
        }
        FormulaTree tree = part.get();
        depth--;
        return tree;
    }

    private FormulaTree apply(FormulaOperation operation, List<FormulaTree> operands) {
        operations += Math.max(1, operands.size() - 1);
        if (operations > MOST_OPERATIONS) {
            throw tooLarge("has over " + MOST_OPERATIONS + " operations");
        }
        return new Application(operation, List.copyOf(operands));
    }

    private boolean takes(char sign) {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
        boolean found = at < text.length() && text.charAt(at) == sign;
        at += found ? 1 : 0;
        return found;
    }

    private @Nullable String take(Pattern token) {
        Matcher found = token.matcher(text).region(at, text.length());
        if (!found.lookingAt()) {
            return null;
        }
        at = found.end();
        return found.group();
    }

    private InputException expected(String what) {
        if (at == text.length()) {
            return new InputException("expected " + what + " at the end of the formula.");
        }
        return new InputException("expected " + what + " at character " + (at + 1) + ", not \""
                + Character.toString(text.codePointAt(at)) + "\". "
                + ("<>=!&|".indexOf(text.charAt(at)) >= 0
                        ? "For a condition, define a column with is."
                        : "A name with other characters goes in backticks."));
    }

    private static InputException tooLarge(String how) {
        return new InputException("the formula " + how + ". Define its parts as columns of their own.");
    }
}
