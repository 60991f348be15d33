package org.riskset.report.prose;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.Answer;
import org.riskset.report.view.Digits;
import org.riskset.report.view.GroupRows;
import org.riskset.report.view.ReportedStudy;
import org.riskset.report.view.ScanAnswer;

/** The paragraphs of the methods that say how groups were compared. */
record GroupMethods(ReportedStudy study, List<JsonObject> effects, Bibliography works) {
    /** Empty if there was no scan. */
    String scan() {
        if (!hasScan()) {
            return "";
        }
        boolean searched = any(effect -> effect.has("modifiers") && !effect.has("modifiers.skipped"));
        JsonObject file = study.file();
        List<String> covariates = Stream.concat(
                        file.texts("discovery.covariates").stream(), Stream.of(file.text("discovery.within")))
                .filter(column -> !column.isEmpty())
                .distinct()
                .toList();
        String proposers = works.describeAll("group proposer");
        return "To ask for whom an effect was larger, we compared the mean effect in a group of sets with that in the rest. "
                + namedGroups()
                + (searched
                        ? "We scanned all the sets along " + named(covariates)
                                + (proposers.isEmpty()
                                        ? ", cutting each number at its twentieths and setting each level of a category against the rest. "
                                        : ". " + proposers + " ")
                        : "")
                + "So that a covariate which drives everyone's trend would not seem to modify the effect, each comparison was"
                + " adjusted by a regression among the controls, on the covariates and on the group's own indicator. P-values"
                + " and intervals allow for the number of groups, by the largest standardised difference among them when"
                + " the sets' centred differences are shuffled"
                + (effects.size() > 1 ? ", and p-values were multiplied by the number of effects. " : ". ")
                + (searched ? "Where a group differed, we split the sets there and scanned each side again. " : "")
                + (any(effect -> new ScanAnswer(new Answer(study, effect))
                                .found().stream()
                                        .anyMatch(found -> !found.difference()
                                                .children("stress")
                                                .isEmpty()))
                        ? "Differences that were found went through the stress tests that apply to them. "
                        : "")
                + "The size of a difference that is found in this way tends to be overstated.";
    }

    private boolean hasScan() {
        return any(effect -> new ScanAnswer(new Answer(study, effect)).wasRun());
    }

    private String namedGroups() {
        List<String> columns = first(effect -> effect.has("subgroups")).children("subgroups.groups").stream()
                .map(group -> group.text("covariate"))
                .distinct()
                .toList();
        return columns.isEmpty() ? "" : "Groups chosen in advance were the levels of " + named(columns) + ". ";
    }

    /** The named groups and the trees, tested under hidden bias; empty if there are none. */
    String underBias() {
        if (!any(effect ->
                effect.has("subgroups") || !effect.children("discovery").isEmpty())) {
            return "";
        }
        JsonObject file = study.file();
        JsonObject named = first(effect -> effect.has("subgroups")).child("subgroups");
        JsonObject tree = first(effect -> !effect.children("discovery").isEmpty()).children("discovery").stream()
                .findFirst()
                .orElseGet(JsonObject::new);
        StringBuilder text = new StringBuilder(
                hasScan()
                        ? "A second analysis asked how much hidden bias a group's difference withstands. "
                        : namedGroups());
        if (tree.has("using")) {
            text.append("To discover groups " + works.cite(Publication.DISCOVERY) + ", we grew a tree on a random "
                    + Digits.percent(file.number("discovery.trainFraction")).replace(".0%", "%") + " of the sets, from "
                    + named(file.texts("discovery.covariates"))
                    + (file.has("discovery.within")
                            ? ", separately for each level of " + study.labels().column(file.text("discovery.within"))
                            : "")
                    + ", and tested its nodes on the other sets alone. "
                    + works.describe("discovery method", tree.text("using")) + " ");
        }
        JsonObject test = named.has("using") ? named : tree;
        String name = named.has("using") ? named.text("using") : tree.text("test");
        text.append(works.describe("subgroup test", name))
                .append(" Each group was compared with ")
                .append(GroupRows.reference(test))
                .append(
                        !name.equals("submax") || test.text("against").equals("zero")
                                ? ". "
                                : file.text("subgroups.nuisance").equals("no-bias")
                                        ? ", taking the overall effect to be free of hidden bias. "
                                        : ", allowing the same hidden bias in the overall effect. ")
                .append(
                        any(effect -> effect.has("cautious"))
                                        && (file.has("inference.cluster") || file.is("match.reuse"))
                                ? "A confirmed group also needed a cautious interval for its difference that left zero out. "
                                : "")
                .append(
                        any(effect -> effect.has("crossCheck"))
                                ? "A group counted as confirmed only if it differed under the cross-check too. "
                                : "")
                .append(GroupRows.ERROR_RATE);
        if (any(effect -> effect.has("explainedVariation"))) {
            text.append(" We bounded the share of the variation in effects that the covariates explain ")
                    .append(works.cite(Publication.VARIATION))
                    .append('.');
        }
        return text.toString();
    }

    private String named(List<String> columns) {
        return Phrases.and(study.labels().columns(columns));
    }

    private JsonObject first(Predicate<JsonObject> which) {
        return effects.stream().filter(which).findFirst().orElseGet(JsonObject::new);
    }

    private boolean any(Predicate<JsonObject> which) {
        return effects.stream().anyMatch(which);
    }
}
