package org.riskset.report.mask;

import java.util.List;
import java.util.Set;
import org.riskset.inference.SetDifferences;
import org.riskset.report.json.JsonObject;

/**
 * Applies {@code report.minCell} to a results document. Each kind of number has a class that clears those that are safe
 * to publish, and every field that none of them clears is masked, unless it is declared open.
 */
public final class Masking {
    private Masking() {}

    public static void apply(JsonObject results, int minCell, List<SetDifferences> differences) {
        if (minCell <= 1) {
            return;
        }
        Clearance clearance = new Clearance(minCell);
        SetsBehind membership =
                differences.isEmpty() ? SetsBehind.assumed(results) : SetsBehind.known(results, differences);
        StatisticMask statistics = new StatisticMask(results, membership, clearance);
        statistics.clearEffects();
        BalanceMask.clear(results.child("design"), statistics::barsBalanceOf, clearance);
        statistics.clearAgainstDesign();
        PropensityMask.clear(results.child("design"), clearance);
        CountMask.clear(results, clearance);
        CharacteristicMask.clear(results.child("design"), clearance);
        DeathMask.clear(results.child("design"), new People(membership.roster(), minCell), clearance);
        Set<String> rareNames = RareLevels.pool(results, clearance);
        WarningMask.apply(results, rareNames, clearance);
        clearance.maskTheRest(results);
    }
}
