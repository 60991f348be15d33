package org.riskset.panel.csv;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.riskset.panel.cell.CellText;
import org.riskset.panel.cell.HeaderRow;
import org.riskset.panel.cell.TextDecoding;
import org.riskset.panel.file.FilePart;
import org.riskset.spi.InputException;

/**
 * The shape of a delimited text file, as its first rows show it.
 *
 * @param decoding its encoding
 * @param delimiter what parts its cells
 * @param headerRow the row of the names
 * @param columns the names
 * @param width the usual number of cells in a row, which may end in unnamed empty ones
 * @param asWritten whether the header has that many cells too
 * @param sample the first records below the header
 */
record CsvLayout(
        TextDecoding decoding,
        char delimiter,
        long headerRow,
        List<String> columns,
        int width,
        boolean asWritten,
        List<List<String>> sample) {

    /** Stands for the delimiter of a file with one column, such as a list of codes. No text holds it. */
    static final char NO_DELIMITER = '\u001f';

    private static final int SAMPLE_ROWS = 200;
    private static final Pattern ONE_NAME = Pattern.compile("[^,;|\t]{1,80}");
    private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=([^\"\r\n])\"?[\r\n]");

    /** The first records under one delimiter. */
    private record DelimiterTrial(char delimiter, List<List<String>> records, List<Long> rows) {
        int width() {
            Map<Integer, Integer> counts = new TreeMap<>(Comparator.reverseOrder());
            // The header comes first, so it settles a tie.
            records.forEach(record -> counts.merge(record.size(), record == records.get(0) ? 3 : 2, Integer::sum));
            return counts.entrySet().stream()
                    .max(Map.Entry.comparingByValue())
                    .map(Map.Entry::getKey)
                    .orElse(0);
        }

        long agreeing() {
            int width = width();
            return width < 2
                    ? 0
                    : records.stream().filter(r -> r.size() == width).count();
        }

        /** Whether the row that would be the header, below a single name, is rather a cell of several codes. */
        boolean startsWithCodes() {
            int header = HeaderRow.find(records);
            return header > 0
                    && records.get(header).stream()
                            .allMatch(cell -> cell.isBlank() || cell.chars().anyMatch(Character::isDigit));
        }

        /** Whether all records have one width, but perhaps the header. */
        boolean isEven() {
            return agreeing() > 1 && agreeing() >= records.size() - 1;
        }

        /** For whole lines: whether a single name heads them. */
        boolean hasOneName() {
            return !records.isEmpty()
                    && ONE_NAME.matcher(records.get(HeaderRow.find(records)).get(0))
                            .matches();
        }

        /** Decimal commas part the rows of a semicolon file evenly too, but leave its header whole. */
        boolean hasNames() {
            return !records.isEmpty()
                    && records.get(HeaderRow.find(records)).stream()
                            .noneMatch(name -> name.matches("(?s).*(\\d[;\t|]|[;\t|]-?\\d).*"));
        }
    }

    static CsvLayout of(FilePart part) throws IOException {
        TextDecoding decoding;
        String head;
        try (InputStream in = part.open()) {
            decoding = TextDecoding.of(in.readNBytes(4));
        }
        try (Reader text = decoding.reader(part.open())) {
            head = head(part, text);
        }
        if (head.isBlank() && head.length() > CsvLines.LONGEST) {
            throw part.problem(
                    "its first " + CsvLines.LONGEST + " characters are blank, and its rows empty. Remove them.");
        }
        Matcher declared = DECLARED.matcher(head);
        List<DelimiterTrial> trials = new ArrayList<>();
        for (char delimiter : (declared.lookingAt() ? declared.group(1) : "\t;|,").toCharArray()) {
            trials.add(trial(part, head, delimiter));
        }
        DelimiterTrial best = trials.stream()
                .max(Comparator.comparing((DelimiterTrial trial) -> trial.agreeing() > 0 && trial.hasNames())
                        .thenComparingLong(DelimiterTrial::agreeing)
                        .thenComparingInt(DelimiterTrial::width))
                .orElseThrow();
        if (best.agreeing() == 0 || best.startsWithCodes()) {
            DelimiterTrial lines = trial(part, head, NO_DELIMITER);
            DelimiterTrial words = trial(part, head, ' ');
            boolean spaced = words.isEven() && words.records.get(0).size() > 1;
            if (!declared.lookingAt() && lines.hasOneName() && !spaced) {
                return of(decoding, lines);
            }
        }
        if (best.agreeing() == 0) {
            best = lastResort(part, head, trials);
        }
        return of(decoding, best);
    }

    private static DelimiterTrial lastResort(FilePart part, String head, List<DelimiterTrial> trials)
            throws IOException {
        // The names may be fine and a quote below them broken, which reading the rows will report.
        for (DelimiterTrial trial : trials) {
            if (trial.records.stream().anyMatch(record -> record.size() > 2)) {
                return trial;
            }
        }
        DelimiterTrial spaces = trial(part, head, ' ');
        if (spaces.isEven()) {
            return spaces;
        }
        throw part.problem(
                head.isBlank()
                        ? "the file is empty."
                        : "no columns were found in "
                                + CellText.quote(
                                        head.strip().lines().findFirst().orElse(""))
                                + ". Save the data with a header, and with commas, semicolons or tabs between cells.");
    }

    private static CsvLayout of(TextDecoding decoding, DelimiterTrial trial) {
        int header = HeaderRow.find(trial.records);
        List<String> names = new ArrayList<>(HeaderRow.names(trial.records.get(header)));
        List<List<String>> sample = trial.records.subList(header + 1, trial.records.size());
        int written = names.size();
        if (hasRowNames(sample, written)) {
            names.add(0, "");
        }
        int usual = trial.width();
        int named = names.size();
        while (named > 0 && names.get(named - 1).isEmpty()) {
            named--;
        }
        int width = usual >= named && endsEmpty(sample, usual, names.size()) ? usual : names.size();
        return new CsvLayout(
                decoding,
                trial.delimiter,
                trial.rows.get(header),
                List.copyOf(names.subList(0, named)),
                width,
                written == width,
                List.copyOf(sample));
    }

    /** R's write.table gives row names no cell in the header. They are distinct numbers, unlike a panel's ids. */
    private static boolean hasRowNames(List<List<String>> sample, int names) {
        return sample.size() > 1
                && !endsEmpty(sample, names + 1, names)
                && sample.stream()
                        .allMatch(row -> row.size() == names + 1 && row.get(0).matches("\\d+(\\.\\d+)?"))
                && sample.stream().map(row -> row.get(0)).distinct().count() == sample.size();
    }

    private static boolean endsEmpty(List<List<String>> sample, int width, int from) {
        return from >= width
                || sample.stream().allMatch(row -> row.size() != width || HeaderRow.isEmpty(row.subList(from, width)));
    }

    private static String head(FilePart part, Reader text) throws IOException {
        StringBuilder head = new StringBuilder();
        int lines = 0;
        int lastEnd = 0;
        for (int c = text.read(); c >= 0; c = text.read()) {
            if (c == 0) {
                throw part.problem("this is not CSV, Parquet, .xlsx, SAS or Stata data, or it is damaged. Save the"
                        + " data in one of those formats.");
            }
            head.append((char) c);
            if (c == '\n' || c == '\r') {
                lines += head.length() - lastEnd > 1 ? 1 : 0;
                lastEnd = head.length();
                if (lines >= SAMPLE_ROWS || lastEnd > 2 * CsvLines.LONGEST) {
                    break;
                }
            } else if (head.length() - lastEnd > CsvLines.LONGEST) {
                throw part.problem(lines + 1, "it has over " + CsvLines.LONGEST + " characters. Save fewer columns.");
            }
        }
        return head.toString();
    }

    private static DelimiterTrial trial(FilePart part, String head, char delimiter) throws IOException {
        DelimiterTrial trial = new DelimiterTrial(delimiter, new ArrayList<>(), new ArrayList<>());
        try (CsvLines lines = new CsvLines(part, new StringReader(head), delimiter)) {
            while (lines.next()) {
                trial.records.add(lines.cells());
                trial.rows.add(lines.row());
            }
        } catch (InputException misquoted) {
            // The delimiter is wrong, or the sample ends inside a quote. The records so far still count.
        }
        return trial;
    }
}
