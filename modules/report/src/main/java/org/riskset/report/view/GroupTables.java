package org.riskset.report.view;

import java.util.ArrayList;
import java.util.List;
import org.riskset.report.json.JsonObject;

/** The named groups and the trees of some effects. */
public record GroupTables(ReportedStudy study, List<JsonObject> effects) {
    public DisplayTable named(String caption, boolean withNote) {
        DisplayTable table = table(caption, withNote);
        for (JsonObject effect : effects) {
            if (effect.has("subgroups")) {
                if (effects.size() > 1) {
                    table.add(study.nameWithUnit(effect));
                }
                add(table, GroupRows.overall("All sets", effect, "sets", Digits.of(effect)), effect, effect);
                groups(table, effect, effect.child("subgroups"));
            }
        }
        return table.compact();
    }

    public DisplayTable discovered() {
        DisplayTable table = table("Effects in the groups that the trees proposed, on the testing sets", true);
        for (JsonObject effect : effects) {
            for (JsonObject tree : effect.children("discovery")) {
                if (!tree.children("groups").isEmpty()) {
                    table.add(study.nameWithUnit(effect)
                            + (tree.has("within") ? ", " + study.labels().group(tree.text("within")) : ""));
                    add(
                            table,
                            GroupRows.overall("All testing sets", tree, "testingSets", Digits.of(effect)),
                            tree,
                            effect);
                    groups(table, effect, tree);
                }
            }
        }
        return table.compact();
    }

    private DisplayTable table(String caption, boolean withNote) {
        DisplayTable basic = GroupRows.table(
                study,
                caption,
                withNote
                        ? "Intervals are not adjusted for the number of groups, but the test of a difference is. "
                                + GroupRows.ERROR_RATE + " Imbalance is the group's largest standardised difference."
                        : "");
        List<DisplayTable.TableColumn> columns = new ArrayList<>(basic.columns());
        columns.add(
                columns.size() - 2,
                new DisplayTable.TableColumn(
                        effects.stream()
                                .filter(effect -> effect.has("cautious"))
                                .findFirst()
                                .map(study::mainModel)
                                .orElse("Cross-check interval"),
                        true));
        columns.add(columns.size() - 2, new DisplayTable.TableColumn("Imbalance", true));
        return new DisplayTable(caption, columns, basic.rows(), basic.note());
    }

    private void groups(DisplayTable table, JsonObject effect, JsonObject test) {
        for (JsonObject group : test.children("groups")) {
            add(
                    table,
                    GroupRows.row(study.labels().group(group.text("label")), group, Digits.of(effect)),
                    group,
                    effect);
        }
    }

    private static void add(DisplayTable table, DisplayTable.TableRow row, JsonObject group, JsonObject effect) {
        double imbalance =
                group.knows("balance") ? BalanceRows.size(BalanceRows.worst(group.children("balance"))) : Double.NaN;
        List<String> cells = new ArrayList<>(row.cells());
        cells.add(
                cells.size() - 2,
                effect.has("cautious")
                        ? Digits.of(effect).interval(group)
                        : Digits.of(effect).crossCheck(group));
        cells.add(cells.size() - 2, Double.isNaN(imbalance) ? "" : BalanceRows.difference(imbalance));
        table.rows().add(new DisplayTable.TableRow(cells, row.strong()));
    }
}
