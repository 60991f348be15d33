package org.riskset.engine.exposure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.eligibility.DesignPlan;
import org.riskset.design.eligibility.Eligibility;
import org.riskset.design.eligibility.UnitHistory;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;

/**
 * Asks the design about each distinct history, so that its rules are not written again in SQL. Makes {@code people}, with
 * each {@code raw_id}'s {@code unit_key} and {@code pattern}; and {@code patterns}, with for each pattern:
 *
 * <ul>
 *   <li>{@code control_mask}, the baseline periods at which it is an eligible control;
 *   <li>{@code leaving_mask}, those at which it would be one if it stayed;
 *   <li>{@code is_exposed}, and {@code exposed_baselines}, those of the onsets that can enter their risk set;
 *   <li>with episodes, {@code onset_mask} and {@code episode_mask}.
 * </ul>
 *
 * <p>{@code pattern_words} has the same masks with a row for each word, so that a row of the panel finds its own word by a
 * {@link #wordLookup join}, which costs less than choosing among columns.
 */
public final class HistoryPatterns {
    private static final int PATTERNS_AT_ONCE = 50_000;

    private final HistoryColumns histories;
    private final DesignPlan plan;
    private final Eligibility eligibility;
    private final int periods;
    private final boolean wholeIds;
    private final List<long[]> patterns = new ArrayList<>();
    private final BitSet baselines = new BitSet();
    private final LongAdder possibleControls = new LongAdder();
    private final @Nullable UnaryOperator<String> firstWordOfId;
    private volatile boolean hasLeavers;

    HistoryPatterns(
            Sql sql, UnitTable units, HistoryColumns histories, DesignPlan plan, int periods, CohortCounts cohorts) {
        this.histories = histories;
        this.plan = plan;
        this.periods = periods;
        wholeIds = units.hasWholeIds();
        eligibility = new Eligibility(plan);
        int width = histories.columns().size();
        String columns = String.join(", ", histories.columns());
        sql.query(
                SqlText.of("SELECT {history}, count(*) FROM {units} GROUP BY ALL")
                        .with("history", columns)
                        .with("units", histories.table()),
                row -> patterns.add(HistoryColumns.values(row, 0, width + 1)));
        for (long[] pattern : patterns) {
            histories
                    .onsets(pattern)
                    .filter(onset -> onset >= plan.lag())
                    .forEach(onset -> baselines.set(onset - plan.lag()));
            cohorts.add(pattern, pattern[width]);
        }
        PeriodMaskSql masks = histories.masks();
        sql.upload(
                "patterns",
                String.join(" BIGINT, ", histories.columns())
                        + " BIGINT, unit_count BIGINT, pattern BIGINT, is_exposed BIGINT,"
                        + " " + masks.declaration("exposed_baselines") + SqlText.more(maskNames(), masks::declaration),
                IntStream.iterate(0, first -> first < patterns.size(), first -> first + PATTERNS_AT_ONCE)
                        .boxed()
                        .flatMap(first -> IntStream.range(first, Math.min(patterns.size(), first + PATTERNS_AT_ONCE))
                                .parallel()
                                .mapToObj(this::row)
                                .toList()
                                .stream()));
        keepWords(sql, masks);
        sql.keep(
                "people",
                SqlText.of(
                                "SELECT raw_id, unit_key, CAST(pattern AS INT) AS pattern FROM {units} u JOIN patterns USING ({history})")
                        .with(
                                "units",
                                wholeIds
                                        ? "(SELECT *, id AS raw_id FROM " + histories.table() + ")"
                                        : "(SELECT * FROM (SELECT DISTINCT raw_id, id FROM " + units.entries()
                                                + " e) i JOIN " + histories.table() + " USING (id))")
                        .with("history", columns));
        firstWordOfId = wholeIds ? sql.index("people", "raw_id", "pattern * " + stride(masks)) : null;
    }

    /** As {@link #withWords}, with {@code unit_key} too, which always takes a join. */
    public PanelRelation withKeysAndWords(PanelRelation rows) {
        return rows.join("people USING (raw_id)").join(wordLookup());
    }

    /** The rows of known units, with their {@link #wordLookup words}. */
    public PanelRelation withWords(PanelRelation rows) {
        if (firstWordOfId == null) {
            return withKeysAndWords(rows);
        }
        // A sum of unknown size would be checked for overflow in every row, and a wider key is slower to find.
        return rows.select(firstWordOfId.apply("raw_id") + " AS first_word")
                .join("pattern_words ON (first_word | CAST(mask_word AS INT)) = pattern_word");
    }

    /**
     * The part of a join that gives a row with {@code pattern} and {@code mask_word} its {@code observed_word}, {@code
     * control_word} and {@code leaving_word}.
     */
    public String wordLookup() {
        int stride = stride(histories.masks());
        return "pattern_words ON " + (stride == 1 ? "pattern" : "pattern * " + stride + " + mask_word")
                + " = pattern_word";
    }

    /** Whether each unit has just one {@code raw_id}. */
    public boolean hasWholeIds() {
        return wholeIds;
    }

    /** The baseline periods of the exposures. */
    public BitSet baselines() {
        return baselines;
    }

    /** Whether any {@code leaving_mask} has a period. They are filled only for stress tests. */
    public boolean hasLeavers() {
        return hasLeavers;
    }

    /** The units that are an eligible control in some period. */
    public long possibleControls() {
        return possibleControls.sum();
    }

    /** The history of a pattern. */
    public UnitHistory history(int pattern) {
        return histories.history(patterns.get(pattern));
    }

    /** The history of each unit that has a row left. */
    public List<UnitHistory> everyUnit() {
        return patterns.stream()
                .flatMap(pattern ->
                        Collections.nCopies((int) pattern[pattern.length - 1], histories.history(pattern)).stream())
                .filter(UnitHistory::isInData)
                .toList();
    }

    /** The period in which a pattern's units have their own event, which for a relative is not their exposure. */
    public int ownEvent(int pattern) {
        return histories.event(patterns.get(pattern)).start();
    }

    /** The numbers that each pattern takes in {@code pattern_words}: a power of two, so that a word has bits of its own. */
    private static int stride(PeriodMaskSql masks) {
        return Integer.highestOneBit(2 * masks.words() - 1);
    }

    private static void keepWords(Sql sql, PeriodMaskSql masks) {
        sql.keep(
                "pattern_words",
                SqlText.of("{words}")
                        .with(
                                "words",
                                IntStream.range(0, masks.words())
                                        .mapToObj(word -> SqlText.of("""
                        SELECT CAST(pattern * {stride} + {word} AS INT) AS pattern_word, observed_mask_{word} AS observed_word,
                               control_mask_{word} AS control_word, leaving_mask_{word} AS leaving_word FROM patterns
                        """)
                                                .with("stride", stride(masks))
                                                .with("word", word)
                                                .toString())
                                        .collect(Collectors.joining(" UNION ALL "))));
    }

    private List<Long> row(int index) {
        long[] pattern = patterns.get(index);
        UnitHistory history = histories.history(pattern);
        BitSet control = new BitSet();
        BitSet leaving = new BitSet();
        BitSet observed = histories.observed(pattern);
        observed.and(baselines);
        for (int baseline = observed.nextSetBit(0); baseline >= 0; baseline = observed.nextSetBit(baseline + 1)) {
            if (eligibility.isControl(history, baseline + plan.lag())) {
                control.set(baseline);
            } else if (plan.seeksLeavers() && eligibility.isLeavingControl(history, baseline + plan.lag(), periods)) {
                leaving.set(baseline);
            }
        }
        if (!leaving.isEmpty()) {
            hasLeavers = true;
        }
        possibleControls.add(control.isEmpty() ? 0 : pattern[pattern.length - 1]);
        int[] onsets = histories.onsets(pattern).toArray();
        BitSet entering = new BitSet();
        Arrays.stream(onsets)
                .filter(onset -> eligibility.whyNot(history, onset, true, true) == null)
                .forEach(onset -> entering.set(onset - plan.lag()));
        List<Long> row = new ArrayList<>(Arrays.stream(pattern).boxed().toList());
        row.add((long) index);
        row.add(onsets.length > 0 ? 1L : 0L);
        row.addAll(histories.masks().split(entering));
        row.addAll(histories.masks().split(control));
        row.addAll(histories.masks().split(leaving));
        if (plan.episodes() != null) {
            row.addAll(histories.masks().split(history.onsets().collect(BitSet::new, BitSet::set, BitSet::or)));
            row.addAll(histories.masks().split(history.episodes()));
        }
        return row;
    }

    private List<String> maskNames() {
        return plan.episodes() == null
                ? List.of("control_mask", "leaving_mask")
                : List.of("control_mask", "leaving_mask", "onset_mask", "episode_mask");
    }
}
