package org.riskset.engine.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.riskset.notation.CellLabels;

/** Finds the codes in a cell of a list or of a claim, and knows what a spreadsheet makes of them. */
final class CodeCells {
    private static final Pattern SEPARATOR = Pattern.compile("[;,|\\r\\n\\t]");
    private static final Pattern SPACES = Pattern.compile("\\h+");
    private static final Pattern DASH = Pattern.compile("[\u2010-\u2015\u2212]");

    /** SAS and SQL quote their codes, and Excel keeps zeros with ="0042". */
    private static final Pattern WRAPPING = Pattern.compile("^=|['\"`\u2018\u2019\u201c\u201d()\\[\\]{}\u200b\ufeff]");

    private static final String ENDING = "(\\.?[\\p{Alnum}]{0,4})[*%]?";

    /** A space may also stand for a code's dot, so it parts only whole codes of one family. */
    private static final Pattern SPACED_CODES = Pattern.compile(
            "(\\p{Alpha}\\d\\d" + ENDING + "(\\h+|$)){2,500}|(([EV]\\d\\d|\\d{3})" + ENDING + "(\\h+|$)){2,500}");

    private static final Pattern DECIMAL_COMMA = Pattern.compile("\\d{3},\\d\\d?");
    private static final Pattern WHOLE_AS_DECIMAL = Pattern.compile("\\d{4,}\\.0");
    private static final String MONTH = "(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*";
    private static final Pattern DATE = Pattern.compile(
            "(?i)((19|20)\\d\\d-\\d\\d-\\d\\d|\\d\\d?[-/.]\\d\\d?[-/.]\\d{4}|\\d\\d?/\\d\\d?/\\d\\d)([ T].*)?"
                    + "|\\d\\d?[-. ]+" + MONTH + "([- ]\\d{2,4})?|" + MONTH + "[- ]\\d{2,4}");

    private CodeCells() {}

    /** Each code of a cell, without its quotes. */
    static List<String> split(String cell) {
        String text = CellLabels.trim(cell);
        if (isSimple(text)) {
            return List.of(text);
        }
        if (DECIMAL_COMMA.matcher(text).matches()) {
            return List.of(text.replace(',', '.'));
        }
        List<String> codes = new ArrayList<>();
        for (String part : SEPARATOR.split(unwrapped(text), -1)) {
            String code = CellLabels.trim(part);
            for (String each : SPACED_CODES.matcher(code).matches() ? SPACES.split(code, -1) : new String[] {code}) {
                String label = CellLabels.of(each);
                if (label != null) {
                    // A program wrote a number as 407000.0 or 1e+05. The zeros of 250.0 are part of the code.
                    codes.add(
                            each.contains("+") || WHOLE_AS_DECIMAL.matcher(each).matches()
                                    ? digits(each, label)
                                    : each);
                }
            }
        }
        return codes;
    }

    /** A text without quotes and brackets, and with plain hyphens. */
    static String unwrapped(String text) {
        return CellLabels.trim(
                DASH.matcher(WRAPPING.matcher(text).replaceAll("")).replaceAll("-"));
    }

    /** Whether a spreadsheet has taken a code for a date. */
    static boolean isDate(String cell) {
        return !isSimple(cell) && DATE.matcher(cell).matches();
    }

    private static String digits(String code, String label) {
        return code.endsWith(".0") ? code.substring(0, code.length() - 2) : label;
    }

    private static boolean isSimple(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (!Character.isLetterOrDigit(text.charAt(at))) {
                return false;
            }
        }
        return !text.isEmpty();
    }
}
