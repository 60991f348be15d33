package org.riskset.report.html;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.Answer;
import org.riskset.report.view.Intervals;

/**
 * One effect in the overview, with its drawing's positions in percent of the width. Outcomes have their own units, so
 * each has its own scale; zero lies in the same place for all.
 *
 * @param opensOutcome whether it is its outcome's first row
 * @param opensControls whether it is the first row of the negative controls, which come last
 */
public record OverviewRow(
        Answer answer,
        int chapter,
        boolean opensOutcome,
        boolean opensControls,
        String zero,
        String estimate,
        String lower,
        String upper) {
    /** Of the largest distance from zero, this much is always shown on either side. */
    private static final double LEAST_SIDE = 0.1;

    static List<OverviewRow> of(List<OutcomeChapter> chapters) {
        DoubleSummaryStatistics range = DoubleStream.concat(
                        DoubleStream.of(-LEAST_SIDE, LEAST_SIDE),
                        chapters.stream().flatMapToDouble(chapter -> {
                            double scale = scale(chapter);
                            return values(chapter).map(value -> value / scale);
                        }))
                .summaryStatistics();
        List<OverviewRow> rows = new ArrayList<>();
        for (OutcomeChapter chapter : chapters) {
            double scale = scale(chapter);
            DoubleFunction<String> place = value ->
                    Math.round(40 + 920 * (value / scale - range.getMin()) / (range.getMax() - range.getMin())) / 10.0
                            + "%";
            for (Answer answer : chapter.answers) {
                JsonObject shown = Intervals.leading(answer.effect());
                rows.add(new OverviewRow(
                        answer,
                        chapter.number,
                        answer.equals(chapter.answers.get(0)),
                        answer.isNegativeControl() && rows.stream().noneMatch(row -> row.answer.isNegativeControl()),
                        place.apply(0),
                        shown.has("estimate") ? place.apply(shown.number("estimate")) : "",
                        shown.has("lower") ? place.apply(shown.number("lower")) : "0%",
                        shown.has("upper") ? place.apply(shown.number("upper")) : "100%"));
            }
        }
        return rows;
    }

    /** Whether the interval lacks an end, and so runs off the drawing. */
    public boolean isUnbounded() {
        return lower.equals("0%") || upper.equals("100%");
    }

    private static double scale(OutcomeChapter chapter) {
        return values(chapter).map(Math::abs).filter(size -> size > 0).max().orElse(1);
    }

    private static DoubleStream values(OutcomeChapter chapter) {
        return chapter.answers.stream()
                .map(answer -> Intervals.leading(answer.effect()))
                .flatMapToDouble(
                        shown -> Stream.of("estimate", "lower", "upper").mapToDouble(shown::number))
                .filter(Double::isFinite);
    }
}
