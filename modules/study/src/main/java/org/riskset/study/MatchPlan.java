package org.riskset.study;

import org.jspecify.annotations.Nullable;
import org.riskset.design.MatchSettings;

/**
 * How sets are formed: the {@code match} section of a study.
 *
 * @param using the matcher
 * @param settings who may be matched with whom
 * @param from the path of a {@code matches.csv} to reuse instead of matching
 */
public record MatchPlan(
        Method using, MatchSettings settings, @Nullable String from) {
    /** The default matcher, with the given settings. */
    public static MatchPlan of(MatchSettings settings) {
        return new MatchPlan(Method.of("profile"), settings, null);
    }
}
