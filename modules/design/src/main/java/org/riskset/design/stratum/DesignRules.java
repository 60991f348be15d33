package org.riskset.design.stratum;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.riskset.spi.MatchRules;

/** One design's rules, and how the columns that its matcher sees are read from a {@link ControlSink}'s row. */
public final class DesignRules implements Serializable {
    /** In place of a level, for a column that is read as it is; and in place of a position that a row lacks. */
    public static final int NONE = -1;

    /** The number of the study's own design. */
    public static final int MAIN = 0;

    private static final long serialVersionUID = 1L;

    private final int number;
    private final MatchRules rules;
    private final boolean reuse;
    private final int[] positions;
    private final int[] levels;
    private final int staysAt;
    private final double[] tolerances;
    private final double[] widestGaps;

    /**
     * Describes a design.
     *
     * @param number 0 for the main design, and 1 or more for a second one
     * @param positions for each column of the rules, its position in a row
     * @param levels for each, the level of which it is the indicator, or {@link #NONE}
     * @param staysAt the position that must hold 1 for a unit to take part, or {@link #NONE}
     */
    public DesignRules(int number, MatchRules rules, boolean reuse, int[] positions, int[] levels, int staysAt) {
        this.number = number;
        this.rules = rules;
        this.reuse = reuse;
        this.positions = positions;
        this.levels = levels;
        this.staysAt = staysAt;
        tolerances = rules.columns().stream()
                .mapToDouble(MatchRules.Column::tolerance)
                .toArray();
        widestGaps = rules.columns().stream()
                .mapToDouble(column -> column.caliper() + MatchRules.SLACK)
                .toArray();
    }

    /** Which design this is. */
    public int number() {
        return number;
    }

    /** What its matcher is told. */
    public MatchRules rules() {
        return rules;
    }

    /** Whether a control may serve in many sets. */
    public boolean reuses() {
        return reuse;
    }

    int columns() {
        return positions.length;
    }

    double tolerance(int column) {
        return tolerances[column];
    }

    /** The caliper, with room for rounding. */
    double widestGap(int column) {
        return widestGaps[column];
    }

    /** How far a control at a distance of at most 1 can be from the exposed unit at a position, with room for rounding. */
    double reach(int position) {
        for (int c = 0; c < positions.length; c++) {
            if (positions[c] == position && levels[c] == NONE) {
                return Math.min(tolerances[c], widestGaps[c]) * (1 + 1e-6);
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    boolean admits(double[] rows, int offset) {
        return staysAt == NONE || rows[offset + staysAt] == 1;
    }

    double[] values(double[] row) {
        double[] values = new double[positions.length];
        for (int c = 0; c < values.length; c++) {
            values[c] = value(row, 0, c);
        }
        return values;
    }

    /** The same, in a form that can be a map's key. */
    List<Double> valueList(double[] row) {
        List<Double> values = new ArrayList<>();
        for (double value : values(row)) {
            values.add(value);
        }
        return values;
    }

    double value(double[] rows, int offset, int column) {
        double value = rows[offset + positions[column]];
        return levels[column] == NONE ? value : value == levels[column] ? 1 : 0;
    }
}
