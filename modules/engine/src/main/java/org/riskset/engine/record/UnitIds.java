package org.riskset.engine.record;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.IdSpellings;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.engine.table.StudyTables;

/** Links the ids of a table of records to the panel's, however each of them is stored, and explains those that it cannot. */
final class UnitIds {
    private static final Pattern NOBODY = Pattern.compile("(?i)-?(0+|9{3,})|-[19]|unk(nown)?|none|missing");

    private final Sql sql;
    private final StudyTables panel;
    private final PanelColumn unit;
    private final ReadingLog log;
    private final Map<PanelColumn, String> labelled = new HashMap<>();

    UnitIds(Sql sql, StudyTables panel, PanelColumn unit, ReadingLog log) {
        this.sql = sql;
        this.panel = panel;
        this.unit = unit;
        this.log = log;
    }

    /** The part of a join that gives {@code raw_id} and {@code counted}; null if the ids compare as they are. */
    @Nullable
    String lookup(StudyTables records, PanelColumn id) {
        if (areWhole(records, id)) {
            return null;
        }
        String name = sql.newName("record_ids");
        sql.keep(
                name,
                SqlText.of("SELECT record_id, raw_id, counted FROM {ids} JOIN panel_ids USING (id)")
                        .with("ids", labelled(records, id)));
        return name + " ON " + id.sql() + " = record_id";
    }

    /** Warns if some unknown ids would be known under another spelling. */
    void warnOfSpellings(StudyTables records, PanelColumn id) {
        if (!areWhole(records, id)) {
            IdSpellings.between(sql, "(SELECT DISTINCT id FROM " + unknown(records, id) + " u)", "panel_ids")
                    .ifPresent(twins -> log.warn(
                            IdSpellings.WARNING,
                            records.where(id) + ": the records of " + ReadingLog.grouped(twins.count())
                                    + " ids count for nobody, though " + panel.path(0) + " has ids much like them. "
                                    + twins.explain(records.path(0), log)));
        }
    }

    /** The commonest unknown id, in words. One that may be a person's shows only its form. */
    String commonestUnknown(StudyTables records, PanelColumn id) {
        String commonest =
                sql.texts(SqlText.of("""
                                SELECT coalesce(id, '') FROM {unknown} u GROUP BY id ORDER BY sum(records) DESC, 1 LIMIT 1
                                """).with("unknown", unknown(records, id))).get(0);
        if (commonest.isEmpty()) {
            return "is blank";
        }
        log.fact("ids of " + records.path(0), "the commonest unknown one is " + ReadingLog.quoted(commonest));
        return NOBODY.matcher(commonest).matches()
                ? "is " + ReadingLog.quoted(commonest)
                : "has the form " + IdSpellings.shape(commonest) + ", and `riskset check` names it";
    }

    private boolean areWhole(StudyTables records, PanelColumn id) {
        return panel.isWhole(unit) && records.isWhole(id);
    }

    private String unknown(StudyTables records, PanelColumn id) {
        return "(SELECT id, records FROM " + labelled(records, id) + " ANTI JOIN panel_ids USING (id))";
    }

    /** A table with each {@code record_id} as it is stored, its label {@code id}, and its number of {@code records}. */
    private String labelled(StudyTables records, PanelColumn id) {
        if (labelled.isEmpty()) {
            keepPanelIds();
        }
        return labelled.computeIfAbsent(id, first -> {
            String name = sql.newName("labelled_ids");
            sql.keep(
                    name,
                    SqlText.of("""
                            SELECT record_id, {label} AS id, records
                            FROM (SELECT {id} AS record_id, count(*) AS records FROM {records} r GROUP BY ALL) d
                            """)
                            .with("label", sql.label("record_id"))
                            .with("id", id.sql())
                            .with("records", records.relation(0)));
            return name;
        });
    }

    private void keepPanelIds() {
        sql.keep(
                "panel_ids",
                SqlText.of("""
                        SELECT raw_id, id, row_number() OVER (PARTITION BY id ORDER BY raw_id) = 1 AS counted
                        FROM (SELECT raw_id, {label} AS id FROM (SELECT DISTINCT {unit} AS raw_id FROM {panel} p) d) i
                        """)
                        .with("label", sql.label("raw_id"))
                        .with("unit", unit.sql())
                        .with("panel", panel.relation(0)));
        if (!panel.isWhole(unit)) {
            // A few ids may be alike by chance. Many are so where one part of the table has lost its zeros.
            IdSpellings.within(sql, "panel_ids")
                    .filter(twins -> 100 * twins.count() > sql.count(SqlText.of("SELECT count(*) FROM panel_ids")))
                    .ifPresent(twins -> log.warn(
                            IdSpellings.WARNING,
                            panel.where(unit) + ": " + ReadingLog.grouped(twins.count())
                                    + " ids have another much like them, which counts as another unit. "
                                    + twins.explain(panel.path(0), log)));
        }
    }
}
