package org.riskset.engine.column;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.Warehouse;
import org.riskset.engine.record.StudyRecords;
import org.riskset.engine.rows.JoinedTable;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.table.ColumnNeed;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.engine.table.StudyTables;
import org.riskset.notation.DateColumn;
import org.riskset.study.Data;
import org.riskset.study.Exposure;
import org.riskset.study.MatchedData;
import org.riskset.study.Origin;
import org.riskset.study.RowFilter;
import org.riskset.study.Study;

/** Opens a study's tables, finds every column that it names, and loads them. All that is missing is reported together. */
public final class StudyInputs {
    private final Study study;
    private final StudyTables tables;
    private final StudyRecords records;
    private final ColumnCatalog catalog;
    private final RequiredColumns required;
    private final List<PanelColumn> filters = new ArrayList<>();
    private final Set<List<Object>> timeKeys = new HashSet<>();
    private DateColumn.@Nullable DayRange recordedDays;

    /** Asks for the columns of the design. More can be asked for before they are loaded. */
    public StudyInputs(Sql sql, Study study, ReadingLog log) {
        this.study = study;
        Data data = study.data();
        Origin origin = study.origin();
        tables = new StudyTables(sql, log);
        if (data == null) {
            MatchedData layout = Objects.requireNonNull(study.matched());
            tables.open(layout.source(), "matched.path");
            tables.wantKey(layout.set(), Warehouse.Role.ID, origin.where("matched.set"));
        } else {
            open(data, origin);
        }
        records = new StudyRecords(sql, log, data, origin);
        catalog = new ColumnCatalog(sql, study, tables, records, log);
        if (data == null) {
            catalog.want(
                    Objects.requireNonNull(study.matched()).exposed(),
                    ColumnNeed.TEXT,
                    origin.where("matched.exposed"));
        } else {
            wantJoins(data, origin);
            wantEnds(data, origin);
            wantExposure(data.exposure(), origin);
            wantFilters(data.where());
        }
        required = new RequiredColumns(catalog, study);
        required.addWeights();
    }

    private StudyInputs(StudyInputs first, Study study) {
        this.study = study;
        tables = first.tables;
        records = first.records;
        catalog = first.catalog;
        catalog.definitions.checkNeeds(study);
        required = new RequiredColumns(catalog, study);
        required.addWeights();
    }

    /** Asks the same tables for the columns of another study's design. It is for this one to load and lay them out. */
    public StudyInputs alsoFor(Study other) {
        return new StudyInputs(this, other);
    }

    /** Loads what has been asked for. */
    public void load() {
        tables.load();
        tables.refuseEmpty();
        recordedDays = records.load();
        catalog.bind();
    }

    /** The study. */
    public Study study() {
        return study;
    }

    /** Its names for columns. */
    public ColumnCatalog catalog() {
        return catalog;
    }

    /** Its tables of records. */
    public StudyRecords records() {
        return records;
    }

    /** What it reads about its units. */
    public RequiredColumns required() {
        return required;
    }

    /** Columns that are all 1 for a row that {@code data.where} keeps. */
    public List<PanelColumn> filters() {
        return filters;
    }

    /** The days from the first record to the last; null if there is none. */
    public DateColumn.@Nullable DayRange recordedDays() {
        return recordedDays;
    }

    /** Whether a key of a joined table is its time. */
    public boolean joinsByTime(int table, String key) {
        return timeKeys.contains(List.of(table, key));
    }

    private void open(Data data, Origin origin) {
        tables.open(data.source(), "data.path");
        tables.wantKey(data.unit(), Warehouse.Role.ID, origin.where("data.unit"));
        Data.Spell spell = data.spell();
        tables.wantKey(data.time(), Warehouse.Role.TIME, origin.where(spell == null ? "data.time" : "data.spell.from"));
        data.joins().forEach(join -> tables.open(join.source(), "data.join"));
        for (int table = 1; table <= data.joins().size(); table++) {
            for (String name : data.joins().get(table - 1).by()) {
                boolean derived = study.columns().stream()
                        .anyMatch(column -> column.name().equalsIgnoreCase(name));
                boolean isTime = tables.hasAmong(name, table)
                        ? spell == null && tables.isSame(name, data.time())
                        : !derived && JoinedTable.isNameOfTime(name);
                if (isTime) {
                    timeKeys.add(List.of(table, name));
                }
                tables.wantJoinKey(
                        table, name, isTime ? Warehouse.Role.TIME : Warehouse.Role.ID, origin.where("data.join", name));
            }
        }
    }

    private void wantJoins(Data data, Origin origin) {
        for (int table = 1; table <= data.joins().size(); table++) {
            for (String name : data.joins().get(table - 1).by()) {
                String where = origin.where("data.join", name);
                if (catalog.isDerived(name)) {
                    catalog.wantInEveryPeriod(name, ColumnNeed.TEXT, where);
                } else if (!joinsByTime(table, name)) {
                    tables.want(name, ColumnNeed.TEXT, where, table);
                    tables.cast(name, Warehouse.Role.ID);
                }
            }
        }
    }

    private void wantEnds(Data data, Origin origin) {
        Data.Spell spell = data.spell();
        if (spell != null) {
            spell.to().forEach(name -> wantDate(name, origin.where("data.spell.to", name)));
        }
        String death = data.death();
        if (death != null) {
            wantDate(death, origin.where("data.death"));
        }
    }

    /** The panel's own column comes before one of that name in a joined table. */
    private void wantDate(String name, String where) {
        if (tables.hasAmong(name, 1)) {
            tables.wantKey(name, Warehouse.Role.TIME, where);
        } else {
            tables.want(name, ColumnNeed.TEXT, where);
            tables.cast(name, Warehouse.Role.TIME);
        }
    }

    private void wantExposure(Exposure exposure, Origin origin) {
        ColumnNeed need = exposure.coding() == Exposure.Coding.FIRST ? ColumnNeed.NUMBER : ColumnNeed.TEXT;
        catalog.wantInEveryPeriod(exposure.column(), need, origin.where(exposure.key()));
        if (exposure.coding() == Exposure.Coding.START) {
            tables.cast(exposure.column(), Warehouse.Role.START);
        }
        String group = exposure.viaGroup();
        if (group != null) {
            catalog.wantInEveryPeriod(group, ColumnNeed.TEXT, origin.where("data.exposure.viaGroup"));
            tables.cast(group, Warehouse.Role.ID);
        }
    }

    /** Conditions that must all hold are kept apart, as some may be settled for a whole spell. */
    private void wantFilters(@Nullable RowFilter where) {
        if (where != null && where.alternatives().size() == 1) {
            where.alternatives()
                    .get(0)
                    .forEach((name, condition) ->
                            filters.add(catalog.wantFilter(RowFilter.of(name, condition), "data.where")));
        } else if (where != null) {
            filters.add(catalog.wantFilter(where, "data.where"));
        }
    }
}
