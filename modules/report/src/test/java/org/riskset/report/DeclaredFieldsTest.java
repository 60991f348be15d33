package org.riskset.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.riskset.design.field.MaskingClass.INTERNAL;
import static org.riskset.design.field.MaskingClass.OPEN;
import static org.riskset.design.field.MaskingClass.STATISTIC;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.riskset.design.AddedFields;
import org.riskset.design.field.AddedField;
import org.riskset.design.field.Published;
import org.riskset.report.json.JsonObject;
import org.riskset.report.json.JsonShape;
import org.riskset.report.json.JsonText;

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
    void settingAFieldMakesAnotherValue() {
        assertThat(Newer.BOUNDS.in(PLAIN.added())).isNull();
        assertThat(BOUNDED).isNotEqualTo(PLAIN).isEqualTo(Newer.BOUNDS.set(PLAIN, new Bounds(0.5, 2, 7)));
        assertThat(Newer.BOUNDS.set(BOUNDED, null)).isEqualTo(PLAIN);
    }
}
