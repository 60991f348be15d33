package org.riskset.report.mask;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.riskset.inference.result.UnitsBehind;

/** The people in a design. A unit is a place in a set, so a control that is reused is many units and one person. */
final class People {
    private final UnitsBehind.Roster roster;
    private final int minCell;
    private final int[] setOf;

    People(UnitsBehind.Roster roster, int minCell) {
        this.roster = roster;
        this.minCell = minCell;
        setOf = new int[roster.person().length];
        for (int set = 0; set < sets(); set++) {
            Arrays.fill(setOf, roster.first()[set], roster.first()[set + 1], set);
        }
    }

    static BitSet bits(IntStream members) {
        return members.collect(BitSet::new, BitSet::set, BitSet::or);
    }

    static BitSet union(List<BitSet> collections) {
        return collections.stream().collect(BitSet::new, BitSet::or, BitSet::or);
    }

    int sets() {
        return roster.first().length - 1;
    }

    int controls(int set) {
        return roster.first()[set + 1] - roster.first()[set] - 1;
    }

    BitSet setsOf(BitSet units) {
        return bits(units.stream().map(unit -> setOf[unit]));
    }

    /** Every unit that the design gave these sets. */
    BitSet unitsOf(BitSet sets) {
        BitSet units = new BitSet();
        sets.stream().forEach(set -> units.set(roster.first()[set], roster.first()[set + 1]));
        return units;
    }

    /** Those of some units that have a later onset by an offset. */
    BitSet exposedBy(int offset, BitSet units) {
        return bits(units.stream().filter(unit -> roster.laterOnset()[unit] <= offset));
    }

    BitSet controlsAmong(BitSet units) {
        return bits(units.stream().filter(this::isControl));
    }

    /** For collections of sets, whose exposed units may be one person's several episodes. */
    Populations setPopulations() {
        return new Populations(minCell, List.of(set -> roster.person()[roster.first()[set]]));
    }

    /** Whether the exposed among some units, or the controls, are a few people. */
    boolean areFew(BitSet units) {
        return sides().stream().anyMatch(side -> {
            long people = units.stream()
                    .map(side)
                    .filter(person -> person >= 0)
                    .distinct()
                    .limit(minCell)
                    .count();
            return people > 0 && people < minCell;
        });
    }

    /** The most sets that one person serves as a control. */
    int mostUses() {
        int[] uses = new int[setOf.length];
        IntStream.range(0, setOf.length).filter(this::isControl).forEach(unit -> uses[roster.person()[unit]]++);
        return Arrays.stream(uses).max().orElse(1);
    }

    /** For collections of units, which must leave no few people on either side. */
    Populations populations() {
        return new Populations(minCell, sides());
    }

    private List<IntUnaryOperator> sides() {
        return List.of(
                unit -> isControl(unit) ? -1 : roster.person()[unit],
                unit -> isControl(unit) ? roster.person()[unit] : -1);
    }

    private boolean isControl(int unit) {
        return unit != roster.first()[setOf[unit]];
    }
}
