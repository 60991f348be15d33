package org.riskset.engine.filter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.riskset.notation.RoundedNumbers;
import org.riskset.spi.InputException;

/** The entries of a code list, and which of them catch a code. */
final class CodeList {
    /** No ICD-9, procedure or revenue code has more digits. */
    private static final int LONGEST_IN_RANGE = 5;

    /** The digits of a drug's maker, product and package, where the FDA's zero is left out. */
    private static final List<Integer> UNPADDED_LENGTHS = List.of(4, 8, 10);

    private static final Pattern NUMBER_WITH_COMMA = Pattern.compile("\\d\\d?(,\\d{3})+|\\d{1,3},\\d\\d?");

    private final List<CodeEntry> entries = new ArrayList<>();
    private final Map<String, List<CodeEntry>> byStart = new HashMap<>();
    private final Map<String, List<CodeEntry>> drugsByBareStart = new HashMap<>();
    private final List<CodeEntry> patterns = new ArrayList<>();
    private final boolean whole;

    private CodeList(Set<String> written, boolean typed, boolean whole, String where) {
        this.whole = whole;
        for (String text : written) {
            CodeEntry entry = whole ? CodeEntry.whole(text) : CodeEntry.parse(text, typed, where);
            entries.add(entry);
            ClaimCode start = entry.start();
            if (entry.range() != null
                    || (!whole && start != null && start.bare().indexOf(CodeEntry.ANY) >= 0)) {
                patterns.add(entry);
            }
            if (start != null) {
                index(byStart, whole ? start.whole() : start.padded(), entry);
                if (start.hasSegments()) {
                    index(drugsByBareStart, start.bare(), entry);
                }
            }
        }
    }

    /** The entries of a study. One with a space in it has lost a comma, and is left to be reported. */
    static CodeList typed(List<String> entries, boolean whole, String where) {
        Set<String> written = new LinkedHashSet<>();
        for (String entry : entries) {
            refuseStandIn(entry, where);
            refuseDamaged(entry, where);
            boolean several = entry.contains(",") || entry.contains("|") || entry.contains(";");
            written.addAll(several ? CodeCells.split(entry) : List.of(CodeCells.unwrapped(entry)));
        }
        return new CodeList(written, true, whole, where);
    }

    /** The cells of a file's column. */
    static CodeList ofCells(List<String> cells, boolean whole, String where) {
        Set<String> written = new LinkedHashSet<>();
        for (String cell : cells) {
            refuseDamaged(cell, where);
            if (NUMBER_WITH_COMMA.matcher(cell).matches()) {
                throw new InputException(where + ": \"" + cell + "\" could be one number or several codes. Save the"
                        + " column as text, with a semicolon between codes.");
            }
            written.addAll(CodeCells.split(cell));
        }
        if (written.isEmpty()) {
            throw new InputException(where + ": there is no code in it.");
        }
        return new CodeList(written, false, whole, where);
    }

    List<CodeEntry> entries() {
        return entries;
    }

    /** Whether a code must equal an entry, and not just begin with it. */
    boolean isWhole() {
        return whole;
    }

    /** The entries that catch a code. */
    Set<CodeEntry> catching(ClaimCode code) {
        Set<CodeEntry> found = new LinkedHashSet<>();
        if (whole) {
            found.addAll(byStart.getOrDefault(code.whole(), List.of()));
        } else {
            for (int length = 1; length <= code.padded().length(); length++) {
                found.addAll(byStart.getOrDefault(code.padded().substring(0, length), List.of()));
            }
            for (CodeEntry entry : patterns) {
                if (fits(entry, code)) {
                    found.add(entry);
                }
            }
        }
        if (code.bare().length() < ClaimCode.PACKAGE_DIGITS && code.isDigits()) {
            addUnpadded(code, found);
        }
        return found;
    }

    /** Where one side has ten digits and no hyphens, nothing says where the zero goes, so neither is padded. */
    private void addUnpadded(ClaimCode code, Set<CodeEntry> found) {
        Map<String, List<CodeEntry>> otherForm = code.hasSegments() ? byStart : drugsByBareStart;
        for (int length : UNPADDED_LENGTHS) {
            if (whole ? length == code.bare().length() : length <= code.bare().length()) {
                found.addAll(otherForm.getOrDefault(code.bare().substring(0, length), List.of()));
            }
        }
    }

    /** Whether a range would hold a code, but for a letter where its ends have digits. */
    boolean nearlyCatches(ClaimCode code) {
        return patterns.stream()
                .map(CodeEntry::range)
                .anyMatch(range -> range != null && range.nearlyHolds(code.bare()));
    }

    private static boolean fits(CodeEntry entry, ClaimCode code) {
        CodeRange range = entry.range();
        ClaimCode start = entry.start();
        if (range != null) {
            return (start == null || code.bare().length() <= LONGEST_IN_RANGE) && range.holds(code.padded());
        }
        if (start == null || code.bare().length() < start.bare().length()) {
            return false;
        }
        for (int at = 0; at < start.bare().length(); at++) {
            char wanted = start.bare().charAt(at);
            if (wanted != CodeEntry.ANY && wanted != code.bare().charAt(at)) {
                return false;
            }
        }
        return true;
    }

    private static void index(Map<String, List<CodeEntry>> index, String key, CodeEntry entry) {
        index.computeIfAbsent(key, absent -> new ArrayList<>()).add(entry);
    }

    private static void refuseDamaged(String cell, String where) {
        if (RoundedNumbers.isRounded(cell)) {
            throw new InputException(where + ": \"" + cell + "\" is a code that a spreadsheet has rounded, and its last"
                    + " digits are lost. Take the list from its source again, and keep the column as text.");
        }
        if (CodeCells.isDate(cell)) {
            throw new InputException(where + ": \"" + cell + "\" is a date, as a spreadsheet makes of a code such as"
                    + " 1-2. Take the list from its source again, and keep the column as text.");
        }
    }

    private static void refuseStandIn(String entry, String where) {
        if (entry.startsWith("CHOOSE_")) {
            throw new InputException(
                    where + ": replace " + entry + " with the codes of the event, as in [E922, W32-W34].");
        }
        if (entry.matches("(?i).+\\.(csv|tsv|txt|gz|parquet|xlsx|dta|sas7bdat)")) {
            throw new InputException(
                    where + ": to read the codes from a file, write codes: {path: " + entry + ", column: NAME}.");
        }
    }
}
