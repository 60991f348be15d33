package org.riskset.inference.response;

import java.util.stream.IntStream;
import org.riskset.design.Span;

/** Gives a place in an array to each lead, then to each offset of {@code before}, and then to each of {@code after}. */
public final class OffsetPlaces {
    private final int firstBefore;
    private final int firstAfter;
    private final int[] offsets;

    OffsetPlaces(int leads, Span before, Span after) {
        firstBefore = leads;
        firstAfter = leads + before.length();
        offsets = IntStream.concat(
                        IntStream.rangeClosed(before.from() - leads, before.to()),
                        IntStream.rangeClosed(after.from(), after.to()))
                .toArray();
    }

    public int size() {
        return offsets.length;
    }

    public int firstBefore() {
        return firstBefore;
    }

    public int firstAfter() {
        return firstAfter;
    }

    public int offset(int place) {
        return offsets[place];
    }

    /** An offset's place, or −1. Where {@code after} overlaps the others, it is the place in {@code after}. */
    public int of(int offset) {
        if (offset >= offsets[firstAfter] && offset <= offsets[offsets.length - 1]) {
            return firstAfter + offset - offsets[firstAfter];
        }
        return offset >= offsets[0] && offset <= offsets[firstAfter - 1] ? offset - offsets[0] : -1;
    }
}
