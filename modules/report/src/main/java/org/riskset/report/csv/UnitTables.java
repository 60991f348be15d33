package org.riskset.report.csv;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Design;
import org.riskset.inference.SetDifferences;
import org.riskset.report.json.JsonObject;
import org.riskset.spi.Covariate;

/** The files that name units. They are never masked. */
public final class UnitTables {
    private UnitTables() {}

    public static void matches(Design design, Writer out) throws IOException {
        CsvText csv = new CsvText(out, header(List.of("set", "unit", "exposed", "time", "weight"), design.baseline()));
        int row = 0;
        int number = 0;
        for (Design.MatchedSet set : design.sets()) {
            number++;
            int controls = set.units().size() - 1;
            for (int place = 0; place <= controls; place++, row++) {
                csv.cell(number)
                        .cell(set.units().get(place))
                        .cell(place == 0 ? 1 : 0)
                        .cell(set.time())
                        .cell(set.weight(place));
                cells(csv, design.baseline(), row);
                csv.endRow();
            }
        }
    }

    public static void unmatched(Design design, Writer out) throws IOException {
        CsvText csv = new CsvText(out, List.of("unit", "time", "reason"));
        for (Design.Unmatched unit : design.unmatched()) {
            csv.cell(unit.unit()).cell(unit.time()).cell(unit.reason().code()).endRow();
        }
    }

    /** A set has its number in {@code matches.csv} or, without a design, the id that it has in the matched data. */
    public static void setDifferences(
            List<JsonObject> effects, List<SetDifferences> differences, @Nullable Design design, Writer out)
            throws IOException {
        List<Covariate> covariates =
                differences.isEmpty() ? List.of() : differences.get(0).covariates();
        CsvText csv = new CsvText(
                out,
                header(
                        List.of(
                                "outcome",
                                "window",
                                "set",
                                "unit",
                                "time",
                                "controls",
                                "weight",
                                "exposedResponse",
                                "controlResponse",
                                "difference"),
                        covariates));
        for (int effect = 0; effect < differences.size(); effect++) {
            SetDifferences sets = differences.get(effect);
            Object outcome = effects.get(effect).get("outcome");
            Object window = effects.get(effect).get("window");
            for (int row = 0; row < sets.size(); row++) {
                csv.cell(outcome).cell(window);
                if (design == null) {
                    csv.cell(sets.key(row)).cell(null).cell(null);
                } else {
                    csv.cell(sets.set(row) + 1)
                            .cell(sets.key(row))
                            .cell(design.sets().get(sets.set(row)).time());
                }
                csv.cell(sets.controls(row))
                        .cell(sets.weight(row))
                        .cell(sets.exposedResponse(row))
                        .cell(sets.exposedResponse(row) - sets.difference(row))
                        .cell(sets.difference(row));
                cells(csv, covariates, sets.set(row));
                csv.endRow();
            }
        }
    }

    private static void cells(CsvText csv, List<Covariate> columns, int row) throws IOException {
        for (Covariate column : columns) {
            csv.cell(column.isNumeric() && !column.isBlank(row) ? (Object) column.value(row) : column.label(row));
        }
    }

    private static List<String> header(List<String> fixed, List<Covariate> baseline) {
        List<String> header = new ArrayList<>(fixed);
        for (Covariate column : baseline) {
            String name = column.name();
            while (header.stream().anyMatch(name::equalsIgnoreCase)) {
                name += "_baseline";
            }
            header.add(name);
        }
        return header;
    }
}
