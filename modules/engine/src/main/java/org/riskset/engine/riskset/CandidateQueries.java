package org.riskset.engine.riskset;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riskset.design.stratum.ControlSink;
import org.riskset.design.stratum.ExactStratum;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.warehouse.StratumCandidates;
import org.riskset.notation.CellLabels;
import org.riskset.spi.Covariate;

/** The controls of the strata that hold an exposed unit. The table {@code wanted} has each such stratum's keys as they are stored. */
final class CandidateQueries implements StratumCandidates {
    private final Sql sql;
    private final EligibleRows rows;
    private final MatchColumns match;
    private final List<ExactStratum> strata;
    private final boolean withLeavers;
    private final int[] counts;
    private final int keys;
    private final long rowsRead;
    private final String wanted;

    /** @param asked those of the strata that are to have any candidate */
    CandidateQueries(
            Sql sql,
            ControlTotalling totalling,
            List<ExactStratum> strata,
            List<ExactStratum> asked,
            boolean withLeavers,
            int lag,
            long rowsRead) {
        this.rowsRead = rowsRead;
        this.sql = sql;
        rows = totalling.rows;
        match = totalling.match;
        this.strata = strata;
        this.withLeavers = withLeavers;
        keys = match.keys().size();
        sql.upload(
                "strata",
                "stratum BIGINT, period BIGINT" + SqlText.more(keys, key -> "level_" + key + " STRING"),
                asked.stream()
                        .map(stratum -> Stream.<Object>concat(
                                        Stream.of((long) stratum.index(), (long) stratum.period() - lag),
                                        stratum.levels().stream())
                                .toList()));
        StringBuilder labels = new StringBuilder();
        for (int key = 0; key < keys; key++) {
            boolean numeric = key < match.exact.size() && match.exact.get(key).numeric();
            labels.append(" LEFT JOIN ")
                    .append(totalling
                            .levels(key)
                            .lookup(
                                    "label_" + key + " STRING",
                                    text -> List.of(
                                            numeric
                                                    ? Covariate.plain(Double.parseDouble(text))
                                                    : Objects.requireNonNullElse(
                                                            CellLabels.of(text), ExactStratum.BLANK))));
        }
        wanted = sql.newName("wanted");
        sql.keep(
                wanted,
                SqlText.of("""
                        SELECT stratum, block AS baseline_block, period AS baseline, period_bit AS baseline_bit, first_day AS baseline_day{keys},
                               sum(controls) AS candidates
                        FROM (SELECT *{levels} FROM {cells}{labels}) c
                        JOIN (SELECT * FROM strata JOIN {periods} USING (period)) s USING (block{levelNames})
                        WHERE ({served} & period_bit) <> 0 GROUP BY ALL
                        """)
                        .with("keys", SqlText.more(keys, key -> "key_" + key))
                        .with("levels", SqlText.more(keys, key -> "coalesce(label_" + key + ", '') AS level_" + key))
                        .with("cells", totalling.strata().table())
                        .with("labels", labels)
                        .with("served", withLeavers ? "(control_bits | leaving_bits)" : "control_bits")
                        .with("periods", totalling.strata().periods())
                        .with("levelNames", SqlText.more(keys, key -> "level_" + key)));
        counts = new int[strata.size()];
        sql.query(
                SqlText.of("SELECT stratum, CAST(sum(candidates) AS BIGINT) FROM {wanted} GROUP BY stratum")
                        .with("wanted", wanted),
                row -> counts[(int) row.integer(0)] = Math.toIntExact(row.integer(1)));
    }

    @Override
    public List<ExactStratum> strata() {
        return strata;
    }

    @Override
    public int width() {
        return match.values.size() + (withLeavers ? 1 : 0);
    }

    @Override
    public long rowsRead() {
        return rowsRead;
    }

    @Override
    public int count(ExactStratum stratum) {
        return counts[stratum.index()];
    }

    @Override
    public String sql(List<ExactStratum> some) {
        return sql(some, stratum -> (key, row) -> {});
    }

    /** A row first finds its stratum by its keys, so that only rows which are wanted go on to look their unit up. */
    @Override
    public String sql(List<ExactStratum> some, Function<ExactStratum, ControlSink> sinks) {
        List<Integer> bounded = IntStream.range(0, match.values.size())
                .filter(at -> some.stream()
                        .anyMatch(
                                stratum -> Double.isFinite(sinks.apply(stratum).lowest(at))))
                .boxed()
                .toList();
        RangeSql ranges = new RangeSql(match, bounded);
        String batch = keepBatch(some, sinks, ranges);
        String bounds = ranges.columns();
        String near = ranges.holds();
        List<PanelColumn> read =
                Stream.concat(match.deciding().stream(), match.values.stream()).toList();
        PanelRelation eligible;
        if (rows.areByPeriod()) {
            eligible = rows.all(
                    read,
                    all -> all.join(cellsOf(batch, "stratum" + bounds, all))
                            .where(match.hasNumbers())
                            .where(near));
        } else {
            String periods =
                    "(SELECT cell, stratum, baseline AS period, baseline_bit AS period_bit, baseline_day AS first_day"
                            + bounds + " FROM " + batch + ") b USING (cell)";
            eligible = rows.all(
                    match.matchesBlanks() ? match.deciding() : match.exact,
                    all -> all.join(cellsOf(batch, "cell", all))
                            .cutBy(periods)
                            .where("(piece_bits & period_bit) <> 0")
                            .with(read)
                            .where(match.hasNumbers())
                            .where(near));
        }
        return SqlText.of("SELECT stratum, unit_key{values}{stays} FROM {eligible} e{staying}")
                .with("staying", withLeavers ? "" : " WHERE (control_bits & period_bit) <> 0")
                .with("values", SqlText.more(match.values, match::value))
                .with(
                        "stays",
                        withLeavers
                                ? ", CAST(CASE WHEN (control_bits & period_bit) <> 0 THEN 1 ELSE 0 END AS DOUBLE)"
                                : "")
                .with("eligible", eligible)
                .toString();
    }

    /** The part of {@code wanted} for some strata, with their bounds, and a {@code cell} for each block and keys. */
    private String keepBatch(List<ExactStratum> some, Function<ExactStratum, ControlSink> sinks, RangeSql ranges) {
        String batch = sql.newName("batch");
        sql.upload(
                batch + "_strata",
                "stratum BIGINT" + ranges.declaration(),
                some.stream().map(stratum -> {
                    ControlSink sink = sinks.apply(stratum);
                    return Stream.<Object>concat(
                                    Stream.of((long) stratum.index()), ranges.ends(sink::lowest, sink::highest))
                            .toList();
                }));
        sql.keep(
                batch,
                SqlText.of("""
                        SELECT *, min(place) OVER (PARTITION BY baseline_block{keys}) AS cell{bounds}
                        FROM (SELECT *, row_number() OVER (ORDER BY stratum{keys}) AS place FROM {wanted} JOIN {batch}_strata USING (stratum)) w
                        """)
                        .with("keys", SqlText.more(keys, key -> "key_" + key))
                        .with("bounds", ranges.parsed())
                        .with("wanted", wanted)
                        .with("batch", batch));
        return batch;
    }

    /** A single period has one stratum for its keys, while a block has one for each of its periods with an exposed unit. */
    private String cellsOf(String batch, String found, PanelRelation all) {
        List<String> same = new ArrayList<>(List.of(EligibleRows.block(all) + " = baseline_block"));
        for (int key = 0; key < keys; key++) {
            same.add(match.same(match.keys().get(key), "key_" + key));
        }
        return SqlText.of("(SELECT DISTINCT {found}, baseline_block{keys} FROM {batch}) cells ON {same}")
                .with("found", found)
                .with("keys", SqlText.more(keys, key -> "key_" + key))
                .with("batch", batch)
                .with("same", SqlText.all(same))
                .toString();
    }
}
