package org.riskset.spi;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/**
 * The only source of chance: a hash of a seed, a purpose and an id, so that neither row order nor call order matters.
 *
 * <p>The hash is the first 15 hexadecimal digits of the SHA-256 of the UTF-8 text {@code seed:purpose:id}, which R and
 * any SQL engine can compute too.
 */
public final class Chance {
    private static final ThreadLocal<MessageDigest> DIGESTS = ThreadLocal.withInitial(Chance::sha256);

    private final String prefix;

    private Chance(String prefix) {
        this.prefix = prefix;
    }

    /** The draws for one purpose, independent of those for any other. */
    public static Chance of(long seed, String purpose) {
        return new Chance(seed + ":" + purpose + ":");
    }

    /** The text that stands before an id when it is hashed. */
    public String prefix() {
        return prefix;
    }

    /** The draw for an id, uniform from 0 up to 2<sup>60</sup>. */
    public long hash(String id) {
        byte[] digest = DIGESTS.get().digest((prefix + id).getBytes(StandardCharsets.UTF_8));
        return ByteBuffer.wrap(digest).getLong() >>> 4;
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("Every Java platform has SHA-256", impossible);
        }
    }
}
