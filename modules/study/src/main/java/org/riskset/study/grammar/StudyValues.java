package org.riskset.study.grammar;

import static org.riskset.study.grammar.KeyShape.map;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.riskset.design.Span;
import org.riskset.design.Tolerance;
import org.riskset.notation.Timeline;
import org.riskset.spi.Covariate;
import org.riskset.spi.InputException;
import org.riskset.study.formula.FormulaParser;
import org.riskset.study.formula.FormulaTree;
import org.riskset.study.grammar.KeyShape.Value;
import org.riskset.study.syntax.StudyNode;
import org.riskset.study.syntax.StudyProblems;

/** The kinds of value that the keys of a study file share. */
public final class StudyValues {
    public static final int MOST_COLUMNS = 1000;
    public static final int FARTHEST = 5000;

    private static final Pattern NUMBER =
            Pattern.compile("[-+]?(\\d{1,30}\\.?\\d{0,30}|\\.\\d{1,30})([eE][-+]?\\d\\d?)?");
    private static final List<String> PERIODS = List.of("auto", "day", "week", "month", "quarter", "year", "wave");

    public static final ValueSyntax<String> TEXT = text("a text", text -> true);
    public static final ValueSyntax<String> NAME = filled("a name");
    public static final ValueSyntax<List<String>> COLUMNS = NAME.distinctList(1, MOST_COLUMNS);
    public static final ValueSyntax<String> PATH = text(
                    "a path (a backslash in double quotes starts an escape, so use / or single quotes)",
                    text -> text.matches("\\P{Cc}+"))
            .writtenAs(StudyValues::relative);
    public static final ValueSyntax<String> DATE_FORMAT =
            text("a pattern such as dd/MM/yyyy, MM/dd/yyyy or yyyyww, or number", Timeline::isDateFormat);
    public static final ValueSyntax<String> PERIOD = ValueSyntax.of(
            new Value(
                    String.join(", ", PERIODS) + " or a positive number",
                    Timeline::isPeriod,
                    PERIODS,
                    map("anyOf", List.of(map("enum", PERIODS), map("type", "number", "exclusiveMinimum", 0)))),
            period -> period,
            period -> period.matches("[a-z]+") ? period : new BigDecimal(period));
    public static final ValueSyntax<Tolerance> TOLERANCE = new ValueSyntax<>(
            new Value(
                    "a positive number such as 2.5 or 0.2sd (for no gap at all, use match.exact)",
                    text -> isNumber(amount(text)) && Double.parseDouble(amount(text)) > 0,
                    List.of(),
                    map(
                            "anyOf",
                            List.of(
                                    map("type", "number", "exclusiveMinimum", 0),
                                    map("type", "string", "pattern", "^(?=.*[1-9])[0-9]*\\.?[0-9]+ *[sS][dD]$")))),
            (node, column) -> tolerance(column, node.textOr("")),
            bound -> bound.inSd() ? Covariate.plain(bound.amount()) + "sd" : plain(bound.amount()));
    public static final ValueSyntax<Double> POSITIVE =
            number("a positive number", number -> number > 0, "exclusiveMinimum", 0);
    public static final ValueSyntax<Double> UPPER_QUANTILE = number(
            "a quantile from 0.5 to below 1, such as 0.99",
            share -> share >= 0.5 && share < 1,
            "minimum",
            0.5,
            "exclusiveMaximum",
            1);

    public static final ValueSyntax<Boolean> SWITCH = ValueSyntax.of(
            new Value(
                    "true or false",
                    text -> text.matches("(?i)true|false|yes|no"),
                    List.of("true", "false"),
                    map("type", "boolean")),
            text -> text.matches("(?i)true|yes"),
            on -> on);

    /** A first and a last offset, whose order is left to a rule. */
    public static final ValueSyntax<Span> OFFSETS = integer(-FARTHEST, FARTHEST)
            .list(2, 2)
            .as(ends -> new Span(ends.get(0), ends.get(1)), span -> List.of(span.from(), span.to()));

    /** The fewest and the most days between two records. */
    public static final ValueSyntax<Span> DAYS_APART = integer(0, 36_600)
            .list(2, 2)
            .as(ends -> new Span(ends.get(0), ends.get(1)), span -> List.of(span.from(), span.to()))
            .checkedBy((span, key, problems) -> checkOrder(span, key, problems, "the fewer days come first."));

    public static final ValueSyntax<String> FORMULA = filled("a formula").checkedBy((formula, key, problems) -> {
        String text = formula.text();
        try {
            if (text != null) {
                FormulaTree unused = FormulaParser.parse(text);
            }
        } catch (InputException fault) {
            problems.add(formula, key, String.valueOf(fault.getMessage()));
        }
    });

    /** The first offset of a history that reaches back to the beginning. */
    public static final int EVER = -1_000_000;

    /** The first and last offset of a history. The first may be {@code ever}. */
    public static final ValueSyntax<Span> PAST = offsetOrEver()
            .list(2, 2)
            .as(ends -> new Span(ends.get(0), ends.get(1)), span -> List.of(span.from(), span.to()))
            .checkedBy((span, key, problems) -> checkOrder(span, key, problems, "the earlier offset comes first."));

    private StudyValues() {}

    private static ValueSyntax<Integer> offsetOrEver() {
        Value offset = (Value) integer(-FARTHEST, FARTHEST).shape();
        return ValueSyntax.of(
                new Value(
                        offset.expects() + ", or ever",
                        offset.accepts().or("ever"::equals),
                        List.of("ever"),
                        map("anyOf", List.of(offset.schema(), map("const", "ever")))),
                StudyValues::offset,
                first -> first == EVER ? "ever" : (Object) first.longValue());
    }

    private static int offset(String text) {
        return text.equals("ever") ? EVER : new BigDecimal(text).intValueExact();
    }

    private static void checkOrder(StudyNode span, String key, StudyProblems problems, String advice) {
        List<Integer> ends = span.items().stream()
                .map(StudyNode::text)
                .filter(Objects::nonNull)
                .map(StudyValues::offset)
                .toList();
        if (ends.size() == 2 && ends.get(1) == EVER) {
            problems.add(span, key, "ever comes first, as in [ever, -1].");
        } else if (ends.size() == 2 && ends.get(0) > ends.get(1)) {
            problems.add(span, key, advice);
        }
    }

    /** Any text but an empty one. */
    public static ValueSyntax<String> filled(String expects) {
        return text(expects, text -> !text.isEmpty());
    }

    /** To an editor that applies the schema, an unquoted 2008 or true is no string. */
    private static ValueSyntax<String> text(String expects, Predicate<String> accepts) {
        return ValueSyntax.of(
                new Value(expects, accepts, List.of(), map("type", List.of("string", "number", "boolean"))),
                text -> text,
                text -> text);
    }

    /** The limits are those of {@code accepts}, as keywords of JSON Schema and their values in turn. */
    public static ValueSyntax<Double> number(String expects, DoublePredicate accepts, Object... limits) {
        Map<String, Object> schema = map("type", "number");
        schema.putAll(map(limits));
        return ValueSyntax.of(
                new Value(expects, text -> isNumber(text) && accepts.test(Double.parseDouble(text)), List.of(), schema),
                Double::valueOf,
                StudyValues::plain);
    }

    public static ValueSyntax<Double> share(double below) {
        return number(
                "a number above 0 and below " + Covariate.plain(below),
                number -> number > 0 && number < below,
                "exclusiveMinimum",
                0,
                "exclusiveMaximum",
                below);
    }

    public static ValueSyntax<Integer> integer(int least, int most) {
        return wholeNumber(least, most).as(Math::toIntExact, Integer::longValue);
    }

    public static ValueSyntax<Long> wholeNumber(long least, long most) {
        Predicate<BigDecimal> fits = number -> number.stripTrailingZeros().scale() <= 0
                && number.compareTo(BigDecimal.valueOf(least)) >= 0
                && number.compareTo(BigDecimal.valueOf(most)) <= 0;
        return ValueSyntax.of(
                new Value(
                        "a whole number" + (most == Long.MAX_VALUE ? "" : " from " + least + " to " + most),
                        text -> isNumber(text) && fits.test(new BigDecimal(text)),
                        List.of(),
                        map("type", "integer", "minimum", least, "maximum", most)),
                text -> new BigDecimal(text).longValueExact(),
                number -> number);
    }

    public static <E extends Enum<E>> ValueSyntax<E> choice(Class<E> type) {
        List<E> constants = List.of(type.getEnumConstants());
        List<String> words = constants.stream().map(StudyValues::word).toList();
        return ValueSyntax.of(
                new Value("one of " + String.join(", ", words), words::contains, words, map("enum", words)),
                word -> constants.get(words.indexOf(word)),
                StudyValues::word);
    }

    /** A constant as a study file writes it. */
    public static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** An absolute path would tell readers about the machine, and make equal results differ. */
    private static String relative(String path) {
        return path.matches("(?s)([/\\\\~]|[a-zA-Z]\\w*:[/\\\\]).*")
                ? path.replaceFirst("[/\\\\]+$", "").replaceFirst("(?s).*[/\\\\]", "")
                : path;
    }

    private static Tolerance tolerance(String column, String text) {
        return new Tolerance(
                column, Double.parseDouble(amount(text)), !amount(text).equals(text));
    }

    /** A tolerance without its {@code sd}. */
    private static String amount(String tolerance) {
        return tolerance.replaceFirst("(?i) *sd$", "");
    }

    private static BigDecimal plain(double number) {
        return new BigDecimal(Covariate.plain(number));
    }

    private static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }
}
