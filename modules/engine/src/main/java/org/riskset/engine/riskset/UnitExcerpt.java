package org.riskset.engine.riskset;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.riskset.design.Span;
import org.riskset.engine.column.ColumnCatalog;
import org.riskset.engine.rows.ColumnSource;
import org.riskset.engine.rows.ColumnSources;
import org.riskset.engine.rows.PanelLayout;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.ColumnValues;
import org.riskset.engine.table.PanelColumn;
import org.riskset.notation.CellLabels;
import org.riskset.spi.Covariate;

/** The rows of some units, copied out of the panel in one pass. Each unit is placed at a period, or at several. */
final class UnitExcerpt {
    private final Sql sql;
    private final ColumnSources sources;
    private final String name;
    private final int size;
    private final PanelRelation rows;

    /** Copies what the columns are made from. A slot is a place in the arrays. */
    UnitExcerpt(
            Sql sql,
            ColumnCatalog catalog,
            PanelLayout layout,
            boolean filtered,
            long[] keys,
            int[] periods,
            Collection<PanelColumn> columns) {
        this.sql = sql;
        sources = catalog.sources();
        name = sql.newName("excerpt");
        size = keys.length;
        sql.upload(
                name + "_slots",
                "slot BIGINT, unit_key BIGINT, placed_at BIGINT",
                IntStream.range(0, size).mapToObj(slot -> List.of((long) slot, keys[slot], (long) periods[slot])));
        sql.keep(name + "_units", SqlText.of("""
                SELECT raw_id, unit_key, pattern FROM people JOIN (SELECT DISTINCT unit_key FROM {name}_slots) s USING (unit_key)
                """).with("name", name));
        PanelRelation all = filtered ? layout.rows(name + "_units") : layout.unfiltered(name + "_units");
        sql.keepBulk(
                name,
                SqlText.of("SELECT raw_id, unit_key, pattern, {time}{columns} FROM {rows} r")
                        .with("time", all.timeColumns())
                        .with(
                                "columns",
                                SqlText.more(
                                        sources.behind(columns).stream()
                                                .filter(column -> column.table() == 0)
                                                .toList(),
                                        PanelColumn::sql))
                        .with("rows", all));
        rows = all.as(name, List.of()).within(name + "_units");
        catalog.expect(columns, name + "_units");
    }

    /** The units' rows, with their {@code unit_key} and {@code pattern}. */
    PanelRelation rows() {
        return rows;
    }

    /** Each slot's rows at some offsets from its period, with its {@code slot} and {@code placed_at}. */
    PanelRelation at(Span offsets) {
        return rows.byPeriod()
                .join(name + "_slots USING (unit_key)")
                .where("period - placed_at BETWEEN " + offsets.from() + " AND " + offsets.to());
    }

    /** The table of its units, with their {@code raw_id} and {@code unit_key}. */
    String units() {
        return name + "_units";
    }

    /** Hands over each slot's id and pattern. A key that the data lack is passed over. */
    void identify(SlotIdentity each) {
        sql.query(
                SqlText.of(
                                "SELECT slot, CAST(raw_id AS STRING), CAST(pattern AS BIGINT) FROM {name}_slots JOIN {name}_units USING (unit_key)")
                        .with("name", name),
                row -> each.accept(
                        (int) row.integer(0), String.valueOf(CellLabels.of(row.text(1))), (int) row.integer(2)));
    }

    /** Reads all that is asked for. Histories are read apart, as only the rows of baselines need them. */
    void read(List<OffsetReading> readings) {
        readings.stream()
                .collect(Collectors.groupingBy(
                        reading -> sources.anyBehind(List.of(reading.column()), ColumnSource::looksBack)))
                .values()
                .forEach(this::readTogether);
    }

    private void readTogether(List<OffsetReading> readings) {
        int from = readings.stream()
                .mapToInt(reading -> reading.offsets().from())
                .min()
                .orElseThrow();
        int to = readings.stream()
                .mapToInt(reading -> reading.offsets().to())
                .max()
                .orElseThrow();
        List<PanelColumn> columns = readings.stream().map(OffsetReading::column).toList();
        PanelRelation near = at(new Span(from, to));
        SqlText query = SqlText.of("SELECT slot, period - placed_at{values} FROM {rows} r")
                .with(
                        "values",
                        SqlText.more(
                                readings,
                                reading -> "CASE WHEN period - placed_at BETWEEN "
                                        + reading.offsets().from() + " AND "
                                        + reading.offsets().to() + " THEN "
                                        + reading.column().readable() + " END"))
                .with("rows", near.with(columns));
        OffsetReading[] each = readings.toArray(OffsetReading[]::new);
        sql.query(query, row -> {
            int slot = (int) row.integer(0);
            int offset = (int) row.integer(1);
            for (int c = 0; c < each.length; c++) {
                each[c].read(slot, offset, row, c + 2);
            }
        });
    }

    /** A column that has one value for each unit, which holds even where the unit has no row in its period. */
    Covariate fixed(String columnName, PanelColumn column) {
        ColumnValues values = new ColumnValues(column, size);
        sql.query(
                SqlText.of("SELECT DISTINCT slot, {value} FROM {rows} r JOIN {name}_slots USING (unit_key)")
                        .with("value", column.readable())
                        .with("rows", rows.with(List.of(column)))
                        .with("name", name),
                row -> values.read((int) row.integer(0), row, 1));
        return values.covariate(columnName);
    }

    /** Some columns in every period, for the first slots: each slot's periods in turn. */
    List<Covariate> series(List<PanelColumn> columns, int slots, int periods) {
        int count = Math.min(slots, size);
        List<ColumnValues> values = columns.stream()
                .map(column -> new ColumnValues(column, count * periods))
                .toList();
        PanelRelation first = rows.join(
                "(SELECT unit_key, slot FROM " + name + "_slots WHERE slot < " + count + ") s USING (unit_key)");
        sql.query(
                SqlText.of("SELECT slot, period{values} FROM {rows} r")
                        .with("values", SqlText.more(columns, PanelColumn::readable))
                        .with("rows", first.with(columns).byPeriod()),
                row -> {
                    int cell = (int) (row.integer(0) * periods + row.integer(1));
                    for (int column = 0; column < values.size(); column++) {
                        values.get(column).read(cell, row, column + 2);
                    }
                });
        return IntStream.range(0, columns.size())
                .mapToObj(column ->
                        values.get(column).covariate(columns.get(column).header()))
                .toList();
    }

    /** Takes who stands in a slot. */
    interface SlotIdentity {
        void accept(int slot, String id, int pattern);
    }
}
