package org.riskset.report.view;

import java.util.ArrayList;
import java.util.List;
import org.riskset.report.json.JsonObject;

/** Named groups and the nodes of trees, as rows. */
public final class GroupRows {
    public static final String ERROR_RATE = "The error rate is controlled separately for the named groups and for each"
            + " tree, within one outcome and window.";

    /**
     * A node in its place.
     *
     * @param depth 1 for a child of the root
     */
    public record PlacedNode(JsonObject node, int depth, boolean leaf) {}

    private GroupRows() {}

    /** A tree's nodes, each before its descendants. */
    public static List<PlacedNode> branches(JsonObject tree) {
        List<PlacedNode> branches = new ArrayList<>();
        descend(tree.children("groups"), "", 1, branches);
        return branches;
    }

    private static void descend(List<JsonObject> unplaced, String parent, int depth, List<PlacedNode> branches) {
        List<JsonObject> children = unplaced.stream()
                .filter(node -> node.text("parent").equals(parent))
                .toList();
        unplaced.removeAll(children);
        for (JsonObject child : children) {
            String label = child.text("label");
            boolean leaf =
                    unplaced.stream().noneMatch(node -> node.text("parent").equals(label));
            branches.add(new PlacedNode(child, depth, leaf));
            descend(unplaced, label, depth + 1, branches);
        }
    }

    /** What a group's effect was compared with, for the named groups or a tree. */
    public static String reference(JsonObject test) {
        return test.text("against").equals("zero") ? "zero" : "the overall effect";
    }

    public static String verdict(JsonObject group) {
        if (group.is("confirmed")) {
            return "confirmed";
        } else if (!group.has("differs")) {
            return group.is("masked") && !group.has("estimate") ? "not confirmed" : "not tested";
        }
        boolean bothModels = group.is("differs") && (!group.has("crossCheck") || group.is("crossCheck.differs"));
        return bothModels
                ? "not confirmed by the cautious interval"
                : group.is("differs") ? "not confirmed by the cross-check" : "not confirmed";
    }

    /** A group's Γ belongs to a finding, so one that is not confirmed shows none. */
    public static String gamma(JsonObject group) {
        return group.is("confirmed") ? Digits.gamma(group) : Digits.NONE;
    }

    public static DisplayTable table(ReportedStudy study, String caption, String note) {
        return DisplayTable.of(
                caption,
                note,
                List.of("Group", ">Sets", ">Estimate", ">" + study.level() + " interval", ">Γ", "Difference"));
    }

    public static DisplayTable.TableRow row(String label, JsonObject group, Digits digits) {
        return new DisplayTable.TableRow(
                List.of(
                        label,
                        Digits.count(group, "sets"),
                        digits.format(group, "estimate"),
                        digits.interval(Intervals.leading(group)),
                        gamma(group),
                        verdict(group)),
                group.is("confirmed"));
    }

    /** The row that the groups are compared with: an effect, or the root of a tree. */
    public static DisplayTable.TableRow overall(String label, JsonObject all, String sets, Digits digits) {
        return new DisplayTable.TableRow(
                List.of(
                        label,
                        Digits.count(all, sets),
                        digits.format(all, "estimate"),
                        digits.interval(Intervals.leading(all)),
                        "",
                        ""),
                false);
    }
}
