package org.riskset.engine.table;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Finds levels that a reader would take for one: they differ only in case, in Unicode form or by a closing full stop. */
public final class LevelTwins {
    /** The code of the warning about them. */
    public static final String WARNING = "levels-differ-in-case";

    private LevelTwins() {}

    /** What such levels have in common. */
    public static String folded(String level) {
        String folded = Normalizer.normalize(level, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
        return folded.endsWith(".") ? folded.substring(0, folded.length() - 1) : folded;
    }

    /** The first two such levels; empty if there are none. */
    public static List<String> among(Set<String> levels) {
        Map<String, String> seen = new HashMap<>();
        for (String level : levels) {
            String twin = seen.putIfAbsent(folded(level), level);
            if (twin != null) {
                return List.of(twin, level);
            }
        }
        return List.of();
    }
}
