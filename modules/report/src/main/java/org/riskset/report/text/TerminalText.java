package org.riskset.report.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.riskset.report.json.JsonObject;
import org.riskset.report.prose.Diagnostic;
import org.riskset.report.prose.StudySummary;
import org.riskset.report.prose.VariantSummary;
import org.riskset.report.view.AttritionPhrases;
import org.riskset.report.view.BalanceRows;
import org.riskset.report.view.Digits;
import org.riskset.report.view.DisplayTable;
import org.riskset.report.view.EffectTables;
import org.riskset.report.view.ReportedStudy;
import org.riskset.report.view.VariantTable;

/** The results as plain lines. */
public final class TerminalText {
    private static final int WIDTH = 100;
    private static final int LONGEST_NAME = 44;

    private final JsonObject results;
    private final ReportedStudy study;
    private final StringBuilder text = new StringBuilder();

    public TerminalText(JsonObject results) {
        this.results = results;
        study = ReportedStudy.of(results);
    }

    public String text() {
        paragraph(study.title());
        design(results.child("design"));
        List<JsonObject> effects = results.children("effects");
        if (!effects.isEmpty()) {
            StudySummary summary = new StudySummary(study, effects);
            headlines(effects, summary.detectable());
            threats(summary);
            String variants = VariantSummary.of(new VariantTable(results));
            if (!variants.isEmpty()) {
                paragraph(variants);
            }
            forWhom(summary.forWhom());
        }
        return text.substring(1);
    }

    private void headlines(List<JsonObject> effects, String detectable) {
        List<DisplayTable> tables = new EffectTables(study, effects)
                .brief().stream().filter(table -> !table.rows().isEmpty()).toList();
        for (DisplayTable table : tables) {
            line("");
            table(table);
        }
        paragraph(tables.get(0).note() + " " + detectable);
    }

    private void threats(StudySummary summary) {
        summary.cautions().forEach(caution -> paragraph(caution.heading() + " " + caution.text()));
        List<String> threats = new ArrayList<>(summary.threats());
        Diagnostic.untestedLaterExposure(study, results).ifPresent(threats::add);
        if (!threats.isEmpty()) {
            paragraph(String.join(" ", threats));
        }
    }

    private void forWhom(List<String> paragraphs) {
        if (!paragraphs.isEmpty()) {
            paragraph("For whom");
            paragraphs.forEach(words -> wrapped("- " + words, "  "));
        }
    }

    private void design(JsonObject design) {
        paragraph(AttritionPhrases.summary(design));
        for (JsonObject lost : design.children("attrition")) {
            line(pad(Digits.count(lost, "units"), 8, true) + " unmatched: " + AttritionPhrases.reason(lost));
        }
        Stream.of(AttritionPhrases.reuseAdvice(study, design), AttritionPhrases.followUp(design))
                .filter(words -> !words.isEmpty())
                .forEach(words -> wrapped(words, ""));
        JsonObject worst = BalanceRows.worst(design.children("balance"));
        double largest = BalanceRows.size(worst);
        if (Double.isFinite(largest)) {
            wrapped(
                    "The largest standardised difference after matching is " + BalanceRows.difference(largest)
                            + (largest > BalanceRows.LIMIT
                                    ? " (" + study.labels().covariate(worst) + "), above the usual limit of 0.1."
                                    : "."),
                    "");
        }
    }

    private void table(DisplayTable table) {
        String indent = table.rows().stream().anyMatch(DisplayTable.TableRow::isHeading) ? "  " : "";
        List<List<String>> rows = new ArrayList<>();
        rows.add(table.columns().stream().map(DisplayTable.TableColumn::heading).toList());
        for (DisplayTable.TableRow row : table.rows()) {
            List<String> cells = new ArrayList<>(row.cells());
            cells.set(0, (row.isHeading() ? "" : indent) + cells.get(0));
            if (!row.isHeading() && cells.get(0).length() > LONGEST_NAME) {
                // On a line of its own, a long name does not push the numbers off the screen.
                rows.add(List.of(cells.set(0, "")));
            }
            rows.add(cells);
        }
        int[] widths = new int[table.columns().size()];
        for (List<String> cells : rows) {
            for (int i = 0; i < cells.size() && cells.size() > 1; i++) {
                widths[i] = Math.max(widths[i], cells.get(i).length());
            }
        }
        for (List<String> cells : rows) {
            List<String> padded = new ArrayList<>();
            for (int i = 0; i < cells.size(); i++) {
                padded.add(pad(cells.get(i), widths[i], table.columns().get(i).numeric()));
            }
            line(String.join("  ", padded));
        }
    }

    private void paragraph(String words) {
        line("");
        wrapped(words, "");
    }

    private void wrapped(String words, String indent) {
        String rest = words.strip();
        for (int end; rest.length() > WIDTH && (end = rest.lastIndexOf(' ', WIDTH)) > indent.length(); ) {
            line(rest.substring(0, end));
            rest = indent + rest.substring(end + 1);
        }
        line(rest);
    }

    /** A level in the data may hold control characters, which a terminal would obey. */
    private void line(String line) {
        line.stripTrailing()
                .chars()
                .forEach(
                        c -> text.append(Character.isISOControl(c) || c == '\u00a0' ? ' ' : c == '−' ? '-' : (char) c));
        text.append('\n');
    }

    private static String pad(String cell, int width, boolean right) {
        String spaces = " ".repeat(Math.max(0, width - cell.length()));
        return right ? spaces + cell : cell + spaces;
    }
}
