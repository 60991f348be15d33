package org.riskset.report.view;

import java.util.List;
import org.riskset.report.json.JsonObject;

/** A difference that the scan found, turned so that the side with the larger effect comes first. */
public record FoundDifference(Answer answer, JsonObject difference) {
    /** Whether the effect is downwards on the side where it is larger. */
    public boolean isDecrease() {
        double both = difference.number("inside.estimate") + difference.number("outside.estimate");
        return (Double.isNaN(both) ? answer.effect().number("estimate") : both) < 0;
    }

    public JsonObject larger() {
        return difference.child(isInsideLarger() ? "inside" : "outside");
    }

    public JsonObject smaller() {
        return difference.child(isInsideLarger() ? "outside" : "inside");
    }

    /** The same for all differences that say the same of the same two groups. */
    public List<Object> claim() {
        return List.of(isDecrease(), larger().text("label"), smaller().text("label"));
    }

    /** The estimate and its interval, with the sign that makes the estimate positive. */
    public JsonObject size() {
        boolean turned = difference.number("estimate") < 0;
        JsonObject size = new JsonObject().put("estimate", Math.abs(difference.number("estimate")));
        for (String end : List.of("lower", "upper")) {
            if (difference.has(end)) {
                size.put(turned == end.equals("lower") ? "upper" : "lower", (turned ? -1 : 1) * difference.number(end));
            }
        }
        return size;
    }

    public String verdict() {
        return difference.text("verdict");
    }

    /** Whether the two sides' changes could be the same in proportion to their levels. */
    public boolean couldBeProportional() {
        return difference.has("ratio.estimate")
                && !(difference.number("ratio.lower") > 1 || difference.number("ratio.upper") < 1);
    }

    /** Whether the side that changed by more clearly changed by less in proportion. */
    public boolean reversesInProportion() {
        return difference.number("estimate") > 0
                ? difference.number("ratio.upper") < 1
                : difference.number("ratio.lower") > 1;
    }

    private boolean isInsideLarger() {
        return difference.number("estimate") < 0 == isDecrease();
    }
}
