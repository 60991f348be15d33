package org.riskset.engine.table;

import java.util.List;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.notation.CellLabels;
import org.riskset.notation.RoundedNumbers;
import org.riskset.spi.InputException;

/** Refuses ids that have lost their last digits, since they would credit rows to other people. */
final class RoundedIds {
    private RoundedIds() {}

    /** The type is that of the column in SQL. */
    static void refuse(Sql sql, String relation, String id, String type, String where) {
        String suspect = type.equals("double")
                ? "abs(" + id + ") >= " + RoundedNumbers.EXACT_DOUBLES
                : SqlText.of("""
                        (contains({id}, '+') OR contains({id}, '.'))
                        AND (upper({id}) LIKE '%E+__%' OR upper({id}) LIKE '_.%E__' OR (length({id}) > 17 AND {id} LIKE '%.0'))
                        """).with("id", SqlText.asText(id)).toString();
        List<String> suspects =
                sql.texts(SqlText.of("SELECT DISTINCT {text} FROM {table} t WHERE {suspect} ORDER BY 1 LIMIT 1000")
                        .with("text", SqlText.asText(id))
                        .with("table", relation)
                        .with("suspect", suspect));
        suspects.stream()
                .map(CellLabels::trim)
                .filter(RoundedNumbers::isRounded)
                .findFirst()
                .filter(first -> suspects.stream().anyMatch(RoundedIds::isSurelyRounded)
                        || !hasFullIds(
                                sql,
                                relation,
                                id,
                                String.valueOf(CellLabels.of(first)).length()))
                .ifPresent(example -> {
                    throw new InputException(where + ": the id \"" + example + "\" was rounded when a program held it"
                            + " as a number, so several people may share it. Take the ids from their source again,"
                            + " and keep the column as text.");
                });
    }

    /** A spreadsheet's E is a capital. R writes 1.2e+11 with a small one, and only for an id that is that round. */
    private static boolean isSurelyRounded(String id) {
        String text = CellLabels.trim(id);
        return RoundedNumbers.isBeyondDoubles(text) || (text.contains("E") && RoundedNumbers.isRounded(text));
    }

    private static boolean hasFullIds(Sql sql, String relation, String id, int digits) {
        return sql.count(SqlText.of(
                                "SELECT count(*) FROM {table} t WHERE length({id}) = {digits} AND NOT contains({id}, '+')")
                        .with("table", relation)
                        .with("id", SqlText.asText(id))
                        .with("digits", digits))
                > 0;
    }
}
