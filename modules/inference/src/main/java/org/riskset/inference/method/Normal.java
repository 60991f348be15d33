package org.riskset.inference.method;

import org.hipparchus.special.Erf;

/** The upper tail of the standard normal distribution, accurate far out and the same on every JDK. */
public final class Normal {
    private static final double ROOT_TWO = Math.sqrt(2);

    /** Below this, 1 − 2p has lost too many of the digits of p. */
    private static final double FAR_OUT = 1e-9;

    private Normal() {}

    /** The chance of exceeding a deviate. */
    public static double upperTail(double deviate) {
        return Erf.erfc(deviate / ROOT_TWO) / 2;
    }

    /** The deviate that is exceeded with the given chance. */
    public static double upperQuantile(double chance) {
        if (!(chance > 0 && chance < 1)) {
            throw new IllegalArgumentException("A chance must lie between 0 and 1, not " + chance);
        }
        if (chance >= FAR_OUT) {
            return ROOT_TWO * Erf.erfInv(1 - 2 * chance);
        }
        // Newton's method on the logarithm of the tail, whose slope is about −(z + 1/z).
        double deviate = Math.sqrt(-2 * StrictMath.log(chance)) - 0.2;
        for (int step = 0; step < 5; step++) {
            deviate += StrictMath.log(upperTail(deviate) / chance) / (deviate + 1 / deviate);
        }
        return deviate;
    }
}
