package org.riskset.report.view;

import java.util.ArrayList;
import java.util.List;

/** Formatted cells, which the terminal, the HTML and the LaTeX each lay out in their own way. */
public record DisplayTable(String caption, List<TableColumn> columns, List<TableRow> rows, String note) {
    /** Starts the name of a row that belongs to the one above. */
    public static final String INDENT = "\u2003";

    public record TableColumn(String heading, boolean numeric) {}

    /** A row with one cell heads the rows under it. */
    public record TableRow(List<String> cells, boolean strong) {
        public boolean isHeading() {
            return cells.size() == 1;
        }
    }

    /** A table with no row yet. A heading that starts with {@code >} marks a column of numbers. */
    public static DisplayTable of(String caption, String note, List<String> headings) {
        List<TableColumn> columns = headings.stream()
                .map(heading -> heading.startsWith(">")
                        ? new TableColumn(heading.substring(1), true)
                        : new TableColumn(heading, false))
                .toList();
        return new DisplayTable(caption, columns, new ArrayList<>(), note);
    }

    public void add(String... cells) {
        rows.add(new TableRow(List.of(cells), false));
    }

    public DisplayTable withFirstHeading(String heading) {
        List<TableColumn> renamed = new ArrayList<>(columns);
        renamed.set(0, new TableColumn(heading, false));
        return new DisplayTable(caption, renamed, rows, note);
    }

    /** The same without the columns that are empty in every row. */
    public DisplayTable compact() {
        List<Integer> used = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            int column = i;
            if (i == 0
                    || rows.stream()
                            .anyMatch(row ->
                                    !row.isHeading() && !row.cells.get(column).isEmpty())) {
                used.add(i);
            }
        }
        return new DisplayTable(
                caption,
                used.stream().map(columns::get).toList(),
                rows.stream()
                        .map(row -> row.isHeading()
                                ? row
                                : new TableRow(used.stream().map(row.cells::get).toList(), row.strong))
                        .toList(),
                note);
    }
}
