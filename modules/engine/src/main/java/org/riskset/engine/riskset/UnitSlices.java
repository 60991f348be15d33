package org.riskset.engine.riskset;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;

/**
 * Divides some baselines by unit, so that one machine can work out each part's histories in memory. Whole ids go by range: a
 * file that is sorted by id is then read just once in all.
 */
final class UnitSlices {
    /** Each slice of a file that is not sorted takes a pass. */
    private static final int MOST_SLICES = 16;

    /** About so many rows decide where the slices end. */
    private static final int SAMPLE = 100_000;

    private UnitSlices() {}

    /**
     * Conditions of which each row meets just one.
     *
     * @param baselines a relation with {@code raw_id} and {@code unit_key}
     * @param size the rows that a slice should have
     */
    static List<String> of(CheckedPanel panel, String baselines, long size) {
        Sql sql = panel.sql;
        long rows = sql.isOneMachine()
                ? sql.count(SqlText.of("SELECT count(*) FROM {rows} r").with("rows", baselines))
                : 0;
        if (rows <= size) {
            return List.of("TRUE");
        }
        String id = SqlText.asNumber(panel.population.patterns().hasWholeIds() ? "raw_id" : "unit_key");
        DoubleStream.Builder drawn = DoubleStream.builder();
        sql.query(
                SqlText.of("SELECT {id} FROM {rows} r WHERE unit_key % {oneIn} = 0")
                        .with("id", id)
                        .with("rows", baselines)
                        .with("oneIn", rows / SAMPLE + 1),
                row -> drawn.add(row.number(0)));
        double[] ids = drawn.build().sorted().toArray();
        int slices = (int) Math.min(Math.min(MOST_SLICES, ids.length), (rows - 1) / size + 1);
        List<String> conditions = new ArrayList<>();
        String fromLast = "TRUE";
        for (int slice = 1; slice < slices; slice++) {
            String end = SqlText.literal(ids[(int) ((long) slice * ids.length / slices)]);
            conditions.add(SqlText.all(List.of(fromLast, id + " < " + end)));
            fromLast = id + " >= " + end;
        }
        conditions.add(fromLast);
        return conditions;
    }
}
