package org.riskset.engine.column;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.riskset.design.eligibility.Episodes;
import org.riskset.engine.rows.ColumnSource;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.PanelColumn;

/** The columns that a study with episodes has without defining them. They are read from the masks of the units' patterns. */
final class EpisodeSql extends Derivation {
    private final Episodes episodes;
    private final boolean isNumber;

    EpisodeSql(ColumnCatalog catalog, String name, Episodes episodes) {
        super(catalog, name, Needs.BASELINE);
        this.episodes = episodes;
        isNumber = name.equals(Episodes.NUMBER);
    }

    @Override
    List<String> reads() {
        return List.of();
    }

    @Override
    ColumnSource source(PanelColumn column) {
        PeriodMaskSql masks = catalog.layout().grid().masks();
        String source = isNumber ? "onset_mask" : "episode_mask";
        String own = column.sql() + "_mask";
        String lookup = SqlText.of(
                        "(SELECT raw_id, {own} FROM people JOIN (SELECT * FROM patterns WHERE {hasAny}) p USING (pattern)) masks USING (raw_id)")
                .with("own", masks.define(own, word -> source + word))
                .with("hasAny", masks.isNotEmpty(source))
                .toString();
        String value = isNumber
                ? "1 + coalesce(" + masks.sizeBetween(own, null, "0", before(1)) + ", 0)"
                : IntStream.rangeClosed(2, episodes.periods())
                        .mapToObj(back -> " + CASE WHEN " + masks.has(own, before(back)) + " THEN "
                                + SqlText.asInteger(1L << (back - 2)) + " ELSE 0 END")
                        .collect(Collectors.joining("", "0", ""));
        return new ColumnSource() {
            @Override
            public List<PanelColumn> inputs() {
                return List.of();
            }

            @Override
            public PanelRelation addTo(PanelRelation relation, List<PanelColumn> wanted) {
                return relation.leftJoin(lookup).select(SqlText.asNumber(value) + " AS " + column.sql());
            }

            @Override
            public boolean needsPeriod() {
                return true;
            }
        };
    }

    @Override
    String words() {
        return isNumber
                ? "the number of the unit's earlier onsets, plus 1"
                : "the exposure from 2 to " + episodes.periods()
                        + " periods before, as the bits of a number with the latest lowest";
    }

    /** SQL for the period so many before the exposure whose baseline a row is. */
    private String before(int periods) {
        return "(period + (" + (catalog.lag() - periods) + "))";
    }
}
