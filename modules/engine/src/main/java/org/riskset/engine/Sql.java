package org.riskset.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Runs statements on a warehouse, and builds their repeating parts. */
final class Sql {
    private final Warehouse warehouse;

    Sql(Warehouse warehouse) {
        this.warehouse = warehouse;
    }

    Warehouse warehouse() {
        return warehouse;
    }

    /** Puts the parts in place of {0}, {1} and so on. */
    static String fill(String template, Object... parts) {
        StringBuilder sql = new StringBuilder();
        int done = 0;
        for (int open = template.indexOf('{'); open >= 0; open = template.indexOf('{', done)) {
            int close = template.indexOf('}', open);
            sql.append(template, done, open).append(parts[Integer.parseInt(template, open + 1, close, 10)]);
            done = close + 1;
        }
        return sql.append(template, done, template.length()).toString();
    }

    /** The parts for 0 up to a count, run together. Each brings its own leading comma or AND. */
    static String each(int count, IntFunction<String> part) {
        return IntStream.range(0, count).mapToObj(part).collect(Collectors.joining());
    }

    static <T> String each(List<T> items, Function<T, String> part) {
        return items.stream().map(part).collect(Collectors.joining());
    }

    static String text(String value) {
        return "CAST(" + value + " AS STRING)";
    }

    static String grouped(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    String label(String value) {
        return warehouse.label(text(value));
    }

    void keep(String name, String template, Object... parts) {
        warehouse.keep(name, fill(template, parts));
    }

    void upload(String name, String columns, Stream<? extends List<?>> rows) {
        warehouse.upload(name, Arrays.asList(columns.split(", ", -1)), rows);
    }

    void query(Consumer<Warehouse.Row> each, String template, Object... parts) {
        warehouse.query(fill(template, parts), each);
    }

    /** The BIGINT of a query with one row. */
    long count(String template, Object... parts) {
        long[] count = {0};
        query(row -> count[0] = row.integer(0), template, parts);
        return count[0];
    }

    /** The STRING of each row, but for nulls. */
    List<String> texts(String template, Object... parts) {
        List<String> texts = new ArrayList<>();
        query(
                row -> {
                    @Nullable String text = row.text(0);
                    if (text != null) {
                        texts.add(text);
                    }
                },
                template,
                parts);
        return texts;
    }
}
