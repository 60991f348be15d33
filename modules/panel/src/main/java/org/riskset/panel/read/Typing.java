package org.riskset.panel.read;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.riskset.engine.Warehouse.Kind;
import org.riskset.panel.read.Spellings.Reading;
import org.riskset.spi.InputException;
import org.riskset.study.Source.Decimal;

/** Gives the columns of one piece their kinds: finds which hold numbers, under which decimal mark, and what is wrong. */
final class Typing {
    private final Database database;
    private final Piece piece;
    private final List<String> names;
    private final Decimal stated;
    private final Map<Integer, Spellings> spellings = new HashMap<>();
    private final List<String> problems = new ArrayList<>();

    /** Queries for {@code c0, c1...}, and for {@code record, c0, c1...}. */
    record Select(String rows, String numbered) {}

    Typing(Database database, Piece piece, List<String> names, List<Kind> kinds, Decimal stated) {
        this.database = database;
        this.piece = piece;
        this.names = names;
        this.stated = stated;
        for (int column = 0; column < names.size(); column++) {
            String text = piece.fields().get(column).text();
            if (text != null && kinds.get(column) != Kind.TEXT) {
                spellings.put(column, new Spellings(database, piece, text, kinds.get(column)));
            }
        }
    }

    boolean hasCategories(int column) {
        Spellings texts = spellings.get(column);
        String stored = piece.fields().get(column).number();
        return texts != null
                && texts.areCategories(() -> stored == null
                        ? 0
                        : database.count("SELECT count(DISTINCT " + stored + ") FROM " + piece.from()));
    }

    /**
     * The rows with the given columns as numbers and, of the others, the given ones as VARCHAR.
     */
    Select select(Set<Integer> numeric, Set<Integer> asText) {
        StringBuilder select = new StringBuilder();
        StringBuilder joins = new StringBuilder();
        refuseInfinities(numeric);
        for (int column = 0; column < names.size(); column++) {
            Piece.Field field = piece.fields().get(column);
            Spellings texts = spellings.get(column);
            String sql;
            if (!numeric.contains(column)) {
                sql = asText.contains(column) ? "CAST(" + field.value() + " AS VARCHAR)" : field.value();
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
            return new Select(query, numbered);
        }
        String table = database.newName();
        database.execute("CREATE TABLE " + table + " AS " + query);
        return new Select("FROM " + table, numbered);
    }

    private void refuseInfinities(Set<Integer> numeric) {
        for (int column : numeric) {
            Piece.Field field = piece.fields().get(column);
            if (field.number() == null || !field.type().matches("DOUBLE|VARCHAR")) {
                continue;
            }
            database.query(
                            "SELECT min(record) FROM " + piece.numbered() + " WHERE isinf(" + field.number()
                                    + ") HAVING count(*) > 0",
                            row -> new Spellings.Example(row.getLong(1), "Inf"))
                    .forEach(example -> infinite(column, example));
        }
    }

    private void infinite(int column, Spellings.Example example) {
        problem(column, example, "is infinite, as the log of 0 is. Replace it with a number, or leave it blank.");
    }

    /** A column speaks for itself. If it cannot, the other numeric columns do, and then the top of the file. */
    private Decimal mark(int column, Spellings texts, Set<Integer> numeric) {
        if (texts.has(Reading.NOT_A_NUMBER)) {
            problem(
                    column,
                    texts.first(Reading.NOT_A_NUMBER),
                    "is not a number. Correct it, or write a missing value as a blank or NA.");
        } else if (texts.has(Reading.INFINITE)) {
            infinite(column, texts.first(Reading.INFINITE));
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

    private void clash(int column, Spellings texts) {
        if (stated != Decimal.AUTO) {
            String word = stated == Decimal.POINT ? "point" : "comma";
            problem(
                    column,
                    texts.first(stated == Decimal.POINT ? Reading.COMMA_ONLY : Reading.POINT_ONLY),
                    "is not a number with a decimal " + word + ". Correct it, or remove \"decimal: " + word + "\".");
            return;
        }
        Spellings.Example point = texts.first(Reading.POINT_ONLY);
        Spellings.Example comma = texts.first(Reading.COMMA_ONLY);
        boolean commaIsLater = comma.record() > point.record();
        problem(
                column,
                commaIsLater ? comma : point,
                "has another decimal mark than " + Cells.quote((commaIsLater ? point : comma).text())
                        + " above it. Write the column's numbers one way.");
    }

    private void refuseDoubt(int column, Spellings texts, boolean pointIsUsual) {
        Reading doubt = texts.has(Reading.EITHER_WITH_COMMA) || pointIsUsual
                ? Reading.EITHER_WITH_COMMA
                : Reading.EITHER_WITH_POINT;
        if (texts.has(doubt)) {
            problem(
                    column,
                    texts.first(doubt),
                    "could have thousands or decimals, and nothing in the file settles it. Beside the file's path,"
                            + " set decimal (as in data.decimal) to point for 1,234.5 or to comma for 1.234,5.");
        }
    }

    private void problem(int column, Spellings.Example example, String text) {
        Piece.Place place = piece.place().apply(example.record());
        problems.add(place.part().name() + ", row " + place.row() + ", column " + Cells.quote(names.get(column)) + ": "
                + Cells.quote(example.text()) + " " + text);
    }
}
