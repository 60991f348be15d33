package org.riskset.report.html;

import java.util.ArrayList;
import java.util.List;
import org.riskset.report.figure.EffectFigures;
import org.riskset.report.figure.Figure;
import org.riskset.report.figure.GroupFigures;
import org.riskset.report.figure.HeadlineFigures;
import org.riskset.report.figure.ScanFigures;
import org.riskset.report.figure.TimeFigures;
import org.riskset.report.json.JsonObject;
import org.riskset.report.json.JsonText;
import org.riskset.report.prose.EffectSentences;
import org.riskset.report.prose.ForWhom;
import org.riskset.report.prose.Phrases;
import org.riskset.report.view.Answer;
import org.riskset.report.view.DisplayTable;
import org.riskset.report.view.EffectTables;
import org.riskset.report.view.GroupTables;
import org.riskset.report.view.ReportedStudy;
import org.riskset.report.view.ScanAnswer;
import org.riskset.report.view.ScanTables;

/** One outcome's part of the page. Figures of one kind follow each other, so that its windows stand side by side. */
public final class OutcomeChapter {
    public final int number;
    public final String label;
    public final String condition;
    public final List<Answer> answers;
    public final List<EffectPart> parts = new ArrayList<>();
    public final List<Figure> effectFigures = new ArrayList<>();
    public final List<DisplayTable> biasTables = new ArrayList<>();
    public final List<String> forWhom;
    public final DisplayTable differences;
    public final List<Figure> scanFigures = new ArrayList<>();
    public final List<Figure> forests = new ArrayList<>();
    public final DisplayTable namedGroups;
    public final List<Figure> trees = new ArrayList<>();

    /** One effect's sentences, and the figure beside them if it has one. */
    public record EffectPart(EffectSentences sentences, List<Figure> figures) {}

    OutcomeChapter(ReportedStudy study, List<JsonObject> effects, int effectsInStudy, int number, FigureFiles figures) {
        answers = Answer.all(study, effects);
        this.number = number;
        label = study.label(effects.get(0));
        condition = Phrases.condition(study, study.outcome(effects.get(0)));
        namedGroups =
                new GroupTables(study, effects).named(study.labelWithUnit(effects.get(0)) + ": named groups", false);
        forWhom = new ForWhom(answers).inFull();
        differences = new ScanTables(study, effects).differences(label + ": each group against the rest", false);
        List<Figure> underDrift = new ArrayList<>();
        List<Figure> overTime = new ArrayList<>();
        List<Figure> underBias = new ArrayList<>();
        List<Figure> byCohort = new ArrayList<>();
        for (Answer answer : answers) {
            JsonObject effect = answer.effect();
            String name = " " + effect.text("outcome") + " " + effect.text("window");
            HeadlineFigures comparisons = new HeadlineFigures(answer);
            parts.add(new EffectPart(
                    new EffectSentences(answer, effectsInStudy),
                    effect.has("estimate") && effect.has("cautious")
                            ? List.of(figures.add("headline" + name, comparisons.stress()))
                            : List.of()));
            if (effect.children("byCohort").stream()
                            .filter(cohort -> cohort.has("estimate"))
                            .count()
                    > 1) {
                byCohort.add(figures.add("cohorts" + name, comparisons.byCohort()));
            }
            EffectFigures drawings = new EffectFigures(study, effect);
            TimeFigures series = new TimeFigures(study, effect);
            if (effect.children("eventTime").stream().anyMatch(time -> time.has("exposedMean"))
                    && effects.stream().noneMatch(other -> extendsSeries(other, effect))) {
                effectFigures.add(figures.add("means" + name, series.means()));
                overTime.add(figures.add("effect" + name, series.overTime()));
            }
            if (effect.children("trendBounds.byM").stream().anyMatch(bound -> bound.has("lower"))) {
                underDrift.add(figures.add("drift" + name, drawings.underDrift()));
            }
            if (effect.has("estimate") && !effect.children("byGamma").isEmpty()) {
                underBias.add(figures.add("sensitivity" + name, drawings.underBias()));
                biasTables.add(new EffectTables(study, effects).underBias(effect));
            }
            drawScan(answer, name, figures);
            GroupFigures groups = new GroupFigures(study, effect);
            if (!effect.children("subgroups.groups").isEmpty()) {
                forests.add(figures.add("groups" + name, groups.forest()));
            }
            for (JsonObject tree : effect.children("discovery")) {
                String treeName = name + " " + tree.text("within");
                if (!tree.children("groups").isEmpty()) {
                    trees.add(figures.add("tree" + treeName, groups.tree(tree)));
                    if (tree.children("groups").stream()
                            .anyMatch(node -> !node.children("balance").isEmpty())) {
                        trees.add(figures.add("leaves" + treeName, groups.leafBalance(tree)));
                    }
                }
            }
        }
        effectFigures.addAll(overTime);
        effectFigures.addAll(byCohort);
        effectFigures.addAll(underDrift);
        effectFigures.addAll(underBias);
    }

    private void drawScan(Answer answer, String name, FigureFiles figures) {
        ScanAnswer scan = new ScanAnswer(answer);
        ScanFigures drawings = new ScanFigures(answer);
        scan.profiles()
                .forEach((column, sides) ->
                        scanFigures.add(figures.add("by " + column + name, drawings.along(column, sides))));
        if (!scan.splits().isEmpty()) {
            scanFigures.add(figures.add("scan" + name, drawings.tree()));
        }
    }

    /** Two windows with one {@code before} share a series, which is drawn once, at its longest. */
    private static boolean extendsSeries(JsonObject longer, JsonObject shorter) {
        List<String> whole = points(longer);
        List<String> part = points(shorter);
        return whole.size() > part.size() && whole.subList(0, part.size()).equals(part);
    }

    /** Without the simultaneous band, which widens with the series. */
    private static List<String> points(JsonObject effect) {
        return TimeFigures.times(effect).stream()
                .map(time -> JsonText.write(time.copy().put("simultaneous", null)))
                .toList();
    }

    public boolean isNegativeControl() {
        return answers.get(0).isNegativeControl();
    }

    public boolean hasGroups() {
        return parts.stream().anyMatch(part -> !part.sentences().groups().isEmpty());
    }
}
