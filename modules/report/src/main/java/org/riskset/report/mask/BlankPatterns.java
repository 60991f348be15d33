package org.riskset.report.mask;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Judges the blanks before exposure in the effects of one column. The offsets there, the placebo and the trend are all
 * made from the same few values, and agree but for the sets that have blanks.
 */
final class BlankPatterns {
    private final People people;
    private final Populations atOffsets;
    private final Populations partlyBlank;
    private final Populations byPattern;

    BlankPatterns(People people) {
        this.people = people;
        atOffsets = people.populations();
        partlyBlank = people.populations();
        byPattern = people.populations();
    }

    /** Whether those with blanks cannot be narrowed to a few. Takes the units that have each offset of a {@code before}. */
    boolean admits(List<BitSet> byOffset) {
        if (byOffset.size() < 2) {
            return true;
        }
        if (!atOffsets.admitsAll(byOffset) || !partlyBlank.admits(partlyBlank(byOffset))) {
            return false;
        }
        // Each published number can cancel one pattern, so a rare pattern is hidden only among more common ones than
        // that.
        List<BitSet> patterns = patterns(byOffset);
        return patterns.stream().filter(units -> !people.areFew(units)).count() > byOffset.size() + 2
                || byPattern.admitsAll(patterns);
    }

    /** The controls that are blank at an offset which their set has. The set's gaps then do not sum to 0. */
    private BitSet partlyBlank(List<BitSet> byOffset) {
        BitSet blank = new BitSet();
        for (BitSet units : new HashSet<>(byOffset)) {
            BitSet absent = people.unitsOf(people.setsOf(units));
            absent.andNot(units);
            blank.or(absent);
        }
        blank.and(People.union(byOffset));
        return blank;
    }

    /** The units of the sets that lack the same offsets, in whole or in part. */
    private List<BitSet> patterns(List<BitSet> byOffset) {
        BitSet all = People.union(byOffset);
        List<BitSet> marks = new ArrayList<>();
        for (BitSet units : new HashSet<>(byOffset)) {
            BitSet absent = (BitSet) all.clone();
            absent.andNot(units);
            marks.addAll(List.of(people.setsOf(units), people.setsOf(absent)));
        }
        Map<List<Boolean>, BitSet> sets = new LinkedHashMap<>();
        people.setsOf(all).stream()
                .forEach(set -> sets.computeIfAbsent(
                                marks.stream().map(mark -> mark.get(set)).toList(), absent -> new BitSet())
                        .set(set));
        return sets.values().stream().map(people::unitsOf).toList();
    }
}
