package org.riskset.engine.filter;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One code, in the forms in which codes are compared.
 *
 * @param written as its cell has it
 * @param bare in capitals, without dots, spaces and hyphens
 * @param padded the same, but a drug code in segments has 5-4-2 digits
 * @param hasSegments whether it is such a drug code, of a package or of a whole product
 */
record ClaimCode(String written, String bare, String padded, boolean hasSegments) {
    static final int PACKAGE_DIGITS = 11;
    static final int PRODUCT_DIGITS = 9;

    /** The FDA leaves out one zero, and some suppliers put a star in its place. */
    private static final Pattern SEGMENTS =
            Pattern.compile("(\\*?\\d{4}|\\d{5})[- ](\\*?\\d{3}|\\d{4})(?:[- ](\\*?\\d|\\d\\d))?");

    static ClaimCode of(String written) {
        String bare = bare(written);
        if (bare.length() == written.length()) {
            return new ClaimCode(written, bare, bare, false);
        }
        Matcher drug = SEGMENTS.matcher(written);
        if (!drug.matches()) {
            return new ClaimCode(written, bare, bare, false);
        }
        String padded =
                pad(drug.group(1), 5) + pad(drug.group(2), 4) + (drug.group(3) == null ? "" : pad(drug.group(3), 2));
        return new ClaimCode(written, bare.replace("*", ""), padded, true);
    }

    static String bare(String written) {
        StringBuilder kept = new StringBuilder(written.length());
        for (int at = 0; at < written.length(); at++) {
            char c = written.charAt(at);
            if (c != '.' && c != '-' && !Character.isWhitespace(c) && !Character.isSpaceChar(c)) {
                kept.append(c);
            }
        }
        return (kept.length() == written.length() ? written : kept.toString()).toUpperCase(Locale.ROOT);
    }

    /** With zeros in front, up to a length. */
    static String pad(String digits, int length) {
        return "0".repeat(Math.max(0, length - digits.length())) + digits.replace('*', '0');
    }

    boolean isDigits() {
        for (int at = 0; at < bare.length(); at++) {
            if (!Character.isDigit(bare.charAt(at))) {
                return false;
            }
        }
        return !bare.isEmpty();
    }

    /** Whether it has the shape of a National Drug Code. */
    boolean isDrug() {
        return hasSegments || (bare.length() == PACKAGE_DIGITS && isDigits());
    }

    /** What is compared under {@code whole}. */
    String whole() {
        return hasSegments ? padded : written;
    }
}
