package org.riskset.it.masking;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** A small panel and its study, in which each awkward trait is had by nobody, a few or many. */
final class UntidyStudy {
    static final int YEARS = 9;
    private static final int NEVER = 99;
    private static final List<String> WINDOWS = List.of(
            "{long: {before: [-3, -1], after: [0, 2], leads: 0}}",
            "{long: {before: [-1, -1], after: [0, 1]}}",
            "{long: {before: [-2, -1], after: [0, 3]}}",
            "{short: {before: [-3, -1], after: [0, 0]}, long: {before: [-3, -1], after: [0, 2]}}",
            "{short: {before: [-2, -1], after: [0, 1]}, long: {before: [-2, -1], after: [0, 2]}}");

    /** The outcome has a place for each year from 1, and NaN for a blank. */
    record Person(int start, String site, String ward, String wing, boolean insured, List<Double> outcome) {
        double at(int year) {
            return year < 1 || year > YEARS ? Double.NaN : outcome.get(year - 1);
        }
    }

    final List<Person> people = new ArrayList<>();
    final boolean censors;
    final String yaml;
    private final Random random;

    UntidyStudy(int seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
        censors = random.nextBoolean();
        boolean reuse = random.nextBoolean();
        yaml = """
                data: {path: panel.csv, unit: id, time: year, exposure: {start: start}}
                columns: {prior: {mean: y, over: [%d, -1]}}
                match: {exact: [site], describe: [prior], maxControls: %d, observed: some-periods, reuse: %s, controls: not-yet-exposed}
                outcomes: [y, {column: y, name: insured, where: {insured: 1}}]
                windows: %s
                inference: {gammas: [1], laterExposed: %s}
                subgroups: {by: [site, ward]}
                discovery: {covariates: [ward, wing]}
                report: {minCell: 11}
                """.formatted(
                        -1 - random.nextInt(3),
                        1 + random.nextInt(2),
                        reuse,
                        WINDOWS.get(random.nextInt(WINDOWS.size())),
                        censors ? "censor" : "keep");
        double uninsured = share();
        double late = share();
        double moved = share();
        double remote = share();
        double[] blankIfExposed = {share(), share()};
        double[] blankIfNot = {share(), share()};
        int remoteControls = random.nextBoolean() ? 2 : 60;
        int exposed = 70 + random.nextInt(40);
        // With reuse, the sets of one site and year all take the same controls unless there are many sites.
        int sites = reuse && random.nextInt(4) > 0 ? 12 : 1;
        for (int id = 0; id < 3 * exposed + 60; id++) {
            int start =
                    id >= exposed ? NEVER : random.nextDouble() < late ? 7 + random.nextInt(2) : 4 + random.nextInt(2);
            boolean isRemote = id < exposed ? random.nextDouble() < remote : id < exposed + remoteControls;
            double[] blank = id < exposed ? blankIfExposed : blankIfNot;
            int earlyBlank = random.nextDouble() < blank[0] ? 1 + random.nextInt(3) : 0;
            int lateBlank = random.nextDouble() < blank[1] ? 5 + random.nextInt(3) : 0;
            boolean leaves = id % 2 == 0 && lateBlank > 0;
            boolean east = random.nextBoolean();
            List<Double> outcome = new ArrayList<>();
            for (int year = 1; year <= YEARS; year++) {
                boolean isBlank = year == earlyBlank || year == lateBlank || (leaves && year > lateBlank);
                outcome.add(isBlank ? Double.NaN : 10 + random.nextGaussian() + (east && year >= start ? 4 : 0));
            }
            people.add(new Person(
                    start,
                    isRemote ? "remote" : "town" + random.nextInt(sites),
                    east ? "east" : "west",
                    east == (random.nextDouble() < moved) ? "old" : "new",
                    random.nextDouble() >= uninsured,
                    outcome));
        }
    }

    private double share() {
        return new double[] {0, 0, 0.02, 0.2, 0.5}[random.nextInt(5)];
    }

    void writePanel(Path folder) throws IOException {
        StringBuilder csv = new StringBuilder("id,year,start,site,ward,wing,insured,y\n");
        for (int id = 0; id < people.size(); id++) {
            Person person = people.get(id);
            for (int year = 1; year <= YEARS; year++) {
                csv.append("%s,%s,%s,%s,%s,%s,%s,%s\n"
                        .formatted(
                                id,
                                year,
                                person.start,
                                person.site,
                                person.ward,
                                person.wing,
                                person.insured ? 1 : 0,
                                Double.isNaN(person.at(year)) ? "" : person.at(year)));
            }
        }
        Files.writeString(folder.resolve("panel.csv"), csv);
    }
}
