package org.riskset.report.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.riskset.report.json.JsonObject;

/** The account of a study's rows and derived columns. Each table is empty where there is nothing to tell. */
public record DataTables(ReaderLabels labels, JsonObject account) {
    private static final int MOST_CODES = 20;

    /** Every spell and record. A plain panel that is used whole needs no account. */
    public DisplayTable rows() {
        DisplayTable table = DisplayTable.of("What became of the rows", "", List.of("Table", ">Rows"));
        List<JsonObject> tables = account.children("tables");
        if (tables.stream()
                .allMatch(rows ->
                        rows.text("holds").equals("rows") && rows.list("fates").isEmpty())) {
            return table;
        }
        for (JsonObject rows : tables) {
            table.add(rows.text("table"));
            table.add(rows.text("holds") + " in all", Digits.count(rows, "rows"));
            double rest = rows.number("rows");
            for (JsonObject fate : rows.children("fates")) {
                table.add(fate.text("meaning"), Digits.count(fate, "rows"));
                rest -= fate.number("rows");
            }
            table.add("are used as they stand", Digits.count(rest));
        }
        return table;
    }

    /** Each derived column with its codes, and the records that it caught. */
    public DisplayTable definitions() {
        List<JsonObject> definitions = account.children("definitions");
        DisplayTable table = DisplayTable.of(
                "Definitions",
                definitions.stream().anyMatch(DataTables::isFromRecords)
                        ? "Records are those that a definition caught, among the dated ones of known units."
                        : "",
                List.of("Column", "Value", ">Records", ">Units"));
        for (JsonObject definition : definitions) {
            boolean counted = isFromRecords(definition);
            table.add(
                    withName(definition.text("column")),
                    capitalised(definition.text("meaning")) + "." + unusedCodes(definition),
                    counted ? Digits.count(definition, "records") : "",
                    counted ? Digits.count(definition, "units") : "");
        }
        return table.compact();
    }

    /** The coefficients of each propensity score. */
    public DisplayTable propensities() {
        List<JsonObject> scores = account.children("definitions").stream()
                .filter(definition -> definition.has("model"))
                .toList();
        List<String> notes = new ArrayList<>();
        scores.forEach(score -> notes.add(fitted(score)));
        notes.add("A level is compared with its column's first. The terms for the periods are left out.");
        DisplayTable table =
                DisplayTable.of("Propensity score", String.join(" ", notes), List.of("Covariate", ">Log odds ratio"));
        for (JsonObject score : scores) {
            table.add(labels.column(score.text("column")));
            for (JsonObject term : score.children("model.coefficients")) {
                table.add(
                        labels.covariate(term),
                        Digits.showing(Math.abs(term.number("estimate")), 3).format(term, "estimate"));
            }
        }
        return table;
    }

    /** Other definitions refer to a column by its name. */
    private String withName(String column) {
        return labels.column(column).equals(column) ? column : labels.column(column) + " (" + column + ")";
    }

    private String fitted(JsonObject score) {
        JsonObject model = score.child("model");
        return "The model of " + labels.column(score.text("column")) + " was fitted to "
                + Digits.counted(model.number("exposed"), "exposed unit") + " and "
                + Digits.counted(model.number("controls"), "possible control") + ", each counted once for each period"
                + (model.number("sampled") < 1
                        ? " (a sample of " + Digits.percent(model.number("sampled")) + ")."
                        : ".");
    }

    private static boolean isFromRecords(JsonObject definition) {
        return definition.has("records")
                || definition.has("units")
                || (definition.is("masked") && !definition.has("model"));
    }

    private static String unusedCodes(JsonObject definition) {
        List<String> codes = definition.texts("unusedCodes");
        if (codes.isEmpty()) {
            return "";
        }
        return " No code in the data starts with "
                + String.join(", ", codes.subList(0, Math.min(codes.size(), MOST_CODES)))
                + (codes.size() > MOST_CODES ? " or " + Digits.count(codes.size() - MOST_CODES) + " more." : ".");
    }

    /** A definition that starts with a column's name keeps its spelling. */
    private static String capitalised(String meaning) {
        return meaning.matches("(?s)(the|completed) .*")
                ? meaning.substring(0, 1).toUpperCase(Locale.ROOT) + meaning.substring(1)
                : meaning;
    }
}
