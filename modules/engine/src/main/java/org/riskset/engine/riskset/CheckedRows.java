package org.riskset.engine.riskset;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DataAccount;
import org.riskset.engine.column.ColumnCatalog;
import org.riskset.engine.column.StudyInputs;
import org.riskset.engine.exposure.UnitTable;
import org.riskset.engine.record.RecordCounts;
import org.riskset.engine.record.StudyRecords;
import org.riskset.engine.rows.AmendedRows;
import org.riskset.engine.rows.DeathDates;
import org.riskset.engine.rows.JoinedTable;
import org.riskset.engine.rows.PanelLayout;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.rows.PeriodRows;
import org.riskset.engine.rows.RemovedPeriods;
import org.riskset.engine.rows.SpellRows;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.engine.table.StudyTables;
import org.riskset.spi.InputException;
import org.riskset.study.Data;
import org.riskset.study.Study;

/** A panel's rows with their periods, joins and filters worked out and checked. They serve any number of designs. */
public final class CheckedRows {
    final Sql sql;
    final ColumnCatalog catalog;
    final PanelLayout layout;
    final UnitTable units;
    final PanelColumn unit;
    final ReadingLog log;

    /** The columns whose values say which units share their exposure; none if each has its own. */
    final List<PanelColumn> sharedExposure;

    private final Study study;
    private final StudyRecords records;
    private final List<PanelColumn> behindExposure;
    private final List<JoinedTable> joins = new ArrayList<>();
    private final List<DataAccount.TableAccount> accounts = new ArrayList<>();
    private @Nullable RecordCounts counts;

    /** Works through tables that are loaded. */
    public CheckedRows(Sql sql, StudyInputs inputs, ReadingLog log) {
        this.sql = sql;
        this.log = log;
        study = inputs.study();
        catalog = inputs.catalog();
        records = inputs.records();
        Data data = Objects.requireNonNull(study.data());
        StudyTables tables = catalog.tables();
        unit = tables.column(data.unit());
        PanelLayout written = data.spell() == null
                ? new PeriodRows(sql, tables, catalog.sources(), data, study.origin(), log)
                : new SpellRows(sql, tables, catalog.sources(), data, inputs.recordedDays(), study.origin(), log);
        layout = AmendedRows.of(sql, written, tables, data, study.origin(), log);
        layout.grid().upload(sql);
        if (data.death() != null) {
            DeathDates.keep(sql, tables, data, layout.grid(), study.origin(), log);
        }
        records.place(layout, tables, unit);
        catalog.bindPeriods(layout);
        for (int table = 1; table <= data.joins().size(); table++) {
            join(table, data, inputs);
        }
        PanelColumn exposure = catalog.column(data.exposure().column());
        behindExposure = catalog.sources().behind(List.of(exposure));
        for (int table = 1; table <= joins.size(); table++) {
            joins.get(table - 1).describe(exposure.table() == table, holdsEnds(table, data), log);
        }
        layout.prepare(inputs.filters());
        units = new UnitTable(sql, catalog, layout, data, log);
        String group = data.exposure().viaGroup();
        sharedExposure = group != null ? List.of(catalog.column(group)) : joinKeysOf(behindExposure);
    }

    /** Gives back the memory that only a further design would need. */
    public void discardUnits() {
        units.discard();
    }

    /** What became of the records. Any design can say when each unit is observed, so they are counted once. */
    RecordCounts recordCounts(UnaryOperator<PanelRelation> withWords) {
        if (counts == null) {
            counts = records.count(withWords, RemovedPeriods.keep(sql, layout, withWords, log));
        }
        return counts;
    }

    /** The account of each table. The first call also warns of the rows that were lost unasked. */
    List<DataAccount.TableAccount> tableAccounts(UnaryOperator<PanelRelation> withWords) {
        if (accounts.isEmpty()) {
            accounts.add(layout.account());
            accounts.addAll(recordCounts(withWords).tables());
            records.warnOfLosses(layout, accounts, behindExposure, withWords);
        }
        return accounts;
    }

    private void join(int table, Data data, StudyInputs inputs) {
        StudyTables tables = catalog.tables();
        List<PanelColumn> left = new ArrayList<>();
        List<PanelColumn> right = new ArrayList<>();
        PanelColumn time = null;
        for (String name : data.joins().get(table - 1).by()) {
            if (inputs.joinsByTime(table, name)) {
                time = tables.joinKey(table, name);
            } else {
                left.add(catalog.column(name));
                right.add(tables.joinKey(table, name));
            }
        }
        if (catalog.sources().behind(left).stream().anyMatch(column -> column.table() >= table)) {
            throw new InputException(study.origin().where("data.join") + ": a key of " + tables.path(table)
                    + " is made from a table that is not joined yet.");
        }
        JoinedTable joined = new JoinedTable(sql, tables, layout, data, table, left, right, time);
        tables.columnsOf(table).forEach(column -> catalog.sources().register(column, joined));
        joins.add(joined);
    }

    private boolean holdsEnds(int table, Data data) {
        Data.Spell spell = data.spell();
        List<PanelColumn> ends = Stream.concat(
                        Stream.ofNullable(data.death()), spell == null ? Stream.empty() : spell.to().stream())
                .map(catalog.tables()::column)
                .collect(Collectors.toCollection(ArrayList::new));
        ends.addAll(catalog.eventDates());
        List<PanelColumn> columns = catalog.tables().columnsOf(table);
        return !columns.isEmpty() && ends.containsAll(columns);
    }

    /** An exposure that comes from one joined table alone is shared by the units with one key in it. */
    private List<PanelColumn> joinKeysOf(List<PanelColumn> behindExposure) {
        for (int table = joins.size(); table >= 1; table--) {
            int index = table;
            List<PanelColumn> keys = joins.get(table - 1).inputs();
            if (behindExposure.stream().anyMatch(column -> column.table() == index)) {
                return keys.contains(unit) || behindExposure.stream().anyMatch(records::makes) ? List.of() : keys;
            }
        }
        return List.of();
    }
}
