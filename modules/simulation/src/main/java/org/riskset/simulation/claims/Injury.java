package org.riskset.simulation.claims;

/** One person's only injury, in a month counted from 0. {@code minor} says that they were 18 or under a month before. */
record Injury(int person, int month, int day, boolean icu, boolean intentional, boolean minor) {
    static final double ICU_SHARE = 0.2;
    static final double INTENTIONAL_SHARE = 0.35;
}
