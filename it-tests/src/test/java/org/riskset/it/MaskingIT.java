package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code report.minCell}, on a panel whose counts are planted so that no other number looks like them. */
class MaskingIT {
    private static final int EXPOSED_ON_ENTRY = 37;
    private static final int RARE_GROUP = 43;
    private static final int REVERSED = 47;
    private static final int MIN_CELL = 53;

    // Large, but each gives a small count away when taken from a total.
    private static final int NOT_OBSERVED = 167;
    private static final int MIDDLE_GROUP = 139;

    private static final int COMMON_GROUP = 211;
    private static final int SETS = RARE_GROUP + MIDDLE_GROUP + COMMON_GROUP;
    private static final int EXPOSED = SETS + EXPOSED_ON_ENTRY + NOT_OBSERVED;

    @TempDir
    Path folder;

    @Test
    void noAggregateOutputHoldsASmallCountOrItsComplement() throws IOException {
        writeStudy();
        Map<String, String> plain = outputs("plain", "seed=1");
        Map<String, String> masked = outputs("masked", "report.minCell=" + MIN_CELL);
        assertThat(holding(plain, EXPOSED_ON_ENTRY)).contains("stdout", "report.html", "figures/attrition.svg");
        assertThat(holding(plain, RARE_GROUP)).contains("tables.docx", "subgroups.csv", "tables/subgroups.tex");
        assertThat(holding(plain, REVERSED)).contains("stderr", "report.html");
        for (int count : new int[] {EXPOSED_ON_ENTRY, RARE_GROUP, REVERSED, NOT_OBSERVED, MIDDLE_GROUP}) {
            assertThat(holding(plain, count)).contains("results.json", "report.html");
            assertThat(holding(masked, count)).as("outputs with %d", count).isEmpty();
        }
        for (int count : new int[] {SETS, EXPOSED, COMMON_GROUP}) {
            assertThat(holding(masked, count))
                    .as("outputs with %d", count)
                    .contains(count == COMMON_GROUP ? "tables.docx" : "stdout", "report.html");
        }

        JsonNode results = ClaimsStudy.read(folder.resolve("masked"));
        JsonNode rare = results.at("/effects/0/subgroups/groups/2");
        assertThat(rare.get("label").asText()).isEqualTo("kind=(rare levels)");
        assertThat(rare.get("masked").asBoolean()).isTrue();
        assertThat(List.of(rare.get("sets"), rare.get("estimate"))).allMatch(JsonNode::isNull);
        // A share times the sets is a count.
        assertThat(results.at("/design/balance").valueStream().map(row -> row.at("/after/exposedMean")))
                .filteredOn(JsonNode::isNumber)
                .extracting(share -> Math.round(share.asDouble() * SETS))
                .containsExactly((long) COMMON_GROUP);

        Command.in(folder).run("report", "masked", "--out", "rebuilt").succeeded();
        assertThat(folder.resolve("rebuilt/report.html")).hasContent(masked.get("report.html"));
    }

    private void writeStudy() throws IOException {
        Random random = new Random(1);
        StringBuilder panel = new StringBuilder("id,year,ill,kind,y\n");
        for (int unit = 0; unit < EXPOSED + 2 * SETS; unit++) {
            int place = unit % SETS;
            String kind = place < RARE_GROUP ? "rare" : place < RARE_GROUP + MIDDLE_GROUP ? "middle" : "common";
            int start = unit >= EXPOSED ? 9999 : unit < SETS + NOT_OBSERVED ? 2002 : 2001;
            int last = unit >= SETS && unit < SETS + NOT_OBSERVED ? 2002 : 2003;
            for (int year = 2001; year <= last; year++) {
                boolean ill = year >= start && !(unit < REVERSED && year == 2003);
                panel.append(unit + "," + year + "," + ill + "," + kind + "," + random.nextGaussian() + "\n");
            }
        }
        Files.writeString(folder.resolve("panel.csv"), panel);
        Files.writeString(folder.resolve("study.yaml"), """
                data: {path: panel.csv, unit: id, time: year, exposure: {indicator: ill}}
                match: {exact: [kind], maxControls: 1}
                outcomes: [y]
                windows: {after: {before: [-1, -1], after: [0, 1]}}
                subgroups: {by: [kind]}
                """);
    }

    /** What a run prints and writes, but for the tables of units. */
    private Map<String, String> outputs(String out, String setting) throws IOException {
        Command.Result result = Command.in(folder)
                .run("run", "study.yaml", "--out", out, "--set", setting)
                .succeeded();
        Map<String, String> outputs = new TreeMap<>(Map.of("stdout", result.out(), "stderr", result.err()));
        for (Path file : Folders.files(folder.resolve(out))) {
            outputs.put(folder.resolve(out).relativize(file).toString(), Folders.text(file));
        }
        outputs.keySet().removeAll(List.of("matches.csv", "unmatched.csv", "set-differences.csv"));
        return outputs;
    }

    /** The outputs that show a number. Tags are passed over, for their coordinates. */
    private static List<String> holding(Map<String, String> outputs, int count) {
        Pattern number = Pattern.compile("(?<![\\w.])" + count + "(?!\\w|\\.\\d)");
        return outputs.keySet().stream()
                .filter(name -> number.matcher(outputs.get(name).replaceAll("(?s)<style.*?</style>|<[a-z/][^>]*>", " "))
                        .find())
                .toList();
    }
}
