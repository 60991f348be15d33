package org.riskset.engine.filter;

/**
 * The codes from one beginning to another, which may differ in length.
 *
 * @param first the lower end, as a {@link ClaimCode#bare} code
 * @param last the upper end
 */
record CodeRange(String first, String last) {
    private static final int CATEGORY = 3;

    boolean isInOrder() {
        return start(first, last).compareTo(last) <= 0;
    }

    boolean holds(String code) {
        return sortsBetween(code) && !hasLetterAmongDigits(code);
    }

    /** As C7A is for C77-C80: it sorts between the ends, but is another chapter's code. */
    boolean nearlyHolds(String code) {
        return sortsBetween(code) && hasLetterAmongDigits(code);
    }

    private boolean sortsBetween(String code) {
        return (code.compareTo(first) >= 0 || isShorterFormOfFirst(code))
                && start(code, last).compareTo(last) <= 0;
    }

    /** 290 is 290.00, but 250 is not 250.40. The categories of ICD-9's E codes have four characters. */
    private boolean isShorterFormOfFirst(String code) {
        int least = first.startsWith("E8") || first.startsWith("E9") ? CATEGORY + 1 : CATEGORY;
        return code.length() >= least
                && first.startsWith(code)
                && first.chars().skip(code.length()).allMatch(c -> c == '0');
    }

    private boolean hasLetterAmongDigits(String code) {
        for (int at = 0; at < Math.min(code.length(), Math.min(first.length(), last.length())); at++) {
            if (Character.isDigit(first.charAt(at))
                    && Character.isDigit(last.charAt(at))
                    && !Character.isDigit(code.charAt(at))) {
                return true;
            }
        }
        return false;
    }

    private static String start(String code, String end) {
        return code.substring(0, Math.min(code.length(), end.length()));
    }
}
