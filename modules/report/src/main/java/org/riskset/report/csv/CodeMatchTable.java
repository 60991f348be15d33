package org.riskset.report.csv;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import org.riskset.design.DataAccount.CodeMatch;
import org.riskset.report.mask.CodeMask;

/** Each entry of a code list with the codes that it caught, for a clinician to read. */
public final class CodeMatchTable {
    private CodeMatchTable() {}

    /** An entry's rare codes share one row at its end, since even their number and order would tell of them. */
    public static void write(List<CodeMatch> matches, int minCell, Writer out) throws IOException {
        CodeMask mask = new CodeMask(matches, minCell);
        List<String> header = new ArrayList<>(List.of("column", "entry", "code", "records"));
        if (minCell > 1) {
            header.add("masked");
        }
        CsvText csv = new CsvText(out, header);
        boolean hasRareCodes = false;
        for (int at = 0; at < matches.size(); at++) {
            CodeMatch match = matches.get(at);
            if (mask.hidesCode(match)) {
                hasRareCodes = true;
            } else {
                csv.cell(match.column()).cell(match.entry()).cell(match.code());
                csv.cell(mask.hidesRecords(match) ? null : match.records());
                (minCell > 1 ? csv.cell(mask.hidesRecords(match)) : csv).endRow();
            }
            if (hasRareCodes && (at + 1 == matches.size() || !isSameEntry(match, matches.get(at + 1)))) {
                csv.cell(match.column())
                        .cell(match.entry())
                        .cell("(rare codes)")
                        .cell(null)
                        .cell(true)
                        .endRow();
                hasRareCodes = false;
            }
        }
    }

    private static boolean isSameEntry(CodeMatch one, CodeMatch other) {
        return one.column().equals(other.column()) && one.entry().equals(other.entry());
    }
}
