package org.riskset.report.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.riskset.report.view.DisplayTable;

/** A table as LaTeX floats, for the packages booktabs and graphicx. */
public final class LatexTable {
    private static final int ROWS_ON_A_PAGE = 36;
    private static final int WIDEST_NAME = 32;

    private LatexTable() {}

    public static String of(DisplayTable table, String label) {
        StringBuilder tex = new StringBuilder("% Written by Riskset. It needs \\usepackage{booktabs,graphicx}.\n");
        List<DisplayTable.TableRow> rows = table.rows();
        boolean longNames = rows.stream()
                .anyMatch(row -> !row.isHeading() && row.cells().get(0).length() > WIDEST_NAME);
        String alignment = (longNames ? "p{6cm}" : "l")
                + IntStream.range(1, table.columns().size())
                        .mapToObj(column -> alignment(table, column))
                        .collect(Collectors.joining());
        String indent = rows.stream().anyMatch(DisplayTable.TableRow::isHeading) ? "\\quad " : "";
        for (int start = 0, end; start < rows.size(); start = end) {
            end = pageEnd(rows, start);
            tex.append("\\begin{table}[htbp]\n\\centering\n")
                    .append(start == 0 ? "" : "\\addtocounter{table}{-1}\n")
                    .append("\\caption{")
                    .append(escape(table.caption()))
                    .append(start == 0 ? "}\n\\label{tab:" + label + "}\n" : " (continued)}\n")
                    .append("\\small\n\\resizebox{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}{!}{%\n")
                    .append("\\begin{tabular}{" + alignment + "}\n\\toprule\n")
                    .append(table.columns().stream()
                            .map(column -> escape(column.heading()))
                            .collect(Collectors.joining(" & ")))
                    .append(" \\\\\n\\midrule\n");
            for (DisplayTable.TableRow row : rows.subList(start, end)) {
                String line = row(row, table.columns().size(), indent);
                tex.append(longNames ? line.replace("\\_", "\\_\\allowbreak{}") : line)
                        .append(" \\\\\n");
            }
            tex.append("\\bottomrule\n\\end{tabular}}\n");
            if (end == rows.size() && !table.note().isEmpty()) {
                tex.append("\\par\\smallskip\n\\parbox{\\linewidth}{\\footnotesize " + escape(table.note()) + "}\n");
            }
            tex.append("\\end{table}\n");
        }
        return tex.toString();
    }

    /** Sentences are wrapped. */
    private static String alignment(DisplayTable table, int column) {
        if (table.columns().get(column).numeric()) {
            return "r";
        }
        boolean prose = table.rows().stream()
                .anyMatch(row -> !row.isHeading() && row.cells().get(column).length() > 2 * WIDEST_NAME);
        return prose ? "p{9cm}" : "l";
    }

    /** A page ends before a heading where it can. */
    private static int pageEnd(List<DisplayTable.TableRow> rows, int start) {
        if (rows.size() - start <= ROWS_ON_A_PAGE) {
            return rows.size();
        }
        for (int end = start + ROWS_ON_A_PAGE; end > start + 1; end--) {
            if (rows.get(end).isHeading()) {
                return end;
            }
        }
        return start + ROWS_ON_A_PAGE;
    }

    private static String row(DisplayTable.TableRow row, int columns, String indent) {
        if (row.isHeading()) {
            String heading = row.cells().get(0);
            return "\\multicolumn{" + columns + "}{" + (heading.length() > 2 * WIDEST_NAME ? "p{\\linewidth}" : "l")
                    + "}{\\textit{" + escape(heading) + "}}";
        }
        List<String> cells = new ArrayList<>();
        row.cells()
                .forEach(cell ->
                        cells.add(row.strong() && !cell.isEmpty() ? "\\textbf{" + escape(cell) + "}" : escape(cell)));
        return indent + String.join(" & ", cells);
    }

    private static String escape(String text) {
        StringBuilder tex = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            tex.append(
                    switch (c) {
                        case '&', '%', '$', '#', '_', '{', '}' -> "\\" + c;
                        case '\\' -> "\\textbackslash{}";
                        case '~' -> "\\textasciitilde{}";
                        case '^' -> "\\textasciicircum{}";
                        case '<', '>', '|' -> "$" + c + "$";
                        // At the start of a row these would be read as arguments of the line break before it.
                        case '[', '*' -> "{" + c + "}";
                        case '−' -> "$-$";
                        case '–' -> "--";
                        case '≥' -> "$\\geq$";
                        case '≤' -> "$\\leq$";
                        case '≈' -> "$\\approx$";
                        case '∞' -> "$\\infty$";
                        case 'Γ' -> "$\\Gamma$";
                        case '≠' -> "$\\neq$";
                        case 'α' -> "$\\alpha$";
                        case '\u2003' -> "\\quad ";
                        case '²' -> "$^2$";
                        default -> Character.isISOControl(c) ? " " : String.valueOf(c);
                    });
        }
        return tex.toString();
    }
}
