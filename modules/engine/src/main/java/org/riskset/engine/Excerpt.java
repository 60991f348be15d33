package org.riskset.engine;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.riskset.design.Sample;
import org.riskset.design.Span;
import org.riskset.spi.Covariate;

/** All rows of some units, each placed at a period, copied out of the panel in one pass and then read at offsets. */
final class Excerpt {
    private final Sql sql;
    private final Tables tables;
    private final Joins joins;
    private final String name;
    private final int size;

    /** Makes the table {@code name}, and {@code name_units} with each unit's {@code slot}, key and {@code placed_at}. */
    Excerpt(Sql sql, Tables tables, Joins joins, String name, long[] keys, int[] periods, Collection<String> columns) {
        this.sql = sql;
        this.tables = tables;
        this.joins = joins;
        this.name = name;
        size = keys.length;
        sql.upload(
                name + "_units",
                "slot BIGINT, unit_key BIGINT, placed_at BIGINT",
                IntStream.range(0, size).mapToObj(slot -> List.of((long) slot, keys[slot], (long) periods[slot])));
        List<Column> behind = joins.behind(columns(columns));
        sql.keep(
                name,
                """
                SELECT slot, placed_at{1} FROM {2} p
                JOIN (SELECT raw_id, slot, placed_at FROM people JOIN {0}_units USING (unit_key)) u ON {3} = raw_id
                """,
                name,
                Sql.each(behind, column -> ", " + column.sql()),
                tables.relation(0),
                behind.get(0).sql());
    }

    String name() {
        return name;
    }

    Map<String, Covariate> at(int offset, Collection<String> names) {
        return read(names, "period = placed_at + " + offset);
    }

    /** In the period of exposure. A table of units or events holds even for a unit that has no row then. */
    Map<String, Covariate> atExposure(Collection<String> names) {
        List<String> timeless = names.stream()
                .filter(column -> joins.isUnitLevel(tables.column(column)))
                .toList();
        Map<String, Covariate> values = read(timeless, "TRUE");
        values.putAll(at(
                0, names.stream().filter(column -> !timeless.contains(column)).toList()));
        return values;
    }

    Map<String, Sample.Series> series(Collection<String> names, Span reach) {
        List<Column> columns = columns(names);
        double[][][] values = new double[columns.size()][reach.length()][size];
        Arrays.stream(values).flatMap(Arrays::stream).forEach(offset -> Arrays.fill(offset, Double.NaN));
        if (!columns.isEmpty()) {
            sql.query(
                    row -> {
                        int slot = (int) row.integer(0);
                        int offset = (int) row.integer(1) - reach.from();
                        for (int c = 0; c < values.length; c++) {
                            values[c][offset][slot] = row.number(c + 2);
                        }
                    },
                    "SELECT slot, period - placed_at{0} FROM {1} r WHERE period - placed_at BETWEEN {2} AND {3}",
                    Sql.each(columns, column -> ", " + column.sql()),
                    joins.over(name, columns),
                    reach.from(),
                    reach.to());
        }
        Map<String, Sample.Series> series = new LinkedHashMap<>();
        for (String column : names) {
            double[][] byOffset = values[series.size()];
            series.put(column, (unit, offset) -> byOffset[offset - reach.from()][unit]);
        }
        return series;
    }

    private Map<String, Covariate> read(Collection<String> names, String when) {
        List<Column> columns = columns(names);
        List<Values> values =
                columns.stream().map(column -> new Values(column, size)).toList();
        if (!columns.isEmpty()) {
            sql.query(
                    row -> {
                        for (int c = 0; c < values.size(); c++) {
                            values.get(c).read((int) row.integer(0), row, c + 1);
                        }
                    },
                    "SELECT slot{0} FROM {1} r WHERE {2}",
                    Sql.each(columns, column -> ", " + column.readable()),
                    joins.over(name, columns),
                    when);
        }
        Map<String, Covariate> read = new LinkedHashMap<>();
        names.forEach(column -> read.put(column, values.get(read.size()).covariate(column)));
        return read;
    }

    private List<Column> columns(Collection<String> names) {
        return names.stream().map(tables::column).toList();
    }
}
