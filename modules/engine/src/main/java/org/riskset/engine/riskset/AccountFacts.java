package org.riskset.engine.riskset;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.riskset.design.DataAccount;
import org.riskset.design.DesignSummary;
import org.riskset.engine.column.UnitConditions;
import org.riskset.engine.table.ReadingLog;

/** The account of rows and definitions, as facts for {@code check}. */
public final class AccountFacts {
    private AccountFacts() {}

    /** Says nothing of a plain panel that is used whole. */
    public static void tell(
            List<DataAccount.TableAccount> tables, List<DataAccount.Definition> definitions, ReadingLog log) {
        for (DataAccount.TableAccount table : tables) {
            if (!table.fates().isEmpty() || !table.holds().equals("rows")) {
                log.fact(
                        table.holds() + " " + table.table(),
                        ReadingLog.grouped(table.rows()) + " in all"
                                + (table.fates().isEmpty() ? ", all used as they stand" : "")
                                + table.fates().stream()
                                        .map(fate -> "; " + ReadingLog.grouped(fate.rows()) + " " + fate.meaning())
                                        .collect(Collectors.joining()));
            }
        }
        definitions.forEach(definition -> log.fact("column " + definition.column(), describe(definition)));
    }

    /** What the study asks of its units, and how many exposed units each criterion keeps out. */
    public static void tell(UnitConditions conditions, List<DesignSummary.CriterionLoss> criteria, ReadingLog log) {
        for (int place = 0; place < criteria.size(); place++) {
            log.fact(
                    "eligible: " + criteria.get(place).name(),
                    "at baseline, " + conditions.words(place) + ". It keeps out "
                            + ReadingLog.grouped(criteria.get(place).units()) + (place == 0 ? "" : " more")
                            + " exposed units");
        }
        String having = conditions.controlsHaveWords();
        if (having != null) {
            log.fact("controls", "in the period of exposure, " + having);
        }
    }

    private static String describe(DataAccount.Definition definition) {
        StringBuilder finding = new StringBuilder(definition.meaning());
        Long records = definition.records();
        Long units = definition.units();
        if (records != null && units != null) {
            finding.append(". It caught ")
                    .append(ReadingLog.grouped(records))
                    .append(" records of ")
                    .append(ReadingLog.grouped(units))
                    .append(" units");
        }
        if (!definition.unusedCodes().isEmpty()) {
            finding.append(". No code starts with ").append(ReadingLog.some(definition.unusedCodes()));
        }
        DataAccount.PropensityModel model = definition.model();
        if (model != null) {
            finding.append(". Fitted to ")
                    .append(ReadingLog.grouped(model.exposed()))
                    .append(" exposed and ")
                    .append(ReadingLog.grouped(model.controls()))
                    .append(model.sampled() < 1 ? " sampled controls: " : " controls: ")
                    .append(model.coefficients().stream()
                            .map(term -> term.covariate()
                                    + (term.level() == null ? "" : "=" + term.level())
                                    + String.format(Locale.ROOT, " %.6g", term.estimate()))
                            .collect(Collectors.joining(", ")));
        }
        return finding.toString();
    }
}
