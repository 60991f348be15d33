package org.riskset.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** A seeded panel of families who move between areas, with gaps, blanks and common events, and its joined tables. */
final class Families {
    private static final int MONTHS = 12;
    private static final int AREAS = 4;

    private Families() {}

    /** Gives the study of the relatives. */
    static Path write(Path folder) throws IOException {
        Random random = new Random(1);
        List<String> rows = new ArrayList<>(List.of("id,family,month,hurt,area,sex,age,risk,spend"));
        List<String> events = new ArrayList<>(List.of("id,date,icu"));
        int people = 0;
        for (int family = 0; family < 700; family++) {
            int moves = random.nextInt(2 * MONTHS);
            int home = random.nextInt(AREAS);
            for (int members = 1 + random.nextInt(4); members > 0; members--) {
                String id = "00" + people++;
                int start = random.nextInt(8) == 0 ? 1 + random.nextInt(MONTHS) : MONTHS + 1;
                if (start <= MONTHS) {
                    events.add(id + "," + month(start) + "-17," + (random.nextBoolean() ? "yes" : "no"));
                }
                String sex = random.nextBoolean() ? "F" : "M";
                int age = random.nextInt(70);
                for (int month = 1; month <= MONTHS; month++) {
                    if (random.nextInt(60) > 0) {
                        rows.add(String.join(
                                ",",
                                id,
                                "f" + family,
                                month(month),
                                month >= start ? "yes" : "no",
                                "" + (home + (month > moves ? 1 : 0)) % AREAS,
                                sex,
                                random.nextInt(80) == 0 ? "NA" : "" + age,
                                "" + random.nextInt(3000) / 1000.0,
                                random.nextInt(50) == 0
                                        ? ""
                                        : "" + (random.nextGaussian() + (month >= start ? 1 : 0))));
                    }
                }
            }
        }
        Files.write(folder.resolve("panel.csv"), rows);
        Files.write(folder.resolve("events.csv"), events);
        Files.write(folder.resolve("areas.csv"), List.of("area,income,metro", "0,51.5,yes", "1,38,no", "2,72.25,yes"));
        return Files.writeString(folder.resolve("study.yaml"), """
                data:
                  path: panel.csv
                  unit: id
                  time: month
                  exposure: {start: date, viaGroup: family}
                  join: [{path: events.csv, by: [id]}, {path: areas.csv, by: [area]}]
                match: {exact: [area, sex], balance: {age: 2.5, risk: 0.2sd}, maxControls: 3}
                outcomes: [spend]
                windows: {quarter: {before: [-2, -1], after: [0, 2]}}
                subgroups: {by: [icu]}
                discovery: {covariates: [age, income, metro]}
                """);
    }

    private static String month(int month) {
        return "2008-" + (month < 10 ? "0" : "") + month;
    }
}
