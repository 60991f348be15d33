package org.riskset.report.mask;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.riskset.design.DataAccount.CodeMatch;

/** Says what {@code report.minCell} hides of the codes that lists caught. */
public final class CodeMask {
    private final Set<String> rare = new HashSet<>();
    private final Set<String> uncounted = new HashSet<>();

    public CodeMask(List<CodeMatch> matches, int minCell) {
        Map<String, List<CodeMatch>> byColumn = matches.stream()
                .filter(match -> minCell > 1 && match.records() > 0)
                .collect(Collectors.groupingBy(CodeMatch::column));
        byColumn.values().stream()
                .flatMap(List::stream)
                .filter(match -> match.units() < minCell)
                .forEach(match -> rare.add(match.code()));
        // A column's total is published, so less the counts that are shown it would give those of its rare codes.
        for (List<CodeMatch> column : byColumn.values()) {
            if (column.stream().anyMatch(this::hidesCode)) {
                column.stream()
                        .filter(match -> !hidesCode(match))
                        .min(Comparator.comparingLong(CodeMatch::records))
                        .ifPresent(match -> uncounted.add(match.code()));
            }
        }
    }

    /** A code that few people have can identify them by its name alone. */
    public boolean hidesCode(CodeMatch match) {
        return rare.contains(match.code());
    }

    public boolean hidesRecords(CodeMatch match) {
        return hidesCode(match) || uncounted.contains(match.code());
    }
}
