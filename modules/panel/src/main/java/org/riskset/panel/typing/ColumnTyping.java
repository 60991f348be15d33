package org.riskset.panel.typing;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.riskset.engine.Warehouse.Kind;
import org.riskset.panel.cell.CellText;
import org.riskset.panel.database.Database;
import org.riskset.panel.file.RawTable;
import org.riskset.panel.typing.NumberSpellings.NumberReading;
import org.riskset.spi.InputException;
import org.riskset.study.Source.Decimal;

/** Gives the columns of one piece their kinds: finds which hold numbers, under which decimal mark, and what is wrong. */
public final class ColumnTyping {
    private final Database database;
    private final RawTable piece;
    private final List<String> names;
    private final List<Kind> kinds;
    private final Decimal stated;
    private final Map<Integer, NumberSpellings> spellings = new HashMap<>();
    private final List<String> problems = new ArrayList<>();

    /** Queries for {@code c0, c1...}, and for {@code record, c0, c1...}. */
    public record TypedQuery(String rows, String numbered) {}

    public ColumnTyping(Database database, RawTable piece, List<String> names, List<Kind> kinds, Decimal stated) {
        this.database = database;
        this.piece = piece;
        this.names = names;
        this.kinds = kinds;
        this.stated = stated;
        for (int column = 0; column < names.size(); column++) {
            String text = piece.fields().get(column).text();
            if (text != null && kinds.get(column) != Kind.TEXT) {
                spellings.put(column, new NumberSpellings(database, piece, text, kinds.get(column)));
            }
        }
    }

    /** Whether a column that is still text speaks against the decimal mark that a short cut took, or depends on it. */
    public boolean doubtsAssumedMark() {
        Decimal assumed = piece.marks().assumed();
        return stated == Decimal.AUTO
                && assumed != Decimal.AUTO
                && spellings.entrySet().stream()
                        .filter(column -> !hasCategories(column.getKey()) || kinds.get(column.getKey()) == Kind.NUMBER)
                        .map(Map.Entry::getValue)
                        .anyMatch(texts -> !Set.of(assumed).containsAll(texts.needs())
                                || (texts.needs().isEmpty()
                                        && (texts.has(NumberReading.EITHER_WITH_COMMA)
                                                || texts.has(NumberReading.EITHER_WITH_POINT))));
    }

    public boolean hasCategories(int column) {
        NumberSpellings texts = spellings.get(column);
        String stored = piece.fields().get(column).number();
        return texts != null
                && texts.areCategories(() -> stored == null
                        ? 0
                        : database.count("SELECT count(DISTINCT " + stored + ") FROM " + piece.from()));
    }

    /**
     * The rows with the given columns as numbers and, of the others, the given ones as VARCHAR.
     */
    public TypedQuery select(Set<Integer> numeric, Set<Integer> asText) {
        StringBuilder select = new StringBuilder();
        StringBuilder joins = new StringBuilder();
        refuseInfinities(numeric);
        for (int column = 0; column < names.size(); column++) {
            RawTable.RawColumn field = piece.fields().get(column);
            NumberSpellings texts = spellings.get(column);
            String sql;
            if (!numeric.contains(column)) {
                sql = asText.contains(column) ? text(field) : field.value();
            } else if (texts == null) {
                sql = Objects.requireNonNull(field.number());
            } else {
                sql = texts.value(mark(column, texts, numeric), field.number());
                joins.append(texts.join());
            }
            select.append(", ").append(sql).append(" AS c").append(column);
        }
        if (!problems.isEmpty()) {
            throw new InputException(problems);
        }
        String query = "SELECT " + select.substring(2) + " FROM " + piece.from() + joins;
        String numbered = "SELECT record" + select + " FROM " + piece.numbered() + joins;
        if (joins.isEmpty()) {
            return new TypedQuery(query, numbered);
        }
        String table = database.newName();
        database.execute("CREATE TABLE " + table + " AS " + query);
        return new TypedQuery("FROM " + table, numbered);
    }

    private static String text(RawTable.RawColumn field) {
        return field.type().matches("DOUBLE|FINITE")
                ? RawTable.RawColumn.asText(field.value())
                : "CAST(" + field.value() + " AS VARCHAR)";
    }

    private void refuseInfinities(Set<Integer> numeric) {
        for (int column : numeric) {
            RawTable.RawColumn field = piece.fields().get(column);
            if (field.number() == null || !field.type().matches("DOUBLE|VARCHAR")) {
                continue;
            }
            database.query(
                            "SELECT min(record) FROM " + piece.numbered() + " WHERE isinf(" + field.number()
                                    + ") HAVING count(*) > 0",
                            row -> new NumberSpellings.ExampleCell(row.getLong(1), "Inf"))
                    .forEach(example -> infinite(column, example));
        }
    }

    private void infinite(int column, NumberSpellings.ExampleCell example) {
        problem(column, example, "is infinite, as the log of 0 is. Replace it with a number, or leave it blank.");
    }

    /** The decimal mark, from the column's own texts, else from the other numeric columns, else from the first rows. */
    private Decimal mark(int column, NumberSpellings texts, Set<Integer> numeric) {
        if (texts.has(NumberReading.NOT_A_NUMBER)) {
            problem(
                    column,
                    texts.first(NumberReading.NOT_A_NUMBER),
                    "is not a number. Correct it, or write a missing value as a blank or NA.");
        } else if (texts.has(NumberReading.INFINITE)) {
            infinite(column, texts.first(NumberReading.INFINITE));
        }
        Set<Decimal> marks = stated == Decimal.AUTO ? texts.needs() : Set.of(stated);
        if (marks.size() == 2 || !marks.containsAll(texts.needs())) {
            clash(column, texts);
        }
        if (marks.isEmpty()) {
            marks = numeric.stream()
                    .filter(spellings::containsKey)
                    .flatMap(other -> Objects.requireNonNull(spellings.get(other)).needs().stream())
                    .collect(Collectors.toCollection(() -> EnumSet.noneOf(Decimal.class)));
            marks = marks.isEmpty() ? piece.marks().seen() : marks;
            if (marks.size() != 1) {
                refuseDoubt(column, texts, marks.isEmpty() && piece.marks().pointIsUsual());
            }
        }
        return marks.equals(Set.of(Decimal.COMMA)) ? Decimal.COMMA : Decimal.POINT;
    }

    private void clash(int column, NumberSpellings texts) {
        if (stated != Decimal.AUTO) {
            String word = stated == Decimal.POINT ? "point" : "comma";
            problem(
                    column,
                    texts.first(stated == Decimal.POINT ? NumberReading.COMMA_ONLY : NumberReading.POINT_ONLY),
                    "is not a number with a decimal " + word + ". Correct it, or remove \"decimal: " + word + "\".");
            return;
        }
        NumberSpellings.ExampleCell point = texts.first(NumberReading.POINT_ONLY);
        NumberSpellings.ExampleCell comma = texts.first(NumberReading.COMMA_ONLY);
        boolean commaIsLater = comma.record() > point.record();
        problem(
                column,
                commaIsLater ? comma : point,
                "has another decimal mark than " + CellText.quote((commaIsLater ? point : comma).text())
                        + " above it. Write the column's numbers one way.");
    }

    private void refuseDoubt(int column, NumberSpellings texts, boolean pointIsUsual) {
        NumberReading doubt = texts.has(NumberReading.EITHER_WITH_COMMA) || pointIsUsual
                ? NumberReading.EITHER_WITH_COMMA
                : NumberReading.EITHER_WITH_POINT;
        if (texts.has(doubt)) {
            problem(
                    column,
                    texts.first(doubt),
                    "could have thousands or decimals, and nothing in the file settles it. Beside the file's path,"
                            + " set decimal (as in data.decimal) to point for 1,234.5 or to comma for 1.234,5.");
        }
    }

    private void problem(int column, NumberSpellings.ExampleCell example, String text) {
        RawTable.RowPlace place = piece.place().apply(example.record());
        problems.add(place.part().name() + ", row " + place.row() + ", column " + CellText.quote(names.get(column))
                + ": " + CellText.quote(example.text()) + " " + text);
    }
}
