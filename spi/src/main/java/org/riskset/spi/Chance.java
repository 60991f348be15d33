package org.riskset.spi;

import java.nio.charset.StandardCharsets;

/**
 * The only source of chance: a hash of a seed, a purpose and an id, so that neither row order nor call order matters.
 *
 * <p>The hash is 64-bit FNV-1a of the UTF-8 text {@code seed:purpose:id}, passed through the finalizer of SplitMix64
 * and shifted right by one bit.
 */
public final class Chance {
    private final long prefix;

    private Chance(long prefix) {
        this.prefix = prefix;
    }

    /** The draws for one purpose, independent of those for any other. */
    public static Chance of(long seed, String purpose) {
        return new Chance(absorb(0xcbf29ce484222325L, seed + ":" + purpose + ":"));
    }

    /** The draw for an id, uniform over the non-negative longs. */
    public long hash(String id) {
        long z = absorb(prefix, id);
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return (z ^ (z >>> 31)) >>> 1;
    }

    private static long absorb(long state, String text) {
        for (byte b : text.getBytes(StandardCharsets.UTF_8)) {
            state = (state ^ (b & 0xff)) * 0x100000001b3L;
        }
        return state;
    }
}
