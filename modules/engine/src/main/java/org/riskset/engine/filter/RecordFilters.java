package org.riskset.engine.filter;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.riskset.engine.rows.PanelRelation;
import org.riskset.engine.sql.PeriodMaskSql;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.table.DistinctValues;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.StudyTables;

/**
 * All the filters on one table of records, judged together. Each alternative of a filter has a bit. A column's lookup
 * gives the alternatives that its value allows, so a record meets those whose bits survive an AND over the columns.
 * The bits lie in words as those of periods do, in the mask {@code met}.
 */
public final class RecordFilters {
    /** The name of the mask with the alternatives that a record meets. */
    public static final String MET = "met";

    /**
     * The conditions on one column or pattern.
     *
     * @param concerned the alternatives that have one
     * @param lookups the verdicts, by the name of their mask, that must be added before {@code allowed} can be read
     * @param readsDates whether the dates must be looked up too
     * @param readsNumbers whether some condition is tested on the record's own number
     * @param allowed for each word, SQL for the alternatives that a record's values do not rule out
     */
    private record JudgedName(
            BitSet concerned,
            Map<String, ValueVerdicts> lookups,
            boolean readsDates,
            boolean readsNumbers,
            List<String> allowed) {}

    private final PeriodMaskSql masks;
    private final BitSet possible = new BitSet();
    private final List<JudgedName> names = new ArrayList<>();
    private final Map<String, ValueVerdicts> onDates = new LinkedHashMap<>();

    /**
     * Judges the distinct values of each column.
     *
     * @param filters by the bit of their first alternative; an empty one catches every record
     * @param time the column of dates, without which a record is not read
     */
    public RecordFilters(
            Sql sql,
            StudyTables tables,
            PanelColumn time,
            PeriodMaskSql masks,
            Map<Integer, Optional<StudyFilter>> filters) {
        this.masks = masks;
        Map<String, Map<Integer, ValueCondition>> byName = new LinkedHashMap<>();
        filters.forEach((firstBit, filter) -> filter.map(present -> present.alternativesFor(tables))
                .orElse(Map.of(0, List.of()))
                .forEach((alternative, terms) -> {
                    possible.set(firstBit + alternative);
                    terms.forEach(term -> byName.computeIfAbsent(term.name(), name -> new TreeMap<>())
                            .put(firstBit + alternative, term.condition()));
                }));
        byName.forEach((name, conditions) -> names.add(judge(sql, tables, tables.days(time), name, conditions)));
    }

    /** Further columns for the lookup of the records' dates, each after a comma. A second lookup would be slower. */
    public String dateColumns() {
        return SqlText.more(onDates.keySet(), masks::declaration);
    }

    /** The values of the {@link #dateColumns} for a date. */
    public List<Long> dateVerdicts(String date) {
        return onDates.values().stream()
                .flatMap(verdicts -> masks.split(verdicts.passed(date)).stream())
                .toList();
    }

    /** SQL for whether a record meets any of some alternatives. */
    public String meetsAny(BitSet alternatives) {
        return anyOf(masks.columns(MET), alternatives);
    }

    /** Every record that the lookup of dates finds, with {@link #MET}. */
    public PanelRelation judged(PanelRelation records, String dates) {
        return judged(records, dates, possible, false);
    }

    /** Those of them that meet any of some alternatives. {@link #MET} tells only of those. */
    public PanelRelation meeting(PanelRelation records, String dates, BitSet alternatives) {
        BitSet wanted = (BitSet) alternatives.clone();
        wanted.and(possible);
        return judged(records, dates, wanted, true).where(meetsAny(wanted));
    }

    /** As {@link #meeting}, for records that have no date. It is left open, so it meets every condition. */
    public PanelRelation meetingWithoutDate(PanelRelation records, BitSet alternatives) {
        List<Long> all = masks.split(possible);
        String open = SqlText.more(
                onDates.keySet(),
                mask -> IntStream.range(0, masks.words())
                        .mapToObj(word -> SqlText.asInteger(all.get(word)) + " AS "
                                + masks.columns(mask).get(word))
                        .collect(Collectors.joining(", ")));
        return meeting(records, "(SELECT CAST(0 AS BIGINT) AS mask_word" + open + ") any_date ON TRUE", alternatives);
    }

    /** Whether the table has the columns for any of some alternatives. */
    public boolean canMeet(BitSet alternatives) {
        return possible.intersects(alternatives);
    }

    private PanelRelation judged(PanelRelation records, String dates, BitSet wanted, boolean narrows) {
        List<JudgedName> asked = names.stream()
                .filter(name -> name.concerned().intersects(wanted))
                .toList();
        PanelRelation relation = records;
        for (JudgedName name : asked) {
            for (Map.Entry<String, ValueVerdicts> lookup : name.lookups().entrySet()) {
                relation = lookup.getValue().addTo(relation, masks, lookup.getKey(), wanted);
            }
            if (narrows && !name.readsDates() && wanted.stream().allMatch(name.concerned()::get)) {
                relation = relation.where(name.readsNumbers() ? anyOf(name.allowed(), wanted) : isFound(name));
            }
        }
        return relation.join(dates)
                .select(IntStream.range(0, masks.words())
                        .mapToObj(word -> SqlText.asInteger(masks.split(wanted).get(word))
                                + asked.stream()
                                        .map(name -> " & " + name.allowed().get(word))
                                        .collect(Collectors.joining())
                                + " AS " + masks.columns(MET).get(word))
                        .collect(Collectors.joining(", ")));
    }

    /** The lookups hold only values that meet a wanted alternative, and this test is far cheaper than one of bits. */
    private String isFound(JudgedName name) {
        return SqlText.any(name.lookups().keySet().stream()
                .map(mask -> masks.columns(mask).get(0) + " IS NOT NULL")
                .toList());
    }

    private JudgedName judge(
            Sql sql, StudyTables tables, DistinctValues dates, String name, Map<Integer, ValueCondition> conditions) {
        BitSet concerned = new BitSet();
        conditions.keySet().forEach(concerned::set);
        List<String> allowed = new ArrayList<>(masks.split(concerned).stream()
                .map(word -> SqlText.asInteger(~word))
                .toList());
        Map<String, ValueVerdicts> lookups = new LinkedHashMap<>();
        boolean readsNumbers = false;
        int earlierOnDates = onDates.size();
        for (String header : tables.fitting(name)) {
            PanelColumn column = tables.column(header);
            Map<Integer, ValueCondition> byValue = new TreeMap<>();
            conditions.forEach((bit, condition) -> {
                String direct = column.numeric() ? condition.onNumber(column.sql()) : null;
                if (direct == null) {
                    byValue.put(bit, condition);
                } else {
                    int word = (int) PeriodMaskSql.wordOf(bit);
                    allowed.set(
                            word,
                            allowed.get(word) + " | CASE WHEN " + direct + " THEN "
                                    + SqlText.asInteger(PeriodMaskSql.bitOf(bit)) + " ELSE 0 END");
                }
            });
            readsNumbers |= byValue.size() < conditions.size();
            if (!byValue.isEmpty()) {
                String mask = sql.newName("allowed");
                ValueVerdicts verdicts = new ValueVerdicts(column, tables, byValue);
                boolean isDate = verdicts.values().equals(dates);
                (isDate ? onDates : lookups).put(mask, verdicts);
                for (int word = 0; word < allowed.size(); word++) {
                    String verdict = masks.columns(mask).get(word);
                    // No mask is negative, and greatest passes over a null faster than coalesce does.
                    allowed.set(word, allowed.get(word) + " | " + (isDate ? verdict : "greatest(" + verdict + ", 0)"));
                }
            }
        }
        return new JudgedName(
                concerned,
                lookups,
                onDates.size() > earlierOnDates,
                readsNumbers,
                allowed.stream().map(word -> "(" + word + ")").toList());
    }

    private String anyOf(List<String> words, BitSet alternatives) {
        List<Long> bits = masks.split(alternatives);
        return SqlText.any(IntStream.range(0, words.size())
                .filter(word -> bits.get(word) != 0)
                .mapToObj(word -> "(" + words.get(word) + " & " + bits.get(word) + ") <> 0")
                .toList());
    }
}
