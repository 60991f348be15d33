package org.riskset.engine.sql;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A set of periods as a few BIGINT columns with a bit for each period, so that one aggregation gives a unit's whole
 * history. The mask {@code observed_mask} is the columns {@code observed_mask_0}, {@code observed_mask_1} and so on.
 * A row says which of those <em>words</em> its own periods are in with the column {@code mask_word}.
 *
 * @param words the columns needed
 */
public record PeriodMaskSql(int words) {
    /** Five years of months, so that no year is cut in two. */
    public static final int PERIODS_IN_WORD = 60;

    private static final long FULL_WORD = (1L << PERIODS_IN_WORD) - 1;

    /** For so many periods. */
    public static PeriodMaskSql of(int periods) {
        return new PeriodMaskSql((periods + PERIODS_IN_WORD - 1) / PERIODS_IN_WORD);
    }

    /** The word that holds a period. */
    public static long wordOf(int period) {
        return period / PERIODS_IN_WORD;
    }

    /** A period's bit within its word. */
    public static long bitOf(int period) {
        return 1L << (period % PERIODS_IN_WORD);
    }

    /** The names of a mask's columns. */
    public List<String> columns(String mask) {
        return IntStream.range(0, words).mapToObj(word -> mask + "_" + word).toList();
    }

    /** A mask's columns, as a list in SQL. */
    public String list(String mask) {
        return String.join(", ", columns(mask));
    }

    /** A mask's columns, for an upload. */
    public String declaration(String mask) {
        return String.join(" BIGINT, ", columns(mask)) + " BIGINT";
    }

    /** Defines a mask from others, word by word. The function gets the ending of a word's name, such as {@code _0}. */
    public String define(String mask, UnaryOperator<String> word) {
        return IntStream.range(0, words)
                .mapToObj(each -> word.apply("_" + each) + " AS " + mask + "_" + each)
                .collect(Collectors.joining(", "));
    }

    /** Defines a mask from a row's own bits. */
    public String spread(String bits, String mask) {
        return define(mask, word -> inWord(word, bits, "TRUE"));
    }

    /** Aggregates rows' own bits into a mask, for the rows that meet a condition. */
    public String collect(String bits, String condition, String mask) {
        return define(mask, word -> "bit_or(" + inWord(word, bits, condition) + ")");
    }

    /** Aggregates the masks of the rows that meet a condition. */
    public String union(String source, String condition, String mask) {
        return define(mask, word -> "bit_or(" + onlyIf(condition, source + word) + ")");
    }

    /** Those of a row's own bits that are in a mask. */
    public String overlap(String bits, String mask) {
        String word = words == 1
                ? mask + "_0"
                : IntStream.range(0, words)
                        .mapToObj(each -> " WHEN " + each + " THEN " + mask + "_" + each)
                        .collect(Collectors.joining("", "CASE mask_word", " END"));
        return "(" + bits + " & " + word + ")";
    }

    /** The number of periods in a mask. */
    public String size(String mask) {
        return columns(mask).stream()
                .map(word -> SqlText.asInteger("bit_count(" + word + ")"))
                .collect(Collectors.joining(" + ", "(", ")"));
    }

    /** Whether a mask has any period. */
    public String isNotEmpty(String mask) {
        return "(" + String.join(" | ", columns(mask)) + ") <> 0";
    }

    /** Whether a mask has the given period. */
    public String has(String mask, int period) {
        return "(" + mask + "_" + wordOf(period) + " & " + bitOf(period) + ") <> 0";
    }

    /** Whether a mask has the period that some SQL gives, which may lie outside it. */
    public String has(String mask, String period) {
        return has(columns(mask), period);
    }

    /** Likewise for some fixed periods. */
    public String has(BitSet periods, String period) {
        return has(split(periods).stream().map(SqlText::asInteger).toList(), period);
    }

    /**
     * The number of a mask's periods between two that SQL gives, both included.
     *
     * @param among the only periods that count; null for all
     */
    public String sizeBetween(String mask, @Nullable BitSet among, String first, String last) {
        List<Long> counted = among == null ? Collections.nCopies(words, FULL_WORD) : split(among);
        return IntStream.range(0, words)
                .mapToObj(word -> SqlText.asInteger("bit_count(" + mask + "_" + word + " & "
                        + SqlText.asInteger(counted.get(word)) + " & " + between(word, first, last) + ")"))
                .collect(Collectors.joining(" + ", "(", ")"));
    }

    /** SQL for the bits of a word whose periods lie between two, both included. The last may come just before the first. */
    public static String between(Object word, String first, String last) {
        UnaryOperator<String> bit = period -> "(CAST(1 AS BIGINT) << CAST(least(greatest(" + period + " - " + word
                + " * " + PERIODS_IN_WORD + ", 0), " + PERIODS_IN_WORD + ") AS INT))";
        return "(" + bit.apply(last + " + 1") + " - " + bit.apply(first) + ")";
    }

    /** Whether a mask lacks at most this many periods in a row, somewhere between two that it has. */
    public String hasHoleOfAtMost(String mask, int periods) {
        if (periods + 1 >= PERIODS_IN_WORD) {
            return "TRUE";
        }
        List<String> holes = new ArrayList<>();
        for (int word = 0; word < words; word++) {
            int at = word;
            String resumes = IntStream.rangeClosed(2, periods + 1)
                    .mapToObj(ahead -> shifted(mask, at, ahead))
                    .collect(Collectors.joining(" | "));
            holes.add("(" + mask + "_" + word + " & (~" + shifted(mask, word, 1) + ") & (" + resumes + ")) <> 0");
        }
        return SqlText.any(holes);
    }

    /** The words of some periods. */
    public List<Long> split(BitSet periods) {
        long[] split = new long[words];
        for (int period = periods.nextSetBit(0); period >= 0; period = periods.nextSetBit(period + 1)) {
            split[(int) wordOf(period)] |= bitOf(period);
        }
        return Arrays.stream(split).boxed().toList();
    }

    /** The periods of the words that start at a position. */
    public BitSet join(long[] values, int from) {
        long[] packed = new long[words + 1];
        for (int word = 0; word < words; word++) {
            int first = word * PERIODS_IN_WORD;
            long bits = values[from + word] & FULL_WORD;
            packed[first / Long.SIZE] |= bits << (first % Long.SIZE);
            if (first % Long.SIZE > 0) {
                packed[first / Long.SIZE + 1] |= bits >>> (Long.SIZE - first % Long.SIZE);
            }
        }
        return BitSet.valueOf(packed);
    }

    private static String has(List<String> words, String period) {
        return IntStream.range(0, words.size())
                .mapToObj(word -> " WHEN " + period + " < " + (word + 1) * PERIODS_IN_WORD + " THEN " + words.get(word)
                        + " >> CAST(" + period + " - " + word * PERIODS_IN_WORD + " AS INT)")
                .collect(Collectors.joining("", "(((CASE WHEN " + period + " < 0 THEN 0", " ELSE 0 END) & 1) = 1)"));
    }

    /** A word in which each period has the bit of the one that many ahead. */
    private String shifted(String mask, int word, int ahead) {
        String own = "(" + mask + "_" + word + " >> " + ahead + ")";
        return word + 1 == words
                ? own
                : "(" + own + " | ((" + mask + "_" + (word + 1) + " & " + ((1L << ahead) - 1) + ") << "
                        + (PERIODS_IN_WORD - ahead) + "))";
    }

    /** A row's own bits if they lie in the word with this ending and the row meets a condition, else 0. */
    private String inWord(String word, String bits, String condition) {
        return onlyIf(words == 1 ? condition : "mask_word = " + word.substring(1) + " AND " + condition, bits);
    }

    private static String onlyIf(String condition, String bits) {
        return condition.equals("TRUE") ? bits : "CASE WHEN " + condition + " THEN " + bits + " ELSE 0 END";
    }
}
