package org.riskset.engine.filter;

import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Looks for a code that a list misses only because one side has lost its leading zeros. 389 and 038.9 are both ICD-9
 * codes, so for short codes it takes a further sign: a side that has no leading zero at all.
 */
final class LostZeros {
    private static final int CATEGORY = 3;
    private static final int LONGEST_ICD = 5;
    private static final int MOST_LOST = 6;

    /** Where the FDA's ten digits may lack their zero, apart from the front. */
    private static final List<Integer> LATER_SEGMENTS = List.of(5, 9);

    /**
     * A pair that differs only in zeros.
     *
     * @param entry as the list has it
     * @param code as the data have it
     */
    record ZeroPair(String entry, String code) {}

    private LostZeros() {}

    /** An entry that lacks the zeros of a code. */
    static Optional<ZeroPair> inList(CodeCatches catches) {
        NavigableMap<String, ClaimCode> missed = new TreeMap<>();
        catches.missed().stream().filter(ClaimCode::isDigits).forEach(code -> missed.put(code.padded(), code));
        boolean listHasZeros = catches.list().entries().stream()
                .anyMatch(entry -> entry.written().startsWith("0"));
        for (CodeEntry entry : catches.list().entries()) {
            ClaimCode start = entry.start();
            if (start == null || start.hasSegments() || !start.isDigits()) {
                continue;
            }
            boolean isSuspect = start.bare().length() > LONGEST_ICD
                    || (!listHasZeros && (!catches.isUsed(entry) || (lacksCategory(start) && !entry.isOpen())));
            Optional<String> code = (isSuspect ? withZeros(start) : Stream.<String>empty())
                    .flatMap(padded -> Stream.ofNullable(missed.ceilingEntry(padded))
                            .filter(next -> catches.list().isWhole()
                                    ? next.getKey().equals(padded)
                                    : next.getKey().startsWith(padded)))
                    .map(next -> next.getValue().written())
                    .findFirst();
            if (code.isPresent()) {
                return Optional.of(new ZeroPair(entry.written(), code.get()));
            }
        }
        return Optional.empty();
    }

    /** A code that lacks the zeros of an entry. */
    static Optional<ZeroPair> inData(CodeCatches catches) {
        Set<String> listed = new HashSet<>();
        catches.list().entries().stream()
                .flatMap(entry -> Stream.ofNullable(entry.start()))
                .forEach(start -> listed.add(start.padded()));
        boolean dataHaveZeros = catches.codes().anyMatch(code -> code.bare().startsWith("0"));
        for (ClaimCode code : catches.missed()) {
            boolean isLong = code.bare().length() > LONGEST_ICD;
            if (code.hasSegments() || !code.isDigits() || (dataHaveZeros && !isLong && !lacksCategory(code))) {
                continue;
            }
            boolean isPlain = isLong
                    || code.bare().length() <= CATEGORY
                    || lacksCategory(code)
                    || catches.caught().isEmpty();
            Optional<CodeEntry> entry = withZeros(code)
                    .filter(padded -> isPlain || listed.contains(padded))
                    .flatMap(padded -> catches.list().catching(ClaimCode.of(padded)).stream())
                    .filter(found -> found.written().startsWith("0") || isLong)
                    .findFirst();
            if (entry.isPresent()) {
                return Optional.of(new ZeroPair(entry.get().written(), code.written()));
            }
        }
        return Optional.empty();
    }

    /** As 42 and 8.45 do. */
    private static boolean lacksCategory(ClaimCode code) {
        return category(code) < CATEGORY;
    }

    private static int category(ClaimCode code) {
        int dot = code.written().indexOf('.');
        return dot < 0 ? code.bare().length() : dot;
    }

    /** What the code may have been. */
    private static Stream<String> withZeros(ClaimCode code) {
        String digits = code.bare();
        if (code.written().contains(".")) {
            return lacksCategory(code) ? Stream.of("0".repeat(CATEGORY - category(code)) + digits) : Stream.empty();
        }
        IntStream lengths = digits.length() > LONGEST_ICD
                ? IntStream.rangeClosed(digits.length() + 1, digits.length() + MOST_LOST)
                        .filter(length -> length == ClaimCode.PRODUCT_DIGITS
                                || length == ClaimCode.PACKAGE_DIGITS
                                || length == digits.length() + 1)
                : IntStream.rangeClosed(digits.length() + 1, Math.min(digits.length() + 2, LONGEST_ICD));
        Stream<String> within = digits.length() == ClaimCode.PACKAGE_DIGITS - 1
                ? LATER_SEGMENTS.stream().map(at -> digits.substring(0, at) + "0" + digits.substring(at))
                : Stream.empty();
        return Stream.concat(lengths.mapToObj(length -> ClaimCode.pad(digits, length)), within);
    }
}
