package org.riskset.engine.rows;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.riskset.design.DataAccount;

/** What can become of a row that is not used as it stands. */
public enum RowFates {
    /** The study's filter removes it. */
    FILTERED_OUT("are filtered out by data.where"),
    /** A spell ends before it starts. */
    EMPTY("end before they start"),
    /** A record has no date. */
    BLANK_DATE("have a blank date"),
    /** It touches none of the study's periods. */
    OUTSIDE_PERIODS("lie outside the periods"),
    /** A spell is extended to the next. */
    BRIDGED("are extended over a lapse"),
    /** A record's id is not in the panel. */
    UNKNOWN_UNIT("belong to no known unit"),
    /** A record lies after its unit's period of death. */
    AFTER_DEATH("fall after the period of death"),
    /** A record's unit has no row in its period. */
    NOT_ENROLLED("fall in a period without enrolment");

    private final String meaning;

    RowFates(String meaning) {
        this.meaning = meaning;
    }

    String meaning() {
        return meaning;
    }

    /** How many rows of a table met this fate. */
    public long rowsIn(DataAccount.TableAccount table) {
        return table.fates().stream()
                .filter(fate -> fate.fate().equals(code()))
                .mapToLong(DataAccount.RowFate::rows)
                .sum();
    }

    private String code() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A table's account, from the number of its rows that met each fate. */
    public static DataAccount.TableAccount account(String table, String holds, long rows, Map<RowFates, Long> counts) {
        return new DataAccount.TableAccount(
                table,
                holds,
                rows,
                new TreeMap<>(counts)
                        .entrySet().stream()
                                .filter(count -> count.getValue() > 0)
                                .map(count -> new DataAccount.RowFate(
                                        count.getKey().code(), count.getKey().meaning, count.getValue()))
                                .toList());
    }
}
