package org.riskset.engine.riskset;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DataAccount;
import org.riskset.design.eligibility.DesignPlan;
import org.riskset.engine.column.ColumnCatalog;
import org.riskset.engine.column.StudyInputs;
import org.riskset.engine.exposure.Population;
import org.riskset.engine.record.RecordCounts;
import org.riskset.engine.record.StudyRecords;
import org.riskset.engine.rows.JoinedTable;
import org.riskset.engine.rows.PanelLayout;
import org.riskset.engine.rows.PeriodRows;
import org.riskset.engine.rows.SpellRows;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.engine.table.StudyTables;
import org.riskset.spi.InputException;
import org.riskset.study.Data;
import org.riskset.study.Study;

/** A panel with its periods, joins and units worked out and checked. */
public final class CheckedPanel {
    final Sql sql;
    final ColumnCatalog catalog;
    final PanelLayout layout;
    final Population population;
    final DesignPlan plan;
    final Study study;
    final PanelColumn unit;
    final ReadingLog log;

    /** The columns whose values say which units share their exposure; none if each has its own. */
    final List<PanelColumn> sharedExposure;

    private final StudyRecords records;
    private final List<JoinedTable> joins = new ArrayList<>();
    private @Nullable DataAccount account;

    /** Works through tables that are loaded. */
    public CheckedPanel(Sql sql, StudyInputs inputs, DesignPlan plan, ReadingLog log) {
        this.sql = sql;
        this.plan = plan;
        this.log = log;
        study = inputs.study();
        catalog = inputs.catalog();
        records = inputs.records();
        Data data = Objects.requireNonNull(study.data());
        StudyTables tables = catalog.tables();
        unit = tables.column(data.unit());
        layout = data.spell() == null
                ? new PeriodRows(sql, tables, catalog.sources(), data, study.origin(), log)
                : new SpellRows(sql, tables, catalog.sources(), data, inputs.recordedDays(), study.origin(), log);
        records.place(layout, tables, unit);
        catalog.bindPeriods(layout);
        catalog.bindBaselines(plan);
        for (int table = 1; table <= data.joins().size(); table++) {
            join(table, data, inputs);
        }
        PanelColumn exposure = catalog.column(data.exposure().column());
        List<PanelColumn> behindExposure = catalog.sources().behind(List.of(exposure));
        for (int table = 1; table <= joins.size(); table++) {
            joins.get(table - 1).describe(exposure.table() == table, log);
        }
        layout.prepare(inputs.filters());
        population = new Population(
                sql, catalog, records, layout, study, plan, inputs.required().atExposure(), log);
        String group = data.exposure().viaGroup();
        sharedExposure = group != null ? List.of(catalog.column(group)) : joinKeysOf(behindExposure);
    }

    /** The units whose exposure starts by the last period. */
    public long exposedCount() {
        return population.exposed();
    }

    /** What became of the rows. It is worked out once, and then also stands among the facts. */
    public DataAccount account() {
        if (account == null) {
            RecordCounts counts = records.count(population.patterns()::withWords);
            List<DataAccount.TableAccount> tables = new ArrayList<>(List.of(layout.account()));
            tables.addAll(counts.tables());
            account = new DataAccount(
                    population.units(),
                    population.observed(),
                    population.patterns().possibleControls(),
                    tables,
                    catalog.account(counts));
            AccountFacts.tell(account.tables(), account.definitions(), log);
        }
        return account;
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
