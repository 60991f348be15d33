package org.riskset.report.view;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.report.json.JsonObject;
import org.riskset.report.json.JsonText;

/** The resolved study file, as the outputs need it. */
public record ReportedStudy(JsonObject file, String period) {
    /** The keys that the outputs read. A star stands for a name that the user chose. */
    public static final List<String> KEYS = List.of("""
            title seed matched columns.** report.minCell data.where.** data.spell.gap data.spell.minDays data.death
            data.exposure.viaGroup data.exposure.first data.exposure.anticipation
            data.exposure.history data.exposure.washout data.exposure.event inference.laterEnded
            match.from match.using.name match.exact match.balance.* match.caliper.* match.controls match.minControls
            match.maxControls match.lag match.observed match.reuse match.missing
            outcomes.column outcomes.name outcomes.label outcomes.scale outcomes.cap outcomes.where.** windows.*.before windows.*.after
            inference.alpha inference.alternative inference.cluster inference.weights.column inference.laterExposed
            eligible.** match.controlsHave.** labels.** variants.**
            subgroups.nuisance discovery.covariates discovery.trainFraction discovery.within""".split("\\s+"));

    public static ReportedStudy of(JsonObject results) {
        String period = results.text("provenance.period");
        return new ReportedStudy(results.child("provenance.study"), period.isBlank() ? "period" : period);
    }

    public String title() {
        return file.text("title").isBlank() ? "Risk-set matched study" : file.text("title");
    }

    public int minCell() {
        return (int) file.number("report.minCell");
    }

    public boolean matchedElsewhere() {
        return file.has("matched");
    }

    /** The path in {@code match.from}, or empty. */
    public String savedDesign() {
        return file.text("match.from");
    }

    public double alpha() {
        double alpha = file.number("inference.alpha");
        return alpha > 0 ? alpha : 0.05;
    }

    /** Such as {@code 95%}. */
    public String level() {
        return new BigDecimal(100 - 100 * alpha(), new MathContext(10))
                        .stripTrailingZeros()
                        .toPlainString()
                + "%";
    }

    /** {@code greater}, {@code less} or {@code two-sided}. */
    public String alternative() {
        return file.has("inference.alternative") ? file.text("inference.alternative") : "two-sided";
    }

    public String label(JsonObject effect) {
        String label = effect.text(effect.text("label").isBlank() ? "outcome" : "label");
        return label.equals(effect.text("outcome")) ? labels().column(label) : label;
    }

    public String labelOf(JsonObject outcome) {
        String name = outcome.text(outcome.has("name") ? "name" : "column");
        return outcome.has("label") && !outcome.text("label").equals(name)
                ? outcome.text("label")
                : labels().column(name);
    }

    public ReaderLabels labels() {
        return new ReaderLabels(file.child("labels"));
    }

    /** A quantity with the outcome's unit or, failing that, its label. */
    public String axisName(String quantity, JsonObject effect) {
        return quantity + " (" + (unit(effect).isBlank() ? label(effect) : unit(effect)) + ")";
    }

    public String nameWithUnit(JsonObject effect) {
        return labelWithUnit(effect) + (hasSeveralWindows() ? ", " + effect.text("window") : "");
    }

    public Set<String> matchColumns() {
        Set<String> columns = new HashSet<>(file.texts("match.exact"));
        columns.addAll(file.child("match.balance").keys());
        columns.addAll(file.child("match.caliper").keys());
        return columns;
    }

    /** What the outcome is measured in, or empty. */
    public String unit(JsonObject effect) {
        return effect.text("unit");
    }

    public String labelWithUnit(JsonObject effect) {
        return label(effect) + (unit(effect).isBlank() ? "" : " (" + unit(effect) + ")");
    }

    /** The outcome and, where there are several, the window. */
    public String name(JsonObject effect) {
        return label(effect) + (hasSeveralWindows() ? ", " + effect.text("window") : "");
    }

    public boolean hasSeveralWindows() {
        return file.child("windows").keys().size() > 1;
    }

    /** The column behind an effect. Two outcomes can share one. */
    public String column(JsonObject effect) {
        JsonObject outcome = outcome(effect);
        return outcome.has("column") ? outcome.text("column") : effect.text("outcome");
    }

    public JsonObject outcome(JsonObject effect) {
        return file.children("outcomes").stream()
                .filter(outcome ->
                        outcome.text(outcome.has("name") ? "name" : "column").equals(effect.text("outcome")))
                .findFirst()
                .orElseGet(JsonObject::new);
    }

    /** The offsets of an effect's {@code before} or {@code after}; none for data matched elsewhere. */
    public List<Integer> offsets(JsonObject effect, String span) {
        JsonObject windows = file.child("windows");
        List<String> ends = windows.keys().contains(effect.text("window"))
                ? windows.child(effect.text("window")).texts(span)
                : List.of();
        return ends.isEmpty()
                ? List.of()
                : IntStream.rangeClosed(Integer.parseInt(ends.get(0)), Integer.parseInt(ends.get(1)))
                        .boxed()
                        .toList();
    }

    /** What a variant changes, such as "match.maxControls: 1; inference.adjust: [age, sex]". */
    public String changes(String variant) {
        JsonObject changes = file.child("variants").child(variant);
        return changes.keys().stream()
                .map(key -> key + ": " + written(changes.get(key)))
                .collect(Collectors.joining("; "));
    }

    private static String written(@Nullable Object value) {
        if (value instanceof JsonObject keys) {
            return keys.keys().stream()
                    .map(key -> key + ": " + written(keys.get(key)))
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        return value instanceof List<?> items
                ? items.stream().map(ReportedStudy::written).collect(Collectors.joining(", ", "[", "]"))
                : JsonText.scalar(value);
    }

    public boolean hasEpisodes() {
        return file().has("data.exposure.history") || file().has("data.exposure.washout");
    }

    public boolean censors() {
        return file.text("inference.laterExposed").equals("censor");
    }

    /** What the tables call the model that the study chose. */
    public String mainModel(JsonObject effect) {
        boolean normal =
                !effect.has("distribution") || effect.text("distribution").equals("normal");
        return normal && effect.text("sensitivity").equals("rosenbaum") ? "Constant effect" : "Main model";
    }

    /** The same within a sentence. */
    public String mainModelInWords(JsonObject effect) {
        return mainModel(effect).equals("Main model") ? "the main model" : "the constant-effect model";
    }

    /** A period as it is shown: a month needs no day. */
    public String time(String time) {
        return period.equals("month") && time.matches("\\d{4}-\\d\\d-\\d\\d") ? time.substring(0, 7) : time;
    }
}
