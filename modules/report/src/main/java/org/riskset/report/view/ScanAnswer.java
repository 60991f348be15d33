package org.riskset.report.view;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.riskset.report.json.JsonObject;

/** What the scan says of one effect: each named group against the rest, and the splits along the discovery covariates. */
public record ScanAnswer(Answer answer) {
    /** False for a study that asks about no groups, and for results stored before there was a scan. */
    public boolean exists() {
        return effect().has("modifiers") || !named().isEmpty() || isMasked();
    }

    /** Whether masking hides some of it, so that no difference shown need not mean none found. */
    public boolean isMasked() {
        JsonObject scan = effect().child("modifiers");
        boolean search = effect().has("modifiers")
                ? !scan.has("skipped")
                        && (!scan.has("adjustedP")
                                || (scan.number("adjustedP") <= answer.study().alpha() && splits().isEmpty()))
                : effect().is("masked") && answer.study().file().has("discovery");
        boolean groups = effect().children("subgroups.groups").stream()
                .anyMatch(group -> group.is("masked") && !group.has("difference"));
        return answer.isJudged() && (search || groups || all().anyMatch(difference -> !isShown(difference)));
    }

    /** Whether some comparison was made and can be read. */
    public boolean wasRun() {
        return effect().has("modifiers.adjustedP") || named().stream().anyMatch(ScanAnswer::isShown);
    }

    /** Each named group's difference from the rest. */
    public List<JsonObject> named() {
        return effect().children("subgroups.groups").stream()
                .flatMap(group -> group.objects("difference").stream())
                .toList();
    }

    /** Parents first. */
    public List<JsonObject> splits() {
        return effect().children("modifiers.splits");
    }

    /** Each once, although both levels of a column with two carry the same difference. */
    public List<FoundDifference> found() {
        Set<List<Object>> claims = new HashSet<>();
        List<FoundDifference> found = new ArrayList<>();
        for (JsonObject difference : all().filter(ScanAnswer::isFinding).toList()) {
            FoundDifference turned = new FoundDifference(answer, difference);
            if (claims.add(turned.claim())) {
                found.add(turned);
            }
        }
        return found;
    }

    /** The parts of each column along which a difference was found. */
    public Map<String, List<JsonObject>> profiles() {
        Map<String, List<JsonObject>> profiles = new LinkedHashMap<>();
        for (JsonObject difference : named()) {
            if (isFinding(difference)) {
                profiles.computeIfAbsent(
                        difference.text("column"),
                        column -> named().stream()
                                .filter(other -> other.text("column").equals(column))
                                .map(other -> other.child("inside"))
                                .toList());
            }
        }
        for (JsonObject along : effect().children("modifiers.columns")) {
            String column = along.text("column");
            if (along.number("adjustedP") <= answer.study().alpha()
                    || splits().stream().anyMatch(split -> split.text("column").equals(column))) {
                profiles.putIfAbsent(column, along.children("profile"));
            }
        }
        profiles.values().removeIf(parts -> parts.stream().noneMatch(part -> part.has("estimate")));
        return profiles;
    }

    /** A side's label, which masking may have taken. */
    public static String label(ReportedStudy study, JsonObject side) {
        return side.has("label") ? study.labels().group(side.text("label")) : "a masked group";
    }

    public static boolean isFinding(JsonObject difference) {
        return isShown(difference) && !difference.text("verdict").equals("inconclusive");
    }

    private static boolean isShown(JsonObject difference) {
        return difference.has("verdict") && difference.has("estimate");
    }

    private Stream<JsonObject> all() {
        return Stream.concat(named().stream(), splits().stream());
    }

    private JsonObject effect() {
        return answer.effect();
    }
}
