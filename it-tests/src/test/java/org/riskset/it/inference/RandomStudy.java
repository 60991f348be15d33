package org.riskset.it.inference;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.riskset.design.Rows;
import org.riskset.spi.Covariate;
import org.riskset.study.Study;
import org.riskset.study.StudyFile;

/**
 * A small seeded panel of years, with late entry, gaps, leavers, movers and blanks, and a study of it whose settings are
 * drawn too. Its files hold it either as a row for each year, or as spells and records.
 */
final class RandomStudy {
    private static final int FIRST_YEAR = 1950;

    private record UnitYear(int unit, int year, String area, String plan, double risk, double y) {
        boolean continues(UnitYear last) {
            return unit == last.unit
                    && year == last.year + 1
                    && List.of(area, plan, risk).equals(List.of(last.area, last.plan, last.risk));
        }
    }

    private final Random random;
    private final boolean asSpells;
    private final int anticipation;

    /** Empty for a single start. */
    private final String episodes;

    private final List<UnitYear> rows = new ArrayList<>();
    private final Map<String, Integer> starts = new HashMap<>();

    /** One panel in four is long, so that its exposures fall on both sides of a word of sixty periods. */
    RandomStudy(long seed) {
        random = new Random(seed * 7919);
        asSpells = seed % 2 == 0;
        episodes = seed % 3 > 0 ? "" : oneOf("history: 1", "history: 3", "washout: 2");
        int years = random.nextInt(4) == 0 ? 66 : 14;
        anticipation = oneOf(0, 0, 1, 2);
        for (int unit = 0; unit < 120; unit++) {
            addUnit(unit, FIRST_YEAR + years);
        }
    }

    /** Writes the tables, and draws a study of them. The settings are as for {@code --set}. */
    Study study(Path folder, String... settings) throws IOException {
        String data = asSpells ? writeSpells(folder) : writeYears(folder);
        return StudyFile.parse(
                """
                data: {path: panel.csv, unit: id, exposure: {%s, anticipation: %d}, %s}
                columns: {%s}
                match: {%s, %s, lag: %d, reuse: %s, missing: %s, controls: %s, observed: %s, describe: [tag]}
                outcomes: [y]
                windows: {w: {before: [%d, %d], after: [%d, 2]}}
                inference: {laterExposed: %s, %s}
                seed: %d
                """.formatted(
                        episodes.isEmpty() ? "start: start" : (asSpells ? "first" : "indicator") + ": on, " + episodes,
                        anticipation,
                        data,
                        asSpells
                                ? "age: {yearsSince: born}, y: {sum: paid, in: bills}, on: {count: bills, where: {paid: {below: -1}}}"
                                : "",
                        oneOf("exact: [area]", "exact: [area, plan]", "exact: []"),
                        oneOf(
                                "balance: {age: 4, risk: 1}, maxControls: 3",
                                "balance: {risk: 0.5sd}, caliper: {age: 6}, maxControls: 2",
                                "caliper: {risk: 1}, maxControls: 1"),
                        oneOf(1, 1, 2),
                        oneOf(false, true) || !episodes.isEmpty(),
                        oneOf("drop", "match"),
                        oneOf("not-yet-exposed", "not-yet-exposed", "unexposed-through-follow-up", "never-exposed"),
                        oneOf("every-period", "some-periods"),
                        -2 - anticipation,
                        -1 - anticipation,
                        oneOf(0, -anticipation),
                        oneOf("keep", "censor"),
                        oneOf("", "weights: size", "cluster: town", "adjust: [tag]"),
                        random.nextInt(1000)),
                folder,
                settings);
    }

    /** The same panel, with each column worked out here. */
    Rows inMemory() {
        return Rows.of(
                rows.stream().map(row -> "" + row.unit).toList(),
                rows.stream().mapToInt(UnitYear::year).toArray(),
                starts,
                Covariate.categorical(
                        "area",
                        rows.stream()
                                .map(row -> row.area.isEmpty() ? null : row.area)
                                .toList()),
                Covariate.categorical("plan", rows.stream().map(UnitYear::plan).toList()),
                Covariate.categorical(
                        "town", rows.stream().map(row -> town(row.unit)).toList()),
                numbers("age", row -> row.year - born(row.unit)),
                numbers("risk", UnitYear::risk),
                numbers("on", row -> isOn(row) ? 1 : 0),
                numbers("size", row -> size(row.unit)),
                numbers("tag", UnitYear::unit),
                numbers("y", UnitYear::y));
    }

    /** The first unit has every year, so that no period is empty. */
    private void addUnit(int unit, int end) {
        if (unit > 0 && random.nextInt(3) == 0) {
            starts.put("" + unit, end + 1 - random.nextInt(12));
        }
        int from = unit > 0 && random.nextInt(6) == 0 ? end - 14 + random.nextInt(6) : FIRST_YEAR;
        int to = unit > 0 && random.nextInt(4) == 0 ? end - 1 - random.nextInt(6) : end;
        UnitYear last = null;
        for (int year = from; year < to; year++) {
            last = new UnitYear(
                    unit,
                    year,
                    last != null && random.nextInt(8) > 0 ? last.area : oneOf("a", "a", "a", "a", "b", "b", "b", ""),
                    last != null && random.nextInt(20) > 0 ? last.plan : oneOf("hmo", "ppo"),
                    last != null && random.nextInt(3) > 0
                            ? last.risk
                            : random.nextInt(12) == 0 ? Double.NaN : random.nextInt(40) / 8.0,
                    !asSpells && random.nextInt(25) == 0 ? Double.NaN : random.nextInt(800) / 8.0);
            if (unit == 0 || year == from || random.nextInt(30) > 0) {
                rows.add(last);
            }
        }
    }

    private String writeYears(Path folder) throws IOException {
        List<String> lines = new ArrayList<>(List.of("id,start,area,plan,risk,town,size,tag,year,age,y,on"));
        rows.forEach(row -> lines.add(cells(row) + row.year + "," + (row.year - born(row.unit)) + "," + cell(row.y)
                + "," + (isOn(row) ? 1 : 0)));
        Files.write(folder.resolve("panel.csv"), lines);
        return "time: year";
    }

    private String writeSpells(Path folder) throws IOException {
        List<String> spells = new ArrayList<>(List.of("id,start,area,plan,risk,town,size,tag,born,first,last"));
        List<String> bills = new ArrayList<>(List.of("id,day,paid"));
        UnitYear first = rows.get(0);
        for (int at = 0; at < rows.size(); at++) {
            UnitYear row = rows.get(at);
            bills.add(row.unit + "," + row.year + "-03-15," + (row.y + (isOn(row) ? 2 : 1)));
            bills.add(row.unit + "," + row.year + (isOn(row) ? "-11-20,-2" : "-11-20,-1"));
            if (at + 1 == rows.size() || !rows.get(at + 1).continues(row)) {
                spells.add(cells(row) + born(row.unit) + "-01-01," + first.year + "-01-01," + row.year + "-12-31");
                first = rows.get(Math.min(at + 1, rows.size() - 1));
            }
        }
        Files.write(folder.resolve("panel.csv"), spells);
        Files.write(folder.resolve("bills.csv"), bills);
        return "period: year, spell: {from: first, to: last}, records: {bills: {path: bills.csv, time: day}}";
    }

    private String cells(UnitYear row) {
        Integer start = starts.get("" + row.unit);
        return String.join(
                ",",
                "" + row.unit,
                start == null ? "" : start + (asSpells ? "-06-15" : ""),
                row.area,
                row.plan,
                cell(row.risk),
                town(row.unit),
                "" + size(row.unit),
                row.unit + ",");
    }

    private Covariate numbers(String name, ToDoubleFunction<UnitYear> value) {
        return Covariate.numeric(name, rows.stream().mapToDouble(value).toArray());
    }

    @SafeVarargs
    private <T> T oneOf(T... choices) {
        return choices[random.nextInt(choices.length)];
    }

    /** Episodes are rare enough to leave controls, even among those who are never exposed. */
    private static boolean isOn(UnitYear row) {
        return row.unit % 3 == 0 && row.y < 25;
    }

    private static String cell(double number) {
        return Double.isNaN(number) ? "" : "" + number;
    }

    private static int born(int unit) {
        return 1910 + unit * 7 % 25;
    }

    private static int size(int unit) {
        return 1 + unit % 4;
    }

    private static String town(int unit) {
        return "t" + unit % 40;
    }
}
