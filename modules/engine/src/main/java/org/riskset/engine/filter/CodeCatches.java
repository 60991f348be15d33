package org.riskset.engine.filter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** What a code list has met in the data: the codes that each entry caught, and those that none did. */
final class CodeCatches {
    private final CodeList list;
    private final Map<CodeEntry, SortedMap<String, Long>> byEntry = new HashMap<>();
    private final Map<String, Set<CodeEntry>> judged = new HashMap<>();
    private final List<ClaimCode> caught = new ArrayList<>();
    private final List<ClaimCode> missed = new ArrayList<>();

    CodeCatches(CodeList list) {
        this.list = list;
    }

    /** Whether the list catches any code of a cell, which stands in so many rows. */
    boolean add(String cell, long rows) {
        boolean found = false;
        for (String code : new LinkedHashSet<>(CodeCells.split(cell))) {
            for (CodeEntry entry : judged.computeIfAbsent(code, this::judge)) {
                byEntry.computeIfAbsent(entry, first -> new TreeMap<>()).merge(code, rows, Long::sum);
                found = true;
            }
        }
        return found;
    }

    /** Whether it caught a code that it has met. */
    boolean catches(String code) {
        return !judged.getOrDefault(code, Set.of()).isEmpty();
    }

    CodeList list() {
        return list;
    }

    /** The codes that an entry caught, each with its rows. */
    SortedMap<String, Long> of(CodeEntry entry) {
        return byEntry.getOrDefault(entry, new TreeMap<>());
    }

    boolean isUsed(CodeEntry entry) {
        return byEntry.containsKey(entry);
    }

    List<ClaimCode> caught() {
        return caught;
    }

    List<ClaimCode> missed() {
        return missed;
    }

    /** Every distinct code that it has met. */
    Stream<ClaimCode> codes() {
        return Stream.concat(caught.stream(), missed.stream());
    }

    /** Whether most of the codes are drug codes. */
    boolean areDrugs() {
        return 2 * codes().filter(ClaimCode::isDrug).count() >= Math.max(1, judged.size());
    }

    private Set<CodeEntry> judge(String written) {
        ClaimCode code = ClaimCode.of(written);
        Set<CodeEntry> entries = list.catching(code);
        (entries.isEmpty() ? missed : caught).add(code);
        return entries.isEmpty() ? Set.of() : entries;
    }
}
