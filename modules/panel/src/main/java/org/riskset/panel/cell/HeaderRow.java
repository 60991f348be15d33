package org.riskset.panel.cell;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.notation.CellLabels;
import org.riskset.spi.Covariate;

/** Finds the names of the columns among the first rows of a text file or a sheet, below any title. */
public final class HeaderRow {
    /** The most columns of a file. */
    public static final int WIDEST = 100_000;

    private static final Pattern WORD = Pattern.compile("^\\P{N}*\\p{L}\\P{N}*$|\\p{Ll}{3}|(?i)icd|^dx");

    private HeaderRow() {}

    /**
     * The fullest row above the first row of data, and the earliest of equals. The first column does not count, as
     * row names have no heading.
     */
    public static int find(List<? extends List<? extends @Nullable Object>> rows) {
        int[] filled = rows.stream().mapToInt(HeaderRow::filled).toArray();
        if (IntStream.of(filled).allMatch(cells -> cells == 0)) {
            return inOneColumn(rows);
        }
        int usual = IntStream.of(filled).sorted().toArray()[filled.length * 3 / 4];
        int best = -1;
        for (int i = 0; i < rows.size(); i++) {
            if (2 * filled[i] <= usual) {
                continue;
            }
            // A name such as 2008 may be a number, but most names are not.
            long numbers = rows.get(i).stream().filter(HeaderRow::isNumber).count();
            boolean belowHeader = best >= 0 && filled[best] >= filled[i] / 2;
            if (numbers > 0 && belowHeader && (4 * numbers > filled[i] || filled[i] <= filled[best] + 1)) {
                break;
            }
            if (best < 0 || filled[i] > filled[best]) {
                best = i;
            }
        }
        return Math.max(best, 0);
    }

    /** In a list, a line of several words is a title if a name follows it, and not a code. */
    private static int inOneColumn(List<? extends List<? extends @Nullable Object>> rows) {
        List<String> lines =
                rows.stream().map(row -> row.isEmpty() ? "" : names(row).get(0)).toList();
        int header = 0;
        while (header + 2 < lines.size()
                && (lines.get(header).contains(" ") || lines.get(header).startsWith("#"))
                && WORD.matcher(lines.get(header + 1)).find()) {
            header++;
        }
        return header;
    }

    public static List<String> names(List<? extends @Nullable Object> row) {
        return row.stream()
                .map(cell ->
                        cell instanceof Double number ? Covariate.plain(number) : cell == null ? "" : (String) cell)
                .map(CellLabels::trim)
                .toList();
    }

    public static boolean isEmpty(List<? extends @Nullable Object> row) {
        for (Object cell : row) {
            if (!CellText.isEmpty(cell)) {
                return false;
            }
        }
        return true;
    }

    private static int filled(List<? extends @Nullable Object> row) {
        return (int)
                row.stream().skip(1).filter(cell -> !CellText.isEmpty(cell)).count();
    }

    private static boolean isNumber(@Nullable Object cell) {
        return cell instanceof Double || (cell instanceof String text && Numerals.isNumber(CellLabels.trim(text)));
    }
}
