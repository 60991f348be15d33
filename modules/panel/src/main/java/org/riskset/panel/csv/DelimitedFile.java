package org.riskset.panel.csv;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.riskset.notation.CellLabels;
import org.riskset.panel.cell.CellText;
import org.riskset.panel.cell.Numerals;
import org.riskset.panel.database.Database;
import org.riskset.panel.file.FileFormat;
import org.riskset.panel.file.FilePart;
import org.riskset.panel.file.RawTable;
import org.riskset.panel.file.RecordCursor;
import org.riskset.study.Source.Decimal;

/**
 * CSV and its kin. The reading here defines what a file means and words every error; {@link RegularCsv} is a short cut
 * that gives up at the first doubt.
 */
public final class DelimitedFile implements FileFormat {
    private static final Map<Character, String> DELIMITERS =
            Map.of(',', "commas", ';', "semicolons", '\t', "tabs", ' ', "spaces");

    private final FilePart part;
    private final Decimal decimal;
    private final CsvLayout layout;

    public DelimitedFile(FilePart part, Decimal decimal) throws IOException {
        this.part = part;
        this.decimal = decimal;
        this.layout = CsvLayout.of(part);
    }

    @Override
    public FilePart part() {
        return part;
    }

    @Override
    public List<String> columns() {
        return layout.columns();
    }

    @Override
    public String description() {
        String cells = layout.delimiter() == CsvLayout.NO_DELIMITER
                ? "one column"
                : DELIMITERS.getOrDefault(layout.delimiter(), "\"" + layout.delimiter() + "\"") + " between cells";
        return (layout.decoding().isUtf8() ? "" : layout.decoding().charset() + " ") + "text with " + cells
                + " and the header in row " + layout.headerRow();
    }

    @Override
    public RawTable load(Database database, List<WantedColumn> wanted) {
        RawTable.DecimalClues marks = marks();
        return new RegularCsv(part, layout, decimal, marks)
                .load(database, wanted, this::place)
                .orElseGet(() -> loadCarefully(database, wanted));
    }

    @Override
    public RawTable loadCarefully(Database database, List<WantedColumn> wanted) {
        return RecordCursor.load(database, part, CsvRecords::new, wanted, marks());
    }

    /** Whether its first rows are a table and not prose: all of one width, with a number among them. */
    public boolean isRegular() {
        return layout.delimiter() != ' '
                && layout.width() > 1
                && layout.sample().stream().allMatch(row -> row.size() == layout.width())
                && layout.sample().stream()
                        .flatMap(List::stream)
                        .anyMatch(cell -> Numerals.isNumber(CellLabels.trim(cell)));
    }

    private RawTable.DecimalClues marks() {
        Set<Decimal> seen = EnumSet.noneOf(Decimal.class);
        layout.sample().stream()
                .flatMap(List::stream)
                .distinct()
                .forEach(cell -> seen.addAll(Numerals.proves(CellLabels.trim(cell))));
        if (layout.delimiter() == ',' && seen.contains(Decimal.COMMA)) {
            // Between commas, "1,2" is as likely a list as a number. It raises doubt and proves nothing.
            seen.add(Decimal.POINT);
        }
        return new RawTable.DecimalClues(seen, layout.delimiter() != ';', Decimal.AUTO);
    }

    /** The short cut counts records from 0. Empty lines and cells of several lines set rows apart from those. */
    private RawTable.RowPlace place(long record) {
        try (RecordCursor rows = new CsvRecords()) {
            long passed = 0;
            while (rows.next() && passed < record) {
                passed++;
            }
            return new RawTable.RowPlace(part, rows.row());
        } catch (IOException e) {
            throw part.damaged(e);
        }
    }

    private final class CsvRecords implements RecordCursor {
        private final CsvLines lines = new CsvLines(part, layout.decoding().reader(part.open()), layout.delimiter());

        CsvRecords() throws IOException {}

        @Override
        public boolean next() throws IOException {
            while (lines.next()) {
                if (lines.row() > layout.headerRow()) {
                    checkWidth(lines.cells());
                    return true;
                }
            }
            return false;
        }

        private void checkWidth(List<String> cells) {
            int named = layout.columns().size();
            if (cells.size() < named) {
                throw part.problem(
                        lines.row(),
                        "it has " + cells.size() + " of the header's " + named + " cells, and starts "
                                + CellText.quote(cells.get(0)) + ". Complete or remove it; if the file is cut off, copy"
                                + " it again.");
            }
            // Even an empty cell too many may have pushed the others aside.
            if (cells.size() > layout.width()) {
                throw part.problem(
                        lines.row(),
                        "it has " + cells.size() + " cells, but the header has " + layout.width() + ". Put quotes"
                                + " round a cell that holds the delimiter, or name the extra column.");
            }
        }

        @Override
        public long row() {
            return lines.row();
        }

        @Override
        public Object cell(int position) {
            return lines.cells().get(position);
        }

        @Override
        public void close() throws IOException {
            lines.close();
        }
    }
}
