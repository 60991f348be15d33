package org.riskset.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.riskset.design.Rows;
import org.riskset.spi.Covariate;

/** A small seeded panel with gaps, blanks, movers between strata and common exposure. */
record RandomPanel(List<Row> rows, Map<String, Integer> starts) {
    record Row(String id, int time, String area, double age, double risk, double y) {
        boolean isComplete() {
            return area != null && !Double.isNaN(age);
        }
    }

    /** Exposures fall in the last eight periods, so that long panels have them on both sides of a 64-period word. */
    static RandomPanel of(long seed, int units, int periods) {
        Random random = new Random(seed);
        List<Row> rows = new ArrayList<>();
        Map<String, Integer> starts = new HashMap<>();
        for (int unit = 0; unit < units; unit++) {
            String id = "p" + unit;
            if (random.nextInt(3) == 0) {
                starts.put(id, periods - random.nextInt(8));
            }
            int area = random.nextInt(3);
            int age = 20 + random.nextInt(25);
            for (int time = 1; time <= periods; time++) {
                area = random.nextInt(8) == 0 ? random.nextInt(3) : area;
                if (unit == 0 || random.nextInt(20) > 0) {
                    rows.add(new Row(
                            id,
                            time,
                            random.nextInt(40) == 0 ? null : "a" + area,
                            random.nextInt(40) == 0 ? Double.NaN : age + time,
                            random.nextInt(3000) / 1000.0,
                            random.nextGaussian()));
                }
            }
        }
        return new RandomPanel(rows, starts);
    }

    Row row(String id, int time) {
        return rows.stream()
                .filter(row -> row.time == time && row.id.equals(id))
                .findAny()
                .orElse(null);
    }

    int start(String id) {
        return starts.getOrDefault(id, Integer.MAX_VALUE);
    }

    Path write(Path file) throws IOException {
        List<String> lines = new ArrayList<>(List.of("id,time,start,area,age,risk,y"));
        for (Row row : rows) {
            lines.add(String.join(
                    ",",
                    row.id,
                    "" + row.time,
                    starts.containsKey(row.id) ? "" + start(row.id) : "",
                    row.area == null ? "NA" : row.area,
                    Double.isNaN(row.age) ? "" : "" + row.age,
                    "" + row.risk,
                    Covariate.plain(row.y)));
        }
        return Files.write(file, lines);
    }

    Rows inMemory() {
        return Rows.of(
                rows.stream().map(Row::id).toList(),
                rows.stream().mapToInt(Row::time).toArray(),
                starts,
                Covariate.categorical("area", rows.stream().map(Row::area).toList()),
                Covariate.numeric("age", rows.stream().mapToDouble(Row::age).toArray()),
                Covariate.numeric("risk", rows.stream().mapToDouble(Row::risk).toArray()));
    }
}
