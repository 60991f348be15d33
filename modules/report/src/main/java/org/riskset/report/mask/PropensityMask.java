package org.riskset.report.mask;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.riskset.report.json.JsonObject;

/**
 * Clears the coefficients of a propensity score. Only the balance table shows whether a few people stand behind a term, so
 * a column's terms are published if all its rows there are.
 */
final class PropensityMask {
    private PropensityMask() {}

    /** Call it before rare levels are pooled. */
    static void clear(JsonObject design, Clearance clearance) {
        Map<String, Boolean> published = design.children("balance").stream()
                .collect(Collectors.toMap(
                        row -> row.text("covariate"),
                        row -> clearance.isCleared(row.child("after"), "exposedMean"),
                        Boolean::logicalAnd));
        for (JsonObject definition : design.children("data.definitions")) {
            for (JsonObject model : definition.objects("model")) {
                List<JsonObject> kept = new ArrayList<>();
                Set<String> withheld = new HashSet<>();
                for (JsonObject term : model.children("coefficients")) {
                    if (published.getOrDefault(term.text("covariate"), false)
                            && !clearance.isSmall(model.number("exposed"))) {
                        clearance.clear(term, "estimate");
                        kept.add(term);
                    } else if (withheld.add(term.text("covariate"))) {
                        kept.add(term.put("level", null));
                    }
                }
                model.put("coefficients", kept);
            }
        }
    }
}
