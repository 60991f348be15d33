package org.riskset.panel.read;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.riskset.engine.Warehouse.Kind;
import org.riskset.study.Source;

/** A file whose columns are known, and whose rows can be loaded. */
interface Format {
    /** What is known by its first bytes, and cannot be read. */
    Map<String, String> OTHERS = Map.of(
            "\u00d0\u00cf\u0011\u00e0", "an .xls workbook, or one with a password",
            "$FL2", "an SPSS file",
            "$FL3", "an SPSS file",
            "ARROW1", "an Arrow file",
            "BZh91", "packed with bzip2",
            "\u00fd7zXZ", "packed with xz",
            "(\u00b5/\u00fd", "packed with Zstandard",
            "X\n\0\0\0", "an R data file",
            "RDX3\n", "an R data file",
            "HEADER RECORD*", "a SAS transport file");

    /** Goes by a file's first bytes, as its name may mislead. */
    static Format of(Database database, Part part, Source source) {
        try (InputStream in = part.open()) {
            String start = new String(in.readNBytes(32), StandardCharsets.ISO_8859_1);
            for (Map.Entry<String, String> other : OTHERS.entrySet()) {
                if (start.startsWith(other.getKey())) {
                    throw part.problem("this is " + other.getValue() + ". Save the data as CSV, Parquet or .xlsx.");
                }
            }
            if (start.matches("(?s)[f-s][\1\2]\1.*")) {
                throw part.problem("this is from Stata 12 or older. Save it again: in Stata with save, in R with"
                        + " haven::write_dta, or in pandas with to_stata(version=118).");
            }
            boolean parquet = start.matches("(?s)PAR1[^ -~].*");
            boolean stata = start.startsWith("<stata_dta>");
            boolean sas = start.startsWith("\u00c2\u00ea\u0081`", 12);
            if (!(parquet || stata || sas || start.startsWith("PK\3\4"))) {
                return new Delimited(part, source.decimal());
            }
            if (part.isGzip()) {
                throw part.problem("only text files can be read gzipped. Unpack it first.");
            }
            if (parquet) {
                return new Parquet(database, part);
            }
            return stata ? new Stata(part) : sas ? new Sas(part) : new Workbook(part, source.sheet());
        } catch (IOException e) {
            throw part.damaged(e);
        }
    }

    Part part();

    /** The names of the columns, trimmed; empty for one that has none. */
    List<String> columns();

    /** Whether a column holds single values. */
    default boolean isFlat(int position) {
        return true;
    }

    /** What the file is, for a person. */
    String description();

    /** Loads the columns at the given positions, as fields in that order. */
    Piece load(Database database, List<Wanted> wanted);

    /** A column, by its position in the file. */
    record Wanted(int position, Kind kind) {}
}
