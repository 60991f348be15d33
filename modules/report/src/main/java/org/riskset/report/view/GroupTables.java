package org.riskset.report.view;

import java.util.ArrayList;
import java.util.List;
import org.riskset.report.json.Node;

/** The named groups and the trees of some effects. */
public record GroupTables(Study study, List<Node> effects) {
    public Table named(String caption, boolean withNote) {
        Table table = table(caption, withNote);
        for (Node effect : effects) {
            if (effect.has("subgroups")) {
                if (effects.size() > 1) {
                    table.add(study.nameWithUnit(effect));
                }
                add(table, Groups.overall("All sets", effect, "sets", Digits.of(effect)), effect, effect);
                groups(table, effect, effect.child("subgroups"));
            }
        }
        return table.compact();
    }

    public Table discovered() {
        Table table = table("Effects in the groups that the trees proposed, on the testing sets", true);
        for (Node effect : effects) {
            for (Node tree : effect.children("discovery")) {
                if (!tree.children("groups").isEmpty()) {
                    table.add(study.nameWithUnit(effect)
                            + (tree.has("within") ? ", " + Groups.readable(tree.text("within")) : ""));
                    add(
                            table,
                            Groups.overall("All testing sets", tree, "testingSets", Digits.of(effect)),
                            tree,
                            effect);
                    groups(table, effect, tree);
                }
            }
        }
        return table.compact();
    }

    private Table table(String caption, boolean withNote) {
        Table basic = Groups.table(
                study,
                caption,
                withNote
                        ? "Intervals are not adjusted for the number of groups, but the test of a difference is. "
                                + Groups.ERROR_RATE + " Imbalance is the group's largest standardised difference."
                        : "");
        List<Table.Column> columns = new ArrayList<>(basic.columns());
        columns.add(columns.size() - 2, new Table.Column("Cross-check interval", true));
        columns.add(columns.size() - 2, new Table.Column("Imbalance", true));
        return new Table(caption, columns, basic.rows(), basic.note());
    }

    private static void groups(Table table, Node effect, Node test) {
        for (Node group : test.children("groups")) {
            add(table, Groups.row(Groups.readable(group.text("label")), group, Digits.of(effect)), group, effect);
        }
    }

    private static void add(Table table, Table.Row row, Node group, Node effect) {
        double imbalance = Balance.size(Balance.worst(group.children("balance")));
        List<String> cells = new ArrayList<>(row.cells());
        cells.add(cells.size() - 2, Digits.of(effect).crossCheck(group));
        cells.add(cells.size() - 2, Double.isNaN(imbalance) ? "" : Balance.difference(imbalance));
        table.rows().add(new Table.Row(cells, row.strong()));
    }
}
