package org.riskset.engine.riskset;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.riskset.design.stratum.ValueBox;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;

/** Narrows the panel to some cells, and within them perhaps to ranges of the match columns that are cheap to read. */
final class WantedCells {
    private final CheckedPanel panel;
    private final List<PanelColumn> keys;
    private final List<List<Object>> entries;
    private final RangeSql ranges;

    /** A baseline period, and a label for each of the exact columns that are cheap to read. */
    record ExposedCell(long baseline, List<String> levels) {
        Stream<Object> fields() {
            return Stream.concat(Stream.of(baseline), levels.stream());
        }
    }

    private WantedCells(CheckedPanel panel, List<PanelColumn> keys, Stream<Stream<Object>> entries, RangeSql ranges) {
        this.panel = panel;
        this.keys = keys;
        this.entries = entries.map(Stream::toList).toList();
        this.ranges = ranges;
    }

    /** Every row of some distinct cells. */
    static WantedCells whole(
            CheckedPanel panel, List<PanelColumn> keys, Collection<ExposedCell> cells, MatchColumns match) {
        return new WantedCells(panel, keys, cells.stream().map(ExposedCell::fields), new RangeSql(match, List.of()));
    }

    /** At least the rows that lie in one of their cell's boxes, going by the values that have a range. */
    static WantedCells boxed(
            CheckedPanel panel, List<PanelColumn> keys, Map<ExposedCell, List<ValueBox>> boxes, RangeSql ranges) {
        return new WantedCells(
                panel,
                keys,
                boxes.entrySet().stream()
                        .flatMap(cell -> ValueBox.apart(cell.getValue(), ranges.positions()).stream()
                                .map(box ->
                                        Stream.concat(cell.getKey().fields(), ranges.ends(box::lowest, box::highest)))),
                ranges);
    }

    /** Those of some rows' periods that are wanted, each once. The cells are stored under the given name. */
    PanelRelation among(PanelRelation rows, String table) {
        keep(table, rows.isByPeriod());
        List<String> same = new ArrayList<>(List.of(EligibleRows.block(rows) + " = cell_block"));
        for (int key = 0; key < keys.size(); key++) {
            same.add(keys.get(key).sql() + " = cell_" + key);
        }
        String cells = table + " ON " + SqlText.all(same);
        PanelRelation periods = rows.isByPeriod()
                ? rows.with(keys).join(cells)
                : rows.with(keys).cutBy(cells).where("(piece_bits & period_bit) <> 0");
        return periods.with(ranges.bounded()).where(ranges.holds());
    }

    private void keep(String table, boolean byPeriod) {
        Sql sql = panel.sql;
        sql.upload(
                "exposed_levels",
                "period BIGINT" + SqlText.more(keys.size(), key -> "level_" + key + " STRING") + ranges.declaration(),
                entries.stream());
        StringBuilder spellings = new StringBuilder();
        List<String> stored = new ArrayList<>();
        for (int key = 0; key < keys.size(); key++) {
            PanelColumn column = keys.get(key);
            if (!column.numeric()) {
                spellings.append(
                        " JOIN " + panel.catalog.tables().values(column).labelled("stored_" + key, "level_" + key)
                                + " USING (level_" + key + ")");
            }
            stored.add((column.numeric() ? SqlText.asNumber("level_" + key) : "stored_" + key) + " AS cell_" + key);
        }
        sql.keep(
                table,
                SqlText.of(
                                "SELECT block AS cell_block{time}{stored}{ranges} FROM exposed_levels JOIN {periods} USING (period){spellings}")
                        .with("time", byPeriod ? "" : ", period, period_bit, first_day")
                        .with("stored", SqlText.more(stored, each -> each))
                        .with("ranges", ranges.parsed())
                        .with("periods", EligibleRows.blockPeriods(byPeriod))
                        .with("spellings", spellings));
    }
}
