package org.riskset.panel.read;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.riskset.panel.csv.DelimitedFile;
import org.riskset.panel.database.Database;
import org.riskset.panel.excel.WorkbookFile;
import org.riskset.panel.file.FileFormat;
import org.riskset.panel.file.FilePart;
import org.riskset.panel.parquet.ParquetFile;
import org.riskset.panel.sas.SasFile;
import org.riskset.panel.stata.StataFile;
import org.riskset.study.Source;

/** Tells the format of a file by its first bytes, as its name may mislead. */
final class FormatDetector {
    private static final int START = 32;
    private static final Pattern PARQUET = Pattern.compile("PAR1[^ -~]");
    private static final Pattern STATA = Pattern.compile("<stata_dta>|[noqrs][\1\2]\1");
    private static final Pattern SAS = Pattern.compile("(?s).{12}\u00c2\u00ea\u0081`");
    private static final Pattern ZIP = Pattern.compile("PK\3\4");
    private static final String TO_CSV = "write.csv(%s, \"data.csv\", row.names = FALSE)";

    /** The formats that are known and cannot be read. R packs its files, so their names count too. */
    private enum ForeignFormat {
        R_OBJECT("[XAB]\n(\0\0\0[\2\3]|[23]\n\\d+\n)", "rds", "an R data file (.rds)", inR("readRDS(%s)")),
        R_WORKSPACE("RD[XAB][23]\n", "rda|rdata", "an R data file (.rda or .RData)", inR("get(load(%s)[1])")),
        SPSS("\\$FL[23]", "", "an SPSS file (.sav)", inR("haven::read_sav(%s)")),
        SAS_TRANSPORT("HEADER RECORD\\*", "", "a SAS transport file (.xpt)", inR("haven::read_xpt(%s)")),
        SAS_CPORT(
                "\\*\\*COMPRESSED\\*\\*",
                "",
                "a SAS CPORT file",
                "Restore it with PROC CIMPORT, which gives a .sas7bdat file."),
        OLD_EXCEL(
                "\u00d0\u00cf\u0011\u00e0",
                "",
                "an .xls workbook, or one with a password",
                "Save it as .xlsx with no password. Or c"
                        + inR("readxl::read_excel(%s)").substring(1)),
        OLD_STATA("[f-l][\1\2]\1", "", "from Stata 6 or older", inR("haven::read_dta(%s)")),
        ENCRYPTED_PARQUET("PARE[^ -~]|(?s)PARE.{0,3}\0", "", "an encrypted Parquet file", ParquetFile.DECRYPT),
        ARROW("ARROW1", "", "an Arrow file", inR("arrow::read_feather(%s)")),
        DATABASE(
                "SQLite format 3\0|(?s).{8}DUCK.\0\0",
                "", "a database", "Declare it with databases: {db: {path: %s}}, and name its tables as db:TABLE."),
        WEB_PAGE("(?i)\\s*<(!doctype|html|table|\\?xml)", "", "HTML or XML", "Save the data as CSV or .xlsx."),
        BZIP2("BZh[1-9]1AY", "", "packed with bzip2", "Unpack it first."),
        XZ("\u00fd7zXZ", "", "packed with xz", "Unpack it first."),
        ZSTANDARD("\\(\u00b5/\u00fd", "", "packed with Zstandard", "Unpack it first.");

        private final String start;
        private final String extensions;
        private final String what;
        private final String advice;

        ForeignFormat(String start, String extensions, String what, String advice) {
            this.start = start;
            this.extensions = extensions;
            this.what = what;
            this.advice = advice;
        }

        private static String inR(String reading) {
            return "Convert it in R: " + TO_CSV.formatted(reading);
        }

        boolean fits(String bytes, String name) {
            boolean packed = bytes.startsWith("BZh") || bytes.startsWith("\u00fd7zXZ") || bytes.startsWith("(\u00b5");
            return Pattern.compile(start).matcher(bytes).lookingAt()
                    || (packed && !extensions.isEmpty() && name.matches("(?is).*\\.(" + extensions + ")"));
        }
    }

    private FormatDetector() {}

    static FileFormat open(Database database, FilePart part, Source source) {
        try {
            String start = start(part);
            for (ForeignFormat other : ForeignFormat.values()) {
                if (other.fits(start, part.name())) {
                    throw part.problem(
                            "this is " + other.what + ". " + other.advice.formatted('"' + part.name() + '"'));
                }
            }
            if (!isBinaryTable(part) && !ZIP.matcher(start).lookingAt()) {
                return new DelimitedFile(part, source.decimal());
            }
            if (part.isGzip()) {
                throw part.problem("only text files can be read gzipped. Unpack it first.");
            }
            if (PARQUET.matcher(start).lookingAt()) {
                return new ParquetFile(database, part);
            }
            if (STATA.matcher(start).lookingAt()) {
                return new StataFile(part);
            }
            return SAS.matcher(start).lookingAt() ? new SasFile(part) : new WorkbookFile(part, source.sheet());
        } catch (IOException e) {
            throw part.damaged(e);
        }
    }

    /** Whether it starts as Parquet, Stata or SAS data do, however damaged the rest is. */
    static boolean isBinaryTable(FilePart part) {
        try {
            String start = start(part);
            return Stream.of(PARQUET, STATA, SAS, Pattern.compile(ForeignFormat.ENCRYPTED_PARQUET.start))
                    .anyMatch(format -> format.matcher(start).lookingAt());
        } catch (IOException e) {
            throw part.damaged(e);
        }
    }

    private static String start(FilePart part) throws IOException {
        try (InputStream in = part.open()) {
            return new String(in.readNBytes(START), StandardCharsets.ISO_8859_1);
        }
    }
}
