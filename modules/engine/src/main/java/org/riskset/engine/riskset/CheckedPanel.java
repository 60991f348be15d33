package org.riskset.engine.riskset;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DataAccount;
import org.riskset.design.eligibility.DesignPlan;
import org.riskset.engine.column.ColumnCatalog;
import org.riskset.engine.column.DefinitionDoubts;
import org.riskset.engine.column.StudyInputs;
import org.riskset.engine.column.UnitConditions;
import org.riskset.engine.exposure.Population;
import org.riskset.engine.record.RecordCounts;
import org.riskset.engine.rows.PanelLayout;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.study.Study;

/** Checked rows as one design sees them: who is exposed, and who can be a control. */
public final class CheckedPanel {
    final Sql sql;
    final ColumnCatalog catalog;
    final PanelLayout layout;
    final Population population;
    final DesignPlan plan;
    final Study study;
    final PanelColumn unit;
    final ReadingLog log;
    final UnitConditions conditions;

    /** The columns whose values say which units share their exposure; none if each has its own. */
    final List<PanelColumn> sharedExposure;

    private final CheckedRows rows;
    private @Nullable DataAccount account;

    /** It replaces the tables of the design before it, which must be finished. */
    public CheckedPanel(CheckedRows rows, StudyInputs inputs, DesignPlan plan) {
        this.rows = rows;
        this.plan = plan;
        sql = rows.sql;
        log = rows.log;
        catalog = rows.catalog;
        layout = rows.layout;
        unit = rows.unit;
        sharedExposure = rows.sharedExposure;
        study = inputs.study();
        conditions = inputs.required().conditions();
        catalog.bindBaselines(plan, conditions);
        DefinitionDoubts.warn(catalog, inputs.required(), study, plan);
        population = new Population(
                sql, catalog, rows.units, layout, study, plan, inputs.required().atExposure(), log);
        if (population.exposed() == 0) {
            // No set can be formed, and the warnings about lost rows may say why.
            List<DataAccount.TableAccount> unused = rows.tableAccounts(population.patterns()::withWords);
        }
    }

    /** The units whose exposure starts by the last period. */
    public long exposedCount() {
        return population.exposed();
    }

    /** What became of the rows. It is worked out once, and then also stands among the facts. */
    public DataAccount account() {
        if (account == null) {
            RecordCounts counts = rows.recordCounts(population.patterns()::withWords);
            account = new DataAccount(
                    population.units(),
                    population.observed(),
                    population.patterns().possibleControls(),
                    rows.tableAccounts(population.patterns()::withWords),
                    catalog.account(counts));
            account = account.withCodeMatches(log.codeMatches(study.minCell() > 1));
            AccountFacts.tell(account.tables(), account.definitions(), log);
        }
        return account;
    }
}
