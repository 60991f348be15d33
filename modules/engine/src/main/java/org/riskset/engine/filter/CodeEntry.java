package org.riskset.engine.filter;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.InputException;

/**
 * One entry of a code list.
 *
 * @param written as the list has it
 * @param start what a code begins with, in which {@link #ANY} stands for one character; null for a mere range
 * @param range the codes that it spans, if any
 * @param isOpen whether it says itself that any ending may follow, as I21* and 410.x do
 */
record CodeEntry(
        String written, @Nullable ClaimCode start, @Nullable CodeRange range, boolean isOpen) {
    static final char ANY = '?';

    private static final Pattern THROUGH = Pattern.compile("(?i)\\h*(?<!\\.)-\\h*|\\h+(to|through|thru)\\h+");
    private static final Pattern OPEN_END = Pattern.compile("([*%]+|\\.-)$");

    /** ICD-9 has no X, so there it is a wildcard in either case. So it is in a revenue code such as 045X. */
    private static final Pattern ICD_9_WITH_X =
            Pattern.compile("(?i)(\\d{2,4}\\.?|(?:E[089]\\d\\d|V\\d\\d)\\.)(\\d?x[\\dx]?)");

    /** ICD-10 has a capital X as a placeholder, which is a wildcard only where nothing else follows the dot. */
    private static final Pattern ICD_10_WITH_X =
            Pattern.compile("([A-Z]\\d[\\dA-Z]\\.?)([\\dA-Z]{0,3}x[\\dA-Zx]{0,3})|(?i)([A-Z]\\d[\\dA-Z]\\.)(x{1,3})");

    private static final Pattern ICD = Pattern.compile(
            "(?i)\\d{3,5}|\\d{2,3}\\.[\\dx]{0,2}|\\d{3,4}x+|\\d{4}[A-Z]|[A-Z]\\d[\\dA-Z]\\d?\\.?[\\dA-Z]{0,4}");
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    /** An entry that a code must equal. */
    static CodeEntry whole(String written) {
        return new CodeEntry(written, ClaimCode.of(written), null, false);
    }

    /** A typed entry with one hyphen is always a range. One from a file may be a drug or a laboratory code. */
    static CodeEntry parse(String written, boolean typed, String where) {
        String[] ends = THROUGH.split(written, -1);
        if (ends.length != 2) {
            return beginning(written, where);
        }
        boolean areIcd = isIcd(ends[0]) && isIcd(ends[1]);
        if (!typed && !areIcd) {
            return beginning(written, where);
        }
        CodeRange range = new CodeRange(stem(ends[0], written, where), stem(ends[1], written, where));
        ClaimCode drug = ClaimCode.of(ends[0] + "-" + ends[1]);
        if (!typed && drug.hasSegments()) {
            // 4100-4109 could be either, so it is a range for short codes and a product for long ones.
            boolean isClose = ends[0].charAt(0) != '0' || ends[0].regionMatches(0, ends[1], 0, 2);
            return new CodeEntry(written, drug, isClose && range.isInOrder() ? range : null, false);
        }
        boolean mayDiffer = areIcd && !DIGITS.matcher(ends[0] + ends[1]).matches();
        boolean fits = range.first().length() == range.last().length() || mayDiffer || (!typed && areIcd);
        if (!fits || !range.isInOrder() || (range.first() + range.last()).indexOf(ANY) >= 0) {
            throw new InputException(where + ": the ends of the range \"" + written
                    + "\" must be in order and written in full, as in W32-W34. "
                    + (drug.hasSegments() ? asProduct(drug) : "If it is one code, write it without the hyphen."));
        }
        return new CodeEntry(written, null, range, true);
    }

    /** The advice for a drug's product code that was taken for a range. */
    static String asProduct(ClaimCode drug) {
        return "If it is a drug's product code, write its nine digits: " + drug.padded() + ".";
    }

    private static boolean isIcd(String end) {
        return ICD.matcher(OPEN_END.matcher(end).replaceFirst("")).matches();
    }

    private static CodeEntry beginning(String written, String where) {
        ClaimCode code = ClaimCode.of(OPEN_END.matcher(written).replaceFirst(""));
        if (code.hasSegments()) {
            return new CodeEntry(written, code, null, false);
        }
        String stem = stem(written, written, where);
        return new CodeEntry(
                written, new ClaimCode(code.written(), stem, stem, false), null, !stem.equals(ClaimCode.bare(written)));
    }

    private static String stem(String text, String entry, String where) {
        String closed = OPEN_END.matcher(text).replaceFirst("");
        String stem = ClaimCode.bare(withWildcards(closed));
        while (stem.endsWith(String.valueOf(ANY))) {
            stem = stem.substring(0, stem.length() - 1);
        }
        if (stem.isEmpty() || stem.contains("*") || stem.contains("%") || closed.indexOf(ANY) >= 0) {
            throw new InputException(where + ": \"" + entry
                    + "\" is not the beginning of a code, such as E922, or a range, such as W32-W34.");
        }
        return stem;
    }

    private static String withWildcards(String code) {
        if (code.indexOf('x') < 0 && code.indexOf('X') < 0) {
            return code;
        }
        Matcher nine = ICD_9_WITH_X.matcher(code);
        if (nine.matches()) {
            return nine.group(1) + nine.group(2).replace('x', ANY).replace('X', ANY);
        }
        Matcher ten = ICD_10_WITH_X.matcher(code);
        if (!ten.matches()) {
            return code;
        }
        return ten.group(1) != null ? ten.group(1) + ten.group(2).replace('x', ANY) : ten.group(3);
    }
}
