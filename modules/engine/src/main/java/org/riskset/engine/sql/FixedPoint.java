package org.riskset.engine.sql;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.Warehouse;

/**
 * Numbers as whole numbers, for sums that must not depend on the order of the rows, as sums of doubles do. A value is
 * its whole part and so many ticks.
 *
 * @param ticks how many make 1
 * @param scale a power of two, by which a value is multiplied first
 */
public record FixedPoint(long ticks, double scale) {
    /** Nine decimals, in which an amount and its reversals cancel exactly. */
    public static final FixedPoint AMOUNTS = new FixedPoint(1_000_000_000L, 1);

    /** Twelve decimals. */
    public static final FixedPoint FINE = new FixedPoint(1_000_000_000_000L, 1);

    private static final int WHOLE_BITS = 62;
    private static final double FEWEST_TICKS = 1e9;
    private static final long BINARY_TICKS = 1L << 40;

    /**
     * Twelve decimals if those hold every value of a column, so that 0.1 and 0.2 add up as they are written. Else as many
     * binary digits as fit, which is about thirty decimal ones of the largest value.
     *
     * @param room a factor by which a whole part may be multiplied
     * @return null if the largest value would leave too few digits for the smallest
     */
    public static @Nullable FixedPoint keepingDigits(Sql sql, String number, String relation, long room) {
        double[] found = new double[3];
        sql.query(
                SqlText.of("""
                        SELECT max(abs({x})), min(abs({x})), max(abs({part} - floor({part} * {ticks} + {half}) / {ticks}) - abs({x}) * {slack})
                        FROM {rows} r WHERE {x} <> 0
                        """)
                        .with("x", number)
                        .with("part", "(abs(" + number + ") - floor(abs(" + number + ")))")
                        .with("ticks", SqlText.literal((double) FINE.ticks))
                        .with("half", SqlText.literal(0.5))
                        .with("slack", SqlText.literal(Math.ulp(1.0)))
                        .with("rows", relation),
                row -> Arrays.setAll(found, row::number));
        double largest = found[0];
        double smallest = found[1];
        boolean hasMoreDecimals = found[2] > 0;
        if (Double.isNaN(largest) || largest * room < 1L << WHOLE_BITS) {
            return hasMoreDecimals ? reaching(largest, room) : FINE;
        }
        FixedPoint coarse = reaching(largest, room);
        return Math.max(1, smallest) * coarse.scale * coarse.ticks >= FEWEST_TICKS ? coarse : null;
    }

    /** Twelve decimals, unless the values of a column are too large or too small for those to give its mean. */
    public static FixedPoint forMean(Sql sql, String number, String relation) {
        double[] largest = {0};
        sql.query(
                SqlText.of("SELECT max(abs({x})) FROM {rows} r")
                        .with("x", number)
                        .with("rows", relation),
                row -> largest[0] = row.number(0));
        return largest[0] < 1e-3 || largest[0] >= 1L << WHOLE_BITS ? reaching(largest[0], 1) : FINE;
    }

    /** SQL for a number's whole part. */
    public String whole(String number) {
        return SqlText.asInteger("floor(" + scaled(number) + ")");
    }

    /** SQL for the ticks beyond its whole part. */
    public String fraction(String number) {
        return SqlText.asInteger("round((" + scaled(number) + " - floor(" + scaled(number) + ")) * "
                + SqlText.literal((double) ticks) + ")");
    }

    /** SQL for the DOUBLE of a total of whole parts and one of fractions. */
    public String number(String wholes, String fractions) {
        return "((" + SqlText.asNumber(wholes) + " * " + SqlText.literal((double) ticks) + " + "
                + SqlText.asNumber(fractions) + ") / " + SqlText.literal(ticks * scale) + ")";
    }

    /** SQL for the sum of a number over a group, as DOUBLE. */
    public String sum(Warehouse warehouse, String number) {
        return number(warehouse.wideSum(whole(number)), warehouse.wideSum(fraction(number)));
    }

    private static FixedPoint reaching(double largest, long room) {
        int bits = WHOLE_BITS - (Long.SIZE - Long.numberOfLeadingZeros(room)) - Math.getExponent(largest);
        return new FixedPoint(BINARY_TICKS, Math.scalb(1.0, Math.min(900, bits)));
    }

    private String scaled(String number) {
        return scale == 1 ? number : "(" + number + " * " + SqlText.literal(scale) + ")";
    }
}
