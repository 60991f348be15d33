package org.riskset.cli;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.riskset.simulation.power.Power;
import org.riskset.simulation.power.PowerStudy;
import org.riskset.simulation.power.ScanPower;
import org.riskset.spi.Covariate;

/** The results of a power study as text, with a block for each tree and test. */
final class PowerTable {
    private PowerTable() {}

    static List<String> lines(PowerStudy study, List<Power> cells, List<ScanPower> scan) {
        List<String> lines = new ArrayList<>(List.of(
                "The share of " + study.replications()
                        + " replications in which discovery finds effect modification, at alpha = "
                        + Covariate.plain(study.settings().alpha()) + ".",
                "Rows: the effects where (x1, x2) is 00, 01, 10 and 11. Columns: the training share.",
                "rejected: the global test rejects. confirmed: some group differs under both models."));
        String shares = PowerStudy.TRAIN_FRACTIONS.stream()
                .map(share -> String.format(Locale.ROOT, "%5.0f%%", 100 * share))
                .collect(joining());
        by(cells, cell -> cell.tree() + " + " + cell.test()).forEach((methods, block) -> {
            lines.addAll(List.of("", row(methods, " rejected", " confirmed"), row("effects", shares, shares)));
            by(block, cell -> cell.scenario().label())
                    .forEach((effects, row) ->
                            lines.add(row(effects, numbers(row, Power::rejected), numbers(row, Power::confirmed))));
        });
        lines.addAll(List.of(
                "",
                "The scan uses all the sets. found: it reports a difference. named: its first split is on a true modifier.",
                "misnamed: some split is on a covariate that does nothing.",
                "",
                row("scan", " found named misnamed", "").stripTrailing()));
        scan.forEach(row -> lines.add(String.format(
                Locale.ROOT,
                "%-25s %.3f %.3f %.3f",
                row.scenario().label(),
                row.found(),
                row.named(),
                row.misnamed())));
        return lines;
    }

    private static Map<String, List<Power>> by(List<Power> cells, Function<Power, String> key) {
        return cells.stream().collect(groupingBy(key, LinkedHashMap::new, toList()));
    }

    private static String numbers(List<Power> cells, ToDoubleFunction<Power> share) {
        return cells.stream()
                .map(cell -> String.format(Locale.ROOT, " %.3f", share.applyAsDouble(cell)))
                .collect(joining());
    }

    private static String row(String label, String rejected, String confirmed) {
        return String.format(Locale.ROOT, "%-25s%-21s%s", label, rejected, confirmed);
    }
}
