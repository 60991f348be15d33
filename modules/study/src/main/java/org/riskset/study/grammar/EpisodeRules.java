package org.riskset.study.grammar;

import java.util.List;
import java.util.stream.Stream;
import org.riskset.study.syntax.StudyNode;
import org.riskset.study.syntax.StudyProblems;

/** Refuses the settings that have no clear meaning beside episodes of exposure, or without them. */
final class EpisodeRules {
    private final StudyProblems problems;

    EpisodeRules(StudyProblems problems) {
        this.problems = problems;
    }

    void check(StudyNode written, StudyNode study) {
        StudyNode exposure = study.get("data").get("exposure");
        List<String> rules =
                Stream.of("history", "washout").filter(exposure::has).toList();
        if (rules.isEmpty()) {
            if (exposure.get("event").textOr("").equals("end")) {
                refuse(
                        exposure,
                        "event",
                        "the end of exposure needs history or washout, to say who is compared. Try history: 1.");
            }
        } else if (rules.size() > 1) {
            refuse(
                    exposure,
                    "washout",
                    "give history or washout, not both. A washout is the history with no exposure.");
        } else if (exposure.has("start")) {
            refuse(
                    exposure,
                    rules.get(0),
                    "a start does not say when exposure ends. Name a column for each period, with indicator or first.");
        } else if (exposure.has("viaGroup")) {
            refuse(
                    exposure,
                    "viaGroup",
                    "this cannot go with " + rules.get(0)
                            + ", since the overlapping episodes of several members give a relative no clear onset. Remove one.");
        } else if (written.get("match").has("reuse")
                && study.get("match").get("reuse").textOr("").equals("false")) {
            problems.add(
                    written.get("match").get("reuse"),
                    "match.reuse",
                    rules.get(0) + " needs reuse, since a unit can stand in several sets. Remove this.");
        }
        StudyNode ended = study.get("inference").get("laterEnded");
        if (ended.textOr("").equals("censor") && (!exposure.has("indicator") || exposure.has("viaGroup"))) {
            problems.add(
                    ended,
                    "inference.laterEnded",
                    "this needs a unit's own indicator under data.exposure, which says how long exposure lasts. "
                            + (exposure.has("first")
                                    ? "With first, a period without an event would count as an end. "
                                    : "")
                            + "Remove this.");
        }
    }

    private void refuse(StudyNode exposure, String key, String reason) {
        problems.add(exposure.get(key), "data.exposure." + key, reason);
    }
}
