package org.riskset.engine.filter;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds an entry that means one thing in ICD-9 and another in ICD-10. Those are the V codes, and E800 to E899: ICD-10's
 * chapter E ends there, so E922 is safe.
 */
final class IcdVersions {
    private static final Predicate<String> OF_BOTH = starts("E8\\d\\d|V\\d\\d");
    private static final Predicate<String> ONLY_NINE = starts("\\d{3}(\\.?\\d{0,2})$|E9\\d\\d|E8\\d\\d\\.");
    private static final Predicate<String> ONLY_TEN = starts("[A-DF-UW-Z]\\d\\d|E[1-7]\\d|E8\\d(\\.|$)");
    private static final Predicate<String> CAUSE_IN_NINE = starts("E8\\d\\d");
    private static final Predicate<String> METABOLIC_IN_TEN = starts("E[0-7]\\d|E8\\d(\\.|$)");
    private static final Predicate<String> INJURY_IN_TEN = starts("[STWXY]");

    private IcdVersions() {}

    /** @param isSelected whether the list is some rows of a file, which are then taken to be of one version */
    static Optional<CodeEntry> ambiguous(CodeCatches catches, boolean isSelected) {
        List<CodeEntry> entries = catches.list().entries();
        Optional<CodeEntry> catchesEither = entries.stream()
                .filter(entry -> catches.of(entry).keySet().stream().anyMatch(OF_BOTH))
                .findFirst();
        Optional<CodeEntry> cause = first(entries, CAUSE_IN_NINE);
        Optional<CodeEntry> status = first(entries, starts("V\\d\\d"));
        Optional<CodeEntry> any = catchesEither.or(() -> cause).or(() -> status);
        // HCPCS has E and V codes too, and all its codes have five characters.
        if (any.isEmpty() || (areHcpcs(entries.stream().map(IcdVersions::lead)) && areHcpcs(written(catches)))) {
            return Optional.empty();
        }
        if (leads(entries).noneMatch(ONLY_TEN) && written(catches).noneMatch(ONLY_TEN)) {
            return Optional.empty();
        }
        if (leads(entries).anyMatch(ONLY_NINE)) {
            return any;
        }
        if (catchesEither.isPresent() && written(catches).anyMatch(ONLY_NINE)) {
            return catchesEither;
        }
        if (isSelected) {
            return Optional.empty();
        }
        // A list of ICD-10 alone may hold E87.0 as E870, and transport accidents among the other injuries.
        return cause.filter(entry -> leads(entries).noneMatch(METABOLIC_IN_TEN))
                .or(() -> status.filter(entry -> leads(entries).anyMatch(ONLY_TEN.and(INJURY_IN_TEN.negate()))));
    }

    private static boolean areHcpcs(Stream<String> codes) {
        List<String> all = codes.toList();
        return all.stream().allMatch(code -> code.length() == 5 && code.indexOf('.') < 0)
                && all.stream().noneMatch(CAUSE_IN_NINE);
    }

    private static Optional<CodeEntry> first(List<CodeEntry> entries, Predicate<String> kind) {
        return entries.stream().filter(entry -> kind.test(lead(entry))).findFirst();
    }

    private static Stream<String> leads(List<CodeEntry> entries) {
        return entries.stream().map(IcdVersions::lead);
    }

    /** An entry's first code, without any wildcard. */
    private static String lead(CodeEntry entry) {
        String code = entry.written().split("[- *%]", -1)[0];
        return Character.isDigit(entry.written().charAt(0)) ? code.replaceAll("[xX]", "") : code;
    }

    private static Stream<String> written(CodeCatches catches) {
        return catches.codes().map(ClaimCode::written);
    }

    private static Predicate<String> starts(String regex) {
        return Pattern.compile("(?i)^(" + regex + ")").asPredicate();
    }
}
