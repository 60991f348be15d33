package org.riskset.engine.filter;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.riskset.engine.table.ReadingLog;

/** Warns where a list, once it has met the data, may not catch what its author meant. */
final class CodeDoubts {
    private static final Predicate<String> RUN_TOGETHER = found("\\w[\\s/]+\\p{Alpha}?\\d{2}|\\w\\s+\\p{Alpha}{3}");

    /** Such as C77-80 and 425.4-9, which are read as one code. */
    private static final Predicate<String> SHORTENED_RANGE = found("^(\\p{Alpha}\\d\\d|\\d{3}(?=\\.|-\\d\\d$))[^-]*-.");

    private static final Predicate<String> NOT_WHOLE = found("[*%]$|\\d\\.x+$|^(\\w{3}-\\w{3}|\\w{5}-\\w{5})$");
    private static final Predicate<String> DIGITS = found("^\\d{6,}$");
    private static final Predicate<String> CONCEPT = found("^[1-9]\\d{5,}$");

    /** Read codes are filled up with dots, and tell small letters from capitals. */
    private static final Predicate<String> READ_CODE =
            found("^\\p{Alnum}.{3}\\.(\\d\\d)?$|^(?=.{5}(\\d\\d)?$)([A-Z\\d][\\w.]*[a-wyz]|[XY][A-Z])");

    private final CodeCatches catches;
    private final List<CodeEntry> entries;
    private final String key;
    private final ReadingLog log;

    /** The key is where the study has the list. */
    CodeDoubts(CodeCatches catches, String key, ReadingLog log) {
        this.catches = catches;
        this.key = key;
        this.log = log;
        entries = catches.list().entries();
    }

    void warn() {
        warnOfSlips();
        LostZeros.inList(catches).ifPresent(pair -> warnOfZeros(pair, "the list"));
        LostZeros.inData(catches).ifPresent(pair -> warnOfZeros(pair, "the data"));
        if (!catches.list().isWhole()) {
            warnOfNearMisses();
            warnOfLongerCodes();
        }
    }

    /** For a list that nothing beside it confines to one version of ICD. */
    void warnOfVersions(boolean isSelected) {
        IcdVersions.ambiguous(catches, isSelected)
                .ifPresent(entry -> log.warn(
                        "codes-of-two-versions",
                        key + ": \"" + entry.written() + "\" catches codes of both ICD-9 and ICD-10, in which they"
                                + " mean different things. E888 is a fall in one and a metabolic disorder in the other."
                                + " Give each version's codes an entry of their own, with a condition on the date or the"
                                + " version."));
    }

    /** A long list may well name codes that the data lack. A whole list, or an entry that was misread, is a slip. */
    private void warnOfSlips() {
        Predicate<String> isMisread = RUN_TOGETHER.or(catches.list().isWhole() ? NOT_WHOLE : SHORTENED_RANGE);
        List<String> slips = entries.stream()
                .filter(entry -> !catches.isUsed(entry))
                .filter(entry -> catches.caught().isEmpty()
                        || (isMisread.test(entry.written()) && entry.range() == null && !isDrug(entry)))
                .map(CodeEntry::written)
                .toList();
        if (!slips.isEmpty()) {
            log.warn(
                    "codes-not-in-data",
                    key + ": no code in the data " + (catches.list().isWhole() ? "is " : "starts with ")
                            + ReadingLog.some(slips) + ". Check the column, that commas stand between the entries, and"
                            + (catches.list().isWhole()
                                    ? " that each is a whole code."
                                    : " that both ends of a range are written in full."));
        }
    }

    private void warnOfZeros(LostZeros.ZeroPair pair, String side) {
        log.warn(
                "codes-lost-zeros",
                key + ": the entry \"" + pair.entry() + "\" does not catch \"" + pair.code() + "\", which differs"
                        + " in zeros. If " + side + " lost them, as in a spreadsheet, save the codes again as text.");
    }

    private void warnOfNearMisses() {
        List<String> near = catches.missed().stream()
                .filter(catches.list()::nearlyCatches)
                .map(ClaimCode::written)
                .sorted()
                .toList();
        if (!near.isEmpty()) {
            log.warn(
                    "codes-near-range",
                    key + ": a range does not catch " + ReadingLog.someQuoted(near)
                            + ", since a letter stands where its ends have digits. Add any that you mean to the list.");
        }
        entries.stream()
                .filter(entry -> !catches.isUsed(entry) && !entry.isOpen())
                .filter(entry -> entry.written().endsWith("X") && hasOtherEnding(entry))
                .findFirst()
                .ifPresent(entry -> log.warn(
                        "codes-near-range",
                        key + ": the X of \"" + entry.written() + "\" was read as part of the code, and it catches"
                                + " nothing. If it means any ending, write a small x, or leave it out."));
    }

    private boolean hasOtherEnding(CodeEntry entry) {
        String stem = ClaimCode.bare(entry.written()).replaceFirst("X+$", "");
        return stem.matches(".+\\d")
                && catches.missed().stream().anyMatch(code -> code.bare().startsWith(stem));
    }

    /** In these vocabularies, one code that begins with another has nothing to do with it. */
    private void warnOfLongerCodes() {
        List<String> closed = entries.stream()
                .filter(entry -> !entry.isOpen() && !isDrug(entry))
                .map(CodeEntry::written)
                .toList();
        boolean concepts = closed.stream().anyMatch(CONCEPT) && !catches.areDrugs();
        boolean read = closed.stream().anyMatch(READ_CODE)
                && 2
                                * closed.stream()
                                        .filter(code -> code.length() == 5 || code.length() == 7)
                                        .count()
                        > closed.size();
        if (!concepts && !read) {
            return;
        }
        for (CodeEntry entry : entries) {
            Optional<String> other = catches.of(entry).keySet().stream()
                    .filter(code -> !code.equals(entry.written()) && (read || DIGITS.test(code)) && !isDrug(entry))
                    .findFirst();
            if (other.isPresent()
                    && !entry.written().endsWith("*")
                    && !entry.written().endsWith("%")) {
                log.warn(
                        "codes-not-whole",
                        key + ": the list looks like " + (read ? "Read" : "SNOMED or OMOP") + " codes, but \""
                                + entry.written() + "\" also catches \"" + other.get() + "\". Write whole: true beside"
                                + " codes. If longer codes are meant, close the entries with *.");
                return;
            }
        }
    }

    private static boolean isDrug(CodeEntry entry) {
        ClaimCode start = entry.start();
        return start != null && start.hasSegments();
    }

    private static Predicate<String> found(String regex) {
        return Pattern.compile(regex).asPredicate();
    }
}
