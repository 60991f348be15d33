package org.riskset.spi;

import java.util.List;
import java.util.stream.Stream;

/** How a stress test is explained to a reader. It is immutable. */
public final class StressWording {
    private final String title;
    private final String seen;
    private final String supposing;
    private final String remedy;
    private final String clause;
    private final List<Citation> citations;

    private StressWording(
            String title, String seen, String supposing, String remedy, String clause, List<Citation> citations) {
        if (Stream.of(title, seen, supposing, remedy, clause).anyMatch(String::isBlank)) {
            throw new IllegalArgumentException("No part of a stress test's wording may be blank");
        }
        this.title = title;
        this.seen = seen;
        this.supposing = supposing;
        this.remedy = remedy;
        this.clause = clause;
        this.citations = citations;
    }

    /**
     * The words of a caution. In the sentences, {@code {columns}} stands for those that the outcome {@link
     * StressOutcome#naming names}.
     *
     * @param title the threat, such as "Earlier trend"
     * @param seen a sentence on what a caution means
     * @param supposing what stands before the other estimate, such as "If it would have gone on moving"
     * @param remedy a sentence on what to change
     */
    public static StressWording of(String title, String seen, String supposing, String remedy) {
        return new StressWording(title, seen, supposing, remedy, "under the test “" + title + "”", List.of());
    }

    /** The same with the clause that follows "we estimated effects again" in the report's methods, and its sources. */
    public StressWording withClause(String text, Citation... cited) {
        return new StressWording(title, seen, supposing, remedy, text, List.of(cited));
    }

    /** The threat, in a few words. */
    public String title() {
        return title;
    }

    /** What a caution means. */
    public String seen() {
        return seen;
    }

    /** What the other estimate supposes. */
    public String supposing() {
        return supposing;
    }

    /** What to change. */
    public String remedy() {
        return remedy;
    }

    /** What the report's methods say of it. */
    public String clause() {
        return clause;
    }

    /** The works that the clause cites. */
    public List<Citation> citations() {
        return citations;
    }
}
