package org.riskset.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.riskset.design.field.MaskingClass.COUNT;
import static org.riskset.design.field.MaskingClass.INTERNAL;
import static org.riskset.design.field.MaskingClass.OPEN;
import static org.riskset.design.field.MaskingClass.PART;
import static org.riskset.design.field.MaskingClass.STATISTIC;

import java.util.BitSet;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.riskset.design.AddedFields;
import org.riskset.design.field.AddedField;
import org.riskset.design.field.Published;
import org.riskset.report.json.JsonObject;
import org.riskset.report.json.JsonShape;
import org.riskset.report.json.JsonText;
import org.riskset.report.mask.Masking;
import org.riskset.report.view.ReportedStudy;

public class DeclaredFieldsTest {
    public record Bounds(
            @Published(value = STATISTIC, csv = 1) double lower,
            @Published(value = STATISTIC, csv = 3) double upper,
            @Published(INTERNAL) int people) {}

    public record Row(
            @Published(value = OPEN, csv = 2) String label,
            @Published(value = STATISTIC, csv = 1) double estimate,
            @AddedField.DeclaredIn(Newer.class) AddedFields added) {}

    public interface Newer {
        @Published(value = STATISTIC, csv = 2)
        AddedField<Row, Bounds> BOUNDS = new AddedField<>("bounds", null);

        @Published(STATISTIC)
        AddedField<Row, List<Bounds>> LEADS = new AddedField<>("leads", List.of());

        @Published(value = OPEN, omitNull = true)
        AddedField<Row, String> NOTE = new AddedField<>("note", null);
    }

    public record Side(
            @Published(STATISTIC) String label,
            @Published(COUNT) int sets,
            @Published(STATISTIC) double estimate,
            @Published(INTERNAL) BitSet members) {}

    public record Split(
            @Published(STATISTIC) double estimate,
            @Published(PART) List<Side> sides) {}

    public record Scan(
            @Published(STATISTIC) double p, @Published(PART) List<Split> splits) {}

    private static final Row PLAIN = new Row("a", 1, AddedField.NONE);
    private static final Row BOUNDED = Newer.BOUNDS.set(PLAIN, new Bounds(0.5, 2, 7));

    @Test
    void addedFieldsAreWrittenLikeComponents() {
        JsonObject row = JsonObject.of(BOUNDED).shapedAs(JsonShape.of(Row.class));
        row.removeUnwritten();
        assertThat(JsonText.write(row)).isEqualToIgnoringWhitespace("""
                {"label": "a", "estimate": 1, "bounds": {"lower": 0.5, "upper": 2}, "leads": []}""");
        assertThat(row.columns()).containsExactly("estimate", "label", "bounds.lower", "bounds.upper");
    }

    @Test
    void newPartsAreShownUnlessTheyDifferByAFewSets() {
        JsonObject results = JsonText.parse("""
                {"design": {"sets": 100, "exposed": 100}, "effects": [{"sets": 100, "estimate": 1}]}""");
        // The scan stands in for a nested value that is declared as a statistic.
        JsonObject scan = JsonObject.of(new Scan(0.01, List.of(cut(50), cut(52), cut(75))));
        results.children("effects").get(0).put("explainedVariation", scan);
        Masking.apply(
                results.shapedAs(JsonShape.of(Results.class)
                        .with("effects.explainedVariation", JsonShape.of(Scan.class))
                        .with("provenance.study", JsonShape.ofPaths(ReportedStudy.KEYS))),
                11,
                List.of());

        assertThat(scan.number("p")).isEqualTo(0.01);
        assertThat(scan.children("splits").stream().map(split -> split.text("estimate")))
                .containsExactly("", "52", "75");
        assertThat(scan.children("splits").stream()
                        .map(split -> split.children("sides").get(0))
                        .map(side -> side.text("label") + side.text("sets")))
                .containsExactly("", "below52", "below75");
    }

    private static Split cut(int at) {
        BitSet below = new BitSet();
        below.set(0, at);
        BitSet above = new BitSet();
        above.set(at, 100);
        return new Split(at, List.of(new Side("below", at, 1, below), new Side("above", 100 - at, 2, above)));
    }

    @Test
    void settingAFieldMakesAnotherValue() {
        assertThat(Newer.BOUNDS.in(PLAIN.added())).isNull();
        assertThat(BOUNDED).isNotEqualTo(PLAIN).isEqualTo(Newer.BOUNDS.set(PLAIN, new Bounds(0.5, 2, 7)));
        assertThat(Newer.BOUNDS.set(BOUNDED, null)).isEqualTo(PLAIN);
    }
}
