package org.riskset.design;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What became of a {@link org.riskset.spi.DesignVariant}: it was formed, it would be the main design over again, or it is unavailable. */
public final class SecondDesign {
    /** The variant changes nothing in these data, as when nobody leaves. */
    public static final SecondDesign SAME_AS_MAIN = new SecondDesign(null, null);

    /** Nobody asked for the variant when the sets were formed. */
    public static final SecondDesign NOT_SOUGHT = unavailable("It needs a second design, and none was matched.");

    private final @Nullable Sample sample;
    private final @Nullable String obstacle;

    private SecondDesign(@Nullable Sample sample, @Nullable String obstacle) {
        this.sample = sample;
        this.obstacle = obstacle;
    }

    /** A design with sets. A set's {@link Sample#key} links it to the main design's. */
    public static SecondDesign formed(Sample sample) {
        return new SecondDesign(sample, null);
    }

    /** A design that could not be formed, with the reason as a sentence. */
    public static SecondDesign unavailable(String reason) {
        return new SecondDesign(null, reason);
    }

    /** Its sets, if it was formed. */
    public Optional<Sample> sample() {
        return Optional.ofNullable(sample);
    }

    /** Why it is unavailable, if it is. */
    public Optional<String> obstacle() {
        return Optional.ofNullable(obstacle);
    }
}
