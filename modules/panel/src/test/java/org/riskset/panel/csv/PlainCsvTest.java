package org.riskset.panel.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riskset.panel.read.FileFixture;
import org.riskset.panel.read.LoadedTable;
import org.riskset.spi.Covariate;
import org.riskset.study.Source;

class PlainCsvTest extends FileFixture {
    private static final int ROWS = 50_000;

    /** The file spans several blocks, and its last rows break what its first rows promise. */
    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n"})
    void everyCellIsReadAsWritten(String lineEnd) {
        Random random = new Random(lineEnd.length());
        List<String> lines = new ArrayList<>(List.of("id,code,unwanted,plan,name,x"));
        List<String> expected = new ArrayList<>();
        for (int row = 0; row < ROWS; row++) {
            boolean late = row > ROWS - 3;
            String id = late ? "1234567890" + row : "" + (row - 5);
            String code = late ? "007" : "" + random.nextInt(9);
            String plan = List.of("HMO", "a,b", "NA", "é", "").get(random.nextInt(5));
            String x = switch (random.nextInt(4)) {
                case 0 -> "" + random.nextGaussian();
                case 1 -> "" + (random.nextInt(2_000_000) - 1_000_000) / 1000.0;
                case 2 -> random.nextInt(100) + "." + random.nextLong(10_000_000_000_000L);
                default -> random.nextInt(10) + "e-" + random.nextInt(20);
            };
            String quoted = plan.contains(",") || random.nextBoolean() ? '"' + plan + '"' : plan;
            lines.add(String.join(",", id, code, "?".repeat(random.nextInt(30)), quoted, "n" + row, x));
            expected.add(String.join(
                    "|",
                    id,
                    code,
                    plan.matches("NA|") ? "_" : plan,
                    "n" + row,
                    Covariate.plain(Double.parseDouble(x))));
        }
        String file = write("data.csv", String.join(lineEnd, lines));

        assertThat(read(file, "id", "code", "plan", "name", "#x"))
                .isEqualTo(expected.stream().sorted().toList());
        LoadedTable table = load(Source.of(file), "id", "code");
        assertThat(table.firstRow("c1::VARCHAR = '007'")).isEqualTo("row " + ROWS);
        assertThat(database.query("SELECT DISTINCT typeof(c0) FROM " + table.relation(), row -> row.getString(1)))
                .as("only the plain reading stores ids as integers")
                .containsExactly("BIGINT");
    }

    /** Each odd value lies between the lines that the survey reads. */
    @Test
    void aValueTooLargeForItsColumnsWidthIsKept() {
        int rows = 9 * PlainCsvParser.BLOCK / 64;
        List<String> lines = new ArrayList<>(Collections.nCopies(rows + 1, "1,-2,3," + "?".repeat(56)));
        lines.set(0, "id,x,y,unwanted");
        lines.set(5_000, "128,-2,3,");
        lines.set(rows / 2, "1,-2.5,3,");
        lines.set(rows - 9, "1,,70000,");
        LoadedTable table = load(Source.of(write("data.csv", String.join("\n", lines))), "id", "#x", "#y");

        assertThat(database.query(
                        "SELECT concat_ws(' ', sum(c0), sum(c1), count(c1), sum(c2)) FROM " + table.relation(),
                        row -> row.getString(1)))
                .containsExactly(
                        (rows + 127) + " " + (1.5 - 2 * rows) + " " + (rows - 1) + " " + (3.0 * rows + 69_997));
        assertThat(table.firstRow("c2 = 70000")).isEqualTo("row " + (rows - 8));
    }

    /** Short cells are remembered. These start alike, hold the delimiter, and outnumber the places for them. */
    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n"})
    void aShortCellIsNotTakenForOneThatStartsLikeIt(String lineEnd) {
        Random random = new Random(lineEnd.length());
        List<String> texts =
                List.of("a", "a,", "a,b", "a,c", ",a", "ab", "abcdefg", "abcdefgh", "abcdefghi", "a-", "¬");
        List<String> lines = new ArrayList<>(List.of("id,unwanted,text,x"));
        List<String> expected = new ArrayList<>();
        for (int row = 0; row < ROWS; row++) {
            String text = texts.get(random.nextInt(texts.size()));
            String cell = text.contains(",") || random.nextBoolean() ? '"' + text + '"' : text;
            String x = "1234567".substring(0, 1 + random.nextInt(7)) + (row % 3 == 0 ? "." + random.nextInt(99) : "");
            lines.add(String.join(",", "" + row / 40, cell, cell, x));
            expected.add(String.join("|", "" + row / 40, text, Covariate.plain(Double.parseDouble(x))));
        }
        String file = write("data.csv", String.join(lineEnd, lines));

        assertThat(read(file, "id", "text", "#x"))
                .isEqualTo(expected.stream().sorted().toList());
        assertThat(database.query(
                        "SELECT DISTINCT typeof(c0) FROM "
                                + load(Source.of(file), "id").relation(),
                        row -> row.getString(1)))
                .as("only the plain reading stores ids as integers")
                .containsExactly("INTEGER");
    }

    @Test
    void aLineThatStartsOrEndsAtTheEdgeOfABlockIsReadOnce() {
        for (int shift = 0; shift < 8; shift++) {
            int rows = PlainCsvParser.BLOCK / 7 + 10;
            String file = write("edge.csv", "a,b" + "_".repeat(shift) + "\n" + "12,34\r\n".repeat(rows));

            assertThat(load(Source.of(file), "a").rows()).isEqualTo(rows);
        }
    }
}
