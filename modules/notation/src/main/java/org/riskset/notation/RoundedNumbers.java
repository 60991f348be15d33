package org.riskset.notation;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells an id or a code whose last digits were lost when a program held it as a number. */
public final class RoundedNumbers {
    /** From here on, a double cannot hold every whole number. */
    public static final long EXACT_DOUBLES = 1L << 53;

    /** A spreadsheet writes a number with an exponent once it has twelve digits. */
    private static final int LEAST_EXPONENT = 11;

    private static final Pattern SHORTENED = Pattern.compile("-?[1-9](?:[.,](\\d{1,30}))?[eE]\\+0?(\\d\\d)");
    private static final Pattern DOUBLE =
            Pattern.compile("-?[1-9](\\d{15,30}\\.0|\\.\\d{1,30}[eE]\\+?\\d\\d|[eE]\\+\\d\\d)");

    private RoundedNumbers() {}

    /** Whether a text is {@link #isBeyondDoubles}, or a number such as 1.23001E+11, which shows too few digits. */
    public static boolean isRounded(String text) {
        if (text.indexOf('+') < 0) {
            return isBeyondDoubles(text);
        }
        Matcher number = SHORTENED.matcher(text);
        if (!number.matches()) {
            return false;
        }
        int exponent = Integer.parseInt(number.group(2));
        int decimals = number.group(1) == null ? 0 : number.group(1).length();
        return (exponent >= LEAST_EXPONENT && decimals < exponent) || isBeyondDoubles(text);
    }

    /** Whether a text is a double as programs write one, and too large to have kept every digit. */
    public static boolean isBeyondDoubles(String text) {
        return (text.indexOf('.') > 0 || text.indexOf('+') > 0)
                && DOUBLE.matcher(text).matches()
                && new BigDecimal(text).abs().compareTo(BigDecimal.valueOf(EXACT_DOUBLES)) >= 0;
    }
}
