package org.riskset.report.csv;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.report.folder.FileContent;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.ReportedStudy;

/** The tidy tables. A column has its field's name in {@code results.json}, with a dot for each level of nesting. */
public final class AggregateTables {
    private static final String OF_EFFECT = "outcome window";
    private static final String OF_GROUP = OF_EFFECT + " source within";

    private final JsonObject results;

    public AggregateTables(JsonObject results) {
        this.results = results;
    }

    /** Each file by its name. A design alone has only its balance. */
    public Map<String, FileContent> files() {
        Map<String, FileContent> files = new LinkedHashMap<>();
        files.put("balance.csv", out -> table(out, columns(OF_GROUP + " label", "design.balance"), balance()));
        if (!results.children("effects").isEmpty()) {
            files.put(
                    "effects.csv", out -> table(out, results.child("effects").columns(), results.children("effects")));
            files.put("subgroups.csv", out -> table(out, columns(OF_GROUP, "effects.subgroups.groups"), groups()));
            files.put("event-time.csv", out -> ofEachEffect(out, "leads", "eventTime"));
            files.put("sensitivity.csv", out -> ofEachEffect(out, "byGamma"));
        }
        if (results.children("effects").stream().anyMatch(effect -> effect.has("headline"))) {
            files.put("stress.csv", out -> ofEachEffect(out, "stress"));
            files.put("cohorts.csv", out -> ofEachEffect(out, "byCohort"));
            files.put(
                    "event-time-covariance.csv",
                    out -> table(
                            out, List.of("outcome", "window", "offset", "otherOffset", "covariance"), covariances()));
        }
        if (results.children("effects").stream().anyMatch(effect -> effect.has("trendBounds"))) {
            files.put("trend-bounds.csv", out -> ofEachEffect(out, "trendBounds.byM"));
        }
        if (results.children("effects").stream().anyMatch(effect -> effect.has("modifiers"))) {
            files.put("modifiers.csv", out -> ofEachEffect(out, "modifiers.splits"));
            files.put(
                    "modifier-profiles.csv",
                    out -> table(
                            out,
                            columns(OF_EFFECT + " column p adjustedP", "effects.modifiers.columns.profile"),
                            profiles()));
        }
        if (results.has("variants")) {
            List<JsonObject> rows = new ArrayList<>();
            results.children("variants")
                    .forEach(variant -> rows.addAll(
                            under(new JsonObject().put("variant", variant.get("name")), variant.children("effects"))));
            files.put("variants.csv", out -> table(out, columns("variant", "effects"), rows));
        }
        return files;
    }

    /** The columns that say whose a row is, and then those that are declared for the objects at a path. */
    private List<String> columns(String context, String path) {
        return Stream.concat(Stream.of(context.split(" ")), results.child(path).columns().stream())
                .toList();
    }

    private void table(Writer out, List<String> columns, List<JsonObject> rows) throws IOException {
        boolean masking = ReportedStudy.of(results).minCell() > 1;
        List<String> header = new ArrayList<>(columns);
        if (masking) {
            header.add("masked");
        }
        CsvText csv = new CsvText(out, header);
        for (JsonObject row : rows) {
            for (String column : columns) {
                csv.cell(row.get(column));
            }
            if (masking) {
                csv.cell(row.is("masked"));
            }
            csv.endRow();
        }
    }

    private void ofEachEffect(Writer out, String... lists) throws IOException {
        List<JsonObject> rows = new ArrayList<>();
        for (JsonObject effect : results.children("effects")) {
            for (String list : lists) {
                rows.addAll(under(keys(effect, "outcome", "window"), effect.children(list)));
            }
        }
        table(out, columns(OF_EFFECT, "effects." + lists[0]), rows);
    }

    private List<JsonObject> profiles() {
        List<JsonObject> rows = new ArrayList<>();
        for (JsonObject effect : results.children("effects")) {
            for (JsonObject column : effect.children("modifiers.columns")) {
                rows.addAll(under(
                        keys(effect, "outcome", "window").putAll(keys(column, "column", "p", "adjustedP")),
                        column.children("profile")));
            }
        }
        return rows;
    }

    /** The covariance of two places among an effect's leads and then its offsets. */
    private static @Nullable Object covariance(JsonObject effect, int one, int other) {
        int leads = effect.list("leads").size();
        if (one >= leads && other >= leads) {
            return entry(effect.list("eventTimeCovariance"), one - leads, other - leads);
        }
        return one < leads
                ? entry(effect.list("leadCovariance"), one, other)
                : entry(effect.list("leadCovariance"), other, one);
    }

    private static @Nullable Object entry(List<?> matrix, int row, int column) {
        return row < matrix.size() && matrix.get(row) instanceof List<?> line && column < line.size()
                ? line.get(column)
                : null;
    }

    private List<JsonObject> covariances() {
        List<JsonObject> rows = new ArrayList<>();
        for (JsonObject effect : results.children("effects")) {
            List<JsonObject> offsets = effect.children("leads");
            offsets.addAll(effect.children("eventTime"));
            for (int i = 0;
                    i < offsets.size() && !effect.list("eventTimeCovariance").isEmpty();
                    i++) {
                for (int j = 0; j < offsets.size(); j++) {
                    Object value = covariance(effect, i, j);
                    rows.add(keys(effect, "outcome", "window")
                            .put("offset", offsets.get(i).get("offset"))
                            .put("otherOffset", offsets.get(j).get("offset"))
                            .put("covariance", value)
                            .put(
                                    "masked",
                                    value == null
                                            && (offsets.get(i).is("masked")
                                                    || offsets.get(j).is("masked"))));
                }
            }
        }
        return rows;
    }

    private List<JsonObject> groups() {
        List<JsonObject> rows = new ArrayList<>();
        for (JsonObject effect : results.children("effects")) {
            JsonObject context = keys(effect, "outcome", "window");
            rows.addAll(
                    under(context.put("source", "subgroups").put("within", null), effect.children("subgroups.groups")));
            for (JsonObject tree : effect.children("discovery")) {
                context.put("source", "discovery").put("within", tree.get("within"));
                rows.addAll(under(context, tree.children("groups")));
            }
        }
        return rows;
    }

    private List<JsonObject> balance() {
        JsonObject ofNoGroup = keys(new JsonObject(), "outcome", "window", "within", "label");
        List<JsonObject> rows = under(ofNoGroup.put("source", "design"), results.children("design.balance"));
        for (JsonObject group : groups()) {
            rows.addAll(
                    under(keys(group, "outcome", "window", "source", "within", "label"), group.children("balance")));
        }
        return rows;
    }

    private static JsonObject keys(JsonObject from, String... keys) {
        JsonObject context = new JsonObject();
        for (String key : keys) {
            context.put(key, from.get(key));
        }
        return context;
    }

    private static List<JsonObject> under(JsonObject context, List<JsonObject> items) {
        List<JsonObject> rows = new ArrayList<>();
        items.forEach(item -> rows.add(item.copy().putAll(context)));
        return rows;
    }
}
