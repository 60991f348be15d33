package org.riskset.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;

import gg.jte.html.OwaspHtmlTemplateOutput;
import gg.jte.output.StringOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.riskset.report.figure.DesignFigures;
import org.riskset.report.figure.EpisodeFigure;
import org.riskset.report.figure.Figure;
import org.riskset.report.figure.FlowDiagram;
import org.riskset.report.figure.VariantFigure;
import org.riskset.report.folder.FileContent;
import org.riskset.report.html.generated.JtereportGenerated;
import org.riskset.report.json.JsonObject;
import org.riskset.report.json.JsonText;
import org.riskset.report.prose.Diagnostic;
import org.riskset.report.prose.MethodsText;
import org.riskset.report.prose.StudySummary;
import org.riskset.report.prose.VariantSummary;
import org.riskset.report.text.LatexTable;
import org.riskset.report.text.WordDocument;
import org.riskset.report.view.Answer;
import org.riskset.report.view.AttritionPhrases;
import org.riskset.report.view.BalanceRows;
import org.riskset.report.view.DataTables;
import org.riskset.report.view.Digits;
import org.riskset.report.view.DisplayTable;
import org.riskset.report.view.EffectTables;
import org.riskset.report.view.GroupTables;
import org.riskset.report.view.ReportedStudy;
import org.riskset.report.view.ScanTables;
import org.riskset.report.view.TableOne;
import org.riskset.report.view.VariantTable;

/** What the templates lay out: {@code report.html}, whose figures and main tables are also files of their own. */
public final class ReportPage {
    public final ReportedStudy study;
    public final JsonObject results;
    public final EffectTables tables;
    public final DataTables data;
    public final VariantTable variants;
    public final List<Figure> variantFigures = new ArrayList<>();
    public final DisplayTable tableOne;
    public final DisplayTable balance;
    public final DisplayTable unmatched;
    public final List<Figure> designFigures = new ArrayList<>();
    public final List<Figure> balanceFigures = new ArrayList<>();
    public final List<OutcomeChapter> outcomes = new ArrayList<>();

    private final FigureFiles figures = new FigureFiles();

    public ReportPage(JsonObject results) {
        this.results = results;
        study = ReportedStudy.of(results);
        tables = new EffectTables(study, results.children("effects"));
        JsonObject design = results.child("design");
        data = new DataTables(study.labels(), design.child("data"));
        tableOne = new TableOne(study, design).table();
        balance = BalanceRows.table(study.labels(), design);
        unmatched = BalanceRows.unmatched(study.labels(), design.children("balance"));
        DesignFigures drawings = new DesignFigures(study, design);
        if (!study.matchedElsewhere()) {
            designFigures.add(figures.add("attrition", FlowDiagram.of(design)));
        }
        JsonObject sizes = design.child("setsByControls");
        if (sizes.keys().stream().anyMatch(sizes::has)) {
            designFigures.add(figures.add("set-sizes", drawings.setSizes()));
        }
        if (!design.children("byPeriod").isEmpty()) {
            designFigures.add(figures.add("exposures", drawings.byPeriod()));
        }
        if (design.has("episodes.courses.units")) {
            designFigures.add(figures.add("episodes", EpisodeFigure.of(study, design.child("episodes.courses"))));
        }
        if (!balance.rows().isEmpty()) {
            balanceFigures.add(figures.add("balance", drawings.balance()));
        }
        variants = new VariantTable(results);
        if (!variants.comparisons().isEmpty()) {
            variantFigures.add(figures.add("variants", VariantFigure.of(variants)));
        }
        Map<String, List<JsonObject>> byOutcome = new LinkedHashMap<>();
        List<Answer> answers = Answer.all(study, tables.effects());
        answers.stream()
                .sorted(Comparator.comparing(Answer::isNegativeControl))
                .forEach(answer -> byOutcome
                        .computeIfAbsent(answer.effect().text("outcome"), name -> new ArrayList<>())
                        .add(answer.effect()));
        for (List<JsonObject> effects : byOutcome.values()) {
            int family = (int) answers.stream()
                    .filter(answer ->
                            answer.effect().text("role").equals(effects.get(0).text("role")))
                    .count();
            outcomes.add(new OutcomeChapter(study, effects, family, outcomes.size() + 1, figures));
        }
    }

    /** The page, the figures and the tables, by their paths. */
    public Map<String, FileContent> files() {
        Map<String, FileContent> files = new LinkedHashMap<>();
        figures.all()
                .forEach(figure -> files.put(
                        figure.file(), out -> out.write("<!-- Written by Riskset. -->\n" + figure.svg() + "\n")));
        GroupTables groups = new GroupTables(study, tables.effects());
        Map<String, DisplayTable> latex = new LinkedHashMap<>();
        latex.put("table1", tableOne);
        latex.put("balance", balance);
        latex.put("effects", tables.main());
        latex.put("negative-controls", tables.negativeControls());
        latex.put("drift", tables.drift());
        latex.put("differences", differences());
        latex.put("variants", variants.table());
        latex.put("models", tables.models());
        latex.put("stress", tables.stress());
        latex.put("unmatched", unmatched);
        latex.put("rows", data.rows());
        latex.put("definitions", data.definitions());
        latex.put("propensity", data.propensities());
        latex.put("means", tables.means());
        latex.put("placebo", tables.placebo());
        latex.put("instrumented", tables.instrumented());
        latex.put("subgroups", groups.named("Effects in the named groups", true));
        latex.put("discovery", groups.discovered());
        latex.put("explained-variation", tables.explainedVariation());
        latex.forEach((name, table) -> {
            if (!table.rows().isEmpty()) {
                files.put("tables/" + name + ".tex", out -> out.write(LatexTable.of(table, name)));
            }
        });
        files.put("report.html", out -> out.write(html()));
        return files;
    }

    /** What a paper needs: its main tables, and the drafted methods. */
    public WordDocument word() {
        WordDocument word = new WordDocument(study.title());
        List.of(
                        tableOne,
                        tables.main(),
                        tables.negativeControls(),
                        differences(),
                        new GroupTables(study, tables.effects()).named("Effects in the named groups", true),
                        variants.table(),
                        data.definitions())
                .forEach(word::table);
        MethodsText methods = methods();
        word.heading("Methods");
        methods.paragraphs().forEach(word::paragraph);
        word.heading("References");
        methods.references().forEach(word::paragraph);
        return word;
    }

    private DisplayTable differences() {
        return new ScanTables(study, tables.effects()).differences("For whom the effect was larger", true);
    }

    @SuppressWarnings("NullAway") // jte takes null for no interceptor.
    public String html() {
        StringOutput html = new StringOutput(1 << 16);
        JtereportGenerated.render(new OwaspHtmlTemplateOutput(html), null, this);
        return html.toString().strip() + "\n";
    }

    public String summary() {
        return AttritionPhrases.summary(results.child("design"));
    }

    public String followUp() {
        return AttritionPhrases.followUp(results.child("design"));
    }

    public List<Diagnostic> checks() {
        List<Diagnostic> checks = Diagnostic.all(study, results);
        checks.addAll(Diagnostic.stressTests(study, tables.effects()));
        return checks;
    }

    /** The names of the checks that gave a caution, but for those that the findings speak of themselves. */
    public String failedChecks() {
        return Diagnostic.all(study, results).stream()
                .filter(check -> check.verdict() == Diagnostic.Grade.CAUTION
                        && !check.name().equals(Diagnostic.PLACEBO))
                .map(check -> check.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(", "));
    }

    public List<OverviewRow> overview() {
        return OverviewRow.of(outcomes);
    }

    public StudySummary studySummary() {
        return new StudySummary(study, tables.effects());
    }

    public String variantSummary() {
        return VariantSummary.of(variants);
    }

    public MethodsText methods() {
        return new MethodsText(study, results);
    }

    public boolean hasScan() {
        return outcomes.stream().anyMatch(outcome -> !outcome.forWhom.isEmpty());
    }

    /** Whether some effect has a field that is true, or is there and not an empty list. */
    public boolean anyEffectHas(String key) {
        return tables.effects().stream()
                .map(effect -> effect.get(key))
                .anyMatch(value -> value != null && !value.equals(false) && !value.equals(List.of()));
    }

    public boolean hasGroups() {
        return outcomes.stream().anyMatch(OutcomeChapter::hasGroups);
    }

    /** The messages under each code. */
    public Map<String, List<String>> warnings() {
        Map<String, List<String>> warnings = new LinkedHashMap<>();
        for (JsonObject warning : results.children("warnings")) {
            warnings.computeIfAbsent(warning.text("code"), code -> new ArrayList<>())
                    .add(warning.text("message"));
        }
        return warnings;
    }

    public DisplayTable inputs() {
        DisplayTable table = DisplayTable.of("Data", "", List.of("File", ">Rows"));
        results.children("provenance.inputs")
                .forEach(input -> table.add(input.text("path"), Digits.count(input, "rows")));
        return table;
    }

    public DisplayTable plugins() {
        DisplayTable table = DisplayTable.of("Plugins", "", List.of("Extension point", "Method", "Version"));
        // Unequal weights put weak-null in place of the model that the study names.
        boolean replaced = !tables.effects().isEmpty()
                && tables.effects().stream().allMatch(effect -> effect.is("unequalWeights"));
        results.children("provenance.plugins").stream()
                .filter(plugin -> !replaced
                        || !plugin.text("extensionPoint").equalsIgnoreCase("sensitivity model")
                        || plugin.text("name").equals("weak-null"))
                .forEach(plugin ->
                        table.add(plugin.text("extensionPoint"), plugin.text("name"), plugin.text("version")));
        return table;
    }

    public String studyFile() {
        return JsonText.writeYaml(study.file());
    }

    public String style(String file) {
        try (InputStream in = Objects.requireNonNull(ReportPage.class.getResourceAsStream(file))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
