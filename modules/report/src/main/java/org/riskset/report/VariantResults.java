package org.riskset.report;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Design;
import org.riskset.inference.SetDifferences;

/** What became of one of a study's variants. */
public final class VariantResults {
    private static final String NO_SET = "No matched set was formed";

    final String name;
    final @Nullable Results results;
    final List<SetDifferences> differences;
    final @Nullable Design design;
    final @Nullable String failure;

    private VariantResults(
            String name,
            @Nullable Results results,
            List<SetDifferences> differences,
            @Nullable Design design,
            @Nullable String failure) {
        this.name = name;
        this.results = results;
        this.differences = List.copyOf(differences);
        this.design = design;
        this.failure = failure;
    }

    /**
     * One that finished.
     *
     * @param differences one for each effect, in their order
     * @param design its sets; null for data matched elsewhere
     */
    public static VariantResults of(
            String name, Results results, List<SetDifferences> differences, @Nullable Design design) {
        return new VariantResults(name, results, differences, design, null);
    }

    /** One that failed. The error's message may name a unit, so no output repeats it. */
    public static VariantResults failed(String name, String message) {
        return new VariantResults(
                name,
                null,
                List.of(),
                null,
                message.startsWith(NO_SET) ? NO_SET + "." : "Run it as a study of its own to see why.");
    }
}
