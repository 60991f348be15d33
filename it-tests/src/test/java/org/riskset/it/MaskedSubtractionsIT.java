package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.riskset.inference.Effect;
import org.riskset.pipeline.Riskset;
import org.riskset.pipeline.Run;
import org.riskset.study.StudyFile;

/**
 * Tries what a recipient of the aggregate files would, on random studies with {@code report.minCell: 11}. The test knows
 * who stands behind each number from the panel that it wrote. The studies number {@code riskset.studies}.
 */
class MaskedSubtractionsIT {
    private static final int MIN_CELL = 11;
    private static final int PERIODS = 8;
    private static final int UNITS = 900;
    private static final String RARE = "zebra";
    private static final String STUDY = """
            data: {path: panel.csv, unit: id, time: year, exposure: {start: start}}
            columns: {score: {propensity: [age, dx]}}
            match: {exact: [site], balance: {age: 3}, describe: [dx, sex, score], maxControls: 3, observed: some-periods}
            outcomes: [y, {column: y, name: insured, where: {insured: 1}}]
            windows:
              first: {before: [-2, -1], after: [0, 0]}
              both: {before: [-2, -1], after: [0, 1]}
            inference: {gammas: [1]}
            subgroups: {by: [dx, ward]}
            report: {minCell: 11}
            """;

    private record Patient(int start, String dx, String ward, int sex, boolean insured, int blankYear) {}

    @TempDir
    Path folder;

    private final List<Patient> patients = new ArrayList<>();

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("riskset.studies", 12));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noSumOrDifferenceDescribesAFewPeople(int seed) throws IOException {
        writePanel(new Random(new SplittableRandom(seed).nextLong()));
        Run run = Riskset.create().withThreads(1).run(StudyFile.parse(STUDY, folder));
        run.write(folder.resolve("out"));
        JsonNode results = ClaimsStudy.read(folder.resolve("out"));
        List<List<Patient>> sets = run.design().orElseThrow().sets().stream()
                .map(set -> set.units().stream()
                        .map(id -> patients.get(Integer.parseInt(id)))
                        .toList())
                .toList();

        assertThat(results.at("/effects/1/estimate").isNumber())
                .as("the estimate on all the sets is kept")
                .isTrue();
        for (int window = 0; window < 2; window++) {
            subtractEstimates(results, sets, window);
        }
        for (int effect = 0; effect < 4; effect++) {
            subtractStressTests(
                    results.get("effects").get(effect), run.results().effects().get(effect));
        }
        subtractBalance(results.get("design"), sets);
        subtractCounts(results.get("design"), sets);
        if (sets.stream().filter(set -> set.get(0).dx.equals(RARE)).count() < MIN_CELL) {
            for (Path file : Folders.files(folder.resolve("out"))) {
                if (!Set.of("matches.csv", "unmatched.csv", "set-differences.csv")
                        .contains(file.getFileName().toString())) {
                    assertThat(file + Folders.text(file)).as("%s", file).doesNotContain(RARE);
                }
            }
        }
    }

    /** Each trait is had by nobody, a few or many, so that most studies hold several traps. */
    private void writePanel(Random random) throws IOException {
        DoubleSupplier share = () -> new double[] {0, 0.01, 0.03, 0.25}[random.nextInt(4)];
        double rare = Math.max(0.02, share.getAsDouble());
        double moved = share.getAsDouble();
        double second = share.getAsDouble();
        double uninsured = share.getAsDouble();
        double blank = share.getAsDouble();
        double late = share.getAsDouble();
        double old = share.getAsDouble();
        StringBuilder csv = new StringBuilder("id,year,start,site,age,dx,ward,sex,insured,y\n");
        for (int unit = 0; unit < UNITS; unit++) {
            String dx = random.nextDouble() < rare ? RARE : random.nextBoolean() ? "asthma" : "gout";
            Patient patient = new Patient(
                    unit >= 140 ? 99 : random.nextDouble() < late ? 5 : 3 + random.nextInt(2),
                    dx,
                    dx.equals("gout") == (random.nextDouble() < moved) ? "east" : "west",
                    random.nextDouble() < second ? 2 : 1,
                    random.nextDouble() >= uninsured,
                    unit < 140 && random.nextDouble() < blank ? 3 + random.nextInt(3) : -1);
            patients.add(patient);
            double age = unit < 140 && random.nextDouble() < old ? 90 + 10 * unit : 30 + 20 * random.nextDouble();
            for (int year = 1; year <= PERIODS; year++) {
                csv.append(Stream.of(
                                unit,
                                year,
                                patient.start,
                                unit % 2,
                                age,
                                dx,
                                patient.ward,
                                patient.sex,
                                patient.insured ? 1 : 0,
                                year == patient.blankYear ? "" : 10 + random.nextGaussian())
                        .map(Object::toString)
                        .collect(Collectors.joining(",", "", "\n")));
            }
        }
        Files.writeString(folder.resolve("panel.csv"), csv);
    }

    /** A mean times its count is a total. No sum or difference of up to four totals may be left with a few sets. */
    private static void subtractEstimates(JsonNode results, List<List<Patient>> sets, int window) {
        Map<List<Integer>, String> totals = new LinkedHashMap<>();
        for (JsonNode effect : List.of(
                results.get("effects").get(window), results.get("effects").get(2 + window))) {
            Predicate<Patient> covered =
                    patient -> patient.insured || effect.get("outcome").asText().equals("y");
            Predicate<Patient> counted = covered.and(patient -> window == 1 || patient.blankYear != patient.start);
            BiConsumer<JsonNode, Predicate<Patient>> learn = (result, members) -> {
                if (result.at("/estimate").isNumber()
                        || result.at("/cautious/lower").isNumber()
                        || result.at("/headline/lower").isNumber()
                        || result.at("/ratio/estimate").isNumber()) {
                    totals.put(
                            sets.stream()
                                    .map(set -> members.test(set.get(0)) ? 1 : 0)
                                    .toList(),
                            effect.get("outcome") + " " + result.path("label").asText("")
                                    + result.path("from").asText(""));
                }
            };
            learn.accept(effect, counted);
            effect.at("/subgroups/groups")
                    .forEach(group -> learn.accept(
                            group,
                            counted.and(patient -> List.of("dx=" + patient.dx, "ward=" + patient.ward)
                                    .contains(group.get("label").asText()))));
            effect.get("byCohort")
                    .forEach(cohort -> learn.accept(
                            cohort,
                            counted.and(patient ->
                                    patient.start == cohort.get("from").asInt())));
            // The first offset is the first window over again.
            if (window == 0) {
                JsonNode longer = results.get("effects")
                        .get(effect.get("outcome").asText().equals("y") ? 1 : 3);
                learn.accept(longer.at("/eventTime/2"), counted);
            }
        }
        combine(List.copyOf(totals.entrySet()), 0, new int[sets.size()], "", 4);
    }

    private static void combine(
            List<Map.Entry<List<Integer>, String>> totals, int from, int[] sum, String name, int more) {
        isNotFew(name, Arrays.stream(sum).filter(times -> times != 0).count());
        for (int next = from; next < totals.size() && more > 0; next++) {
            for (int sign : new int[] {1, -1}) {
                int[] longer = sum.clone();
                List<Integer> members = totals.get(next).getKey();
                Arrays.setAll(longer, set -> sum[set] + sign * members.get(set));
                combine(
                        totals,
                        next + 1,
                        longer,
                        name + (sign > 0 ? " + " : " - ") + totals.get(next).getValue(),
                        more - 1);
            }
        }
    }

    /** Each of these is the main estimate over again, but for some sets. */
    private static void subtractStressTests(JsonNode published, Effect whole) {
        for (int place = 0; place < whole.stress().size(); place++) {
            JsonNode test = published.get("stress").get(place);
            if (Stream.of("estimate", "lower", "shift", "exposedStaying")
                    .anyMatch(field -> test.path(field).isNumber())) {
                isNotFew(
                        "sets that a stress test changes",
                        whole.stress().get(place).changedSets());
            }
        }
        for (int place = 0; place < whole.eventTime().size(); place++) {
            if (published.at("/eventTime/" + place + "/estimate").isNumber()) {
                isNotFew(
                        "sets that lack an offset",
                        Math.abs(whole.sets() - whole.eventTime().get(place).sets()));
            } else {
                assertThat(published.get("eventTimeCovariance").path(place).valueStream())
                        .noneMatch(JsonNode::isNumber);
            }
        }
    }

    private void subtractBalance(JsonNode design, List<List<Patient>> sets) {
        long unmatched =
                patients.stream().filter(patient -> patient.start <= PERIODS).count() - sets.size();
        long secondSex = sets.stream().filter(set -> set.get(0).sex == 2).count();
        for (JsonNode row : design.get("balance")) {
            if (Stream.of("/before/exposedMean", "/unmatched/mean", "/unmatched/difference", "/sd")
                    .anyMatch(field -> row.at(field).isNumber())) {
                isNotFew("the unmatched", unmatched);
            }
            if (row.get("covariate").asText().equals("sex")
                    && row.at("/after/exposedMean").isNumber()) {
                isNotFew("the exposed whose sex is coded 2", secondSex);
            }
        }
    }

    private static void subtractCounts(JsonNode design, List<List<Patient>> sets) {
        List<Long> counts = Stream.of(
                        "/exposed",
                        "/sets",
                        "/data/units",
                        "/data/unitsObserved",
                        "/data/possibleControls",
                        "/data/definitions/0/model/exposed")
                .map(design::at)
                .filter(JsonNode::isNumber)
                .map(JsonNode::asLong)
                .toList();
        assertThat(counts).contains((long) UNITS, (long) sets.size());
        counts.forEach(one -> counts.forEach(other -> isNotFew(one + " less " + other, one - other)));
        if (design.get("controls").isNumber()) {
            isNotFew(
                    "places without a control",
                    3L * sets.size() - design.get("controls").asLong());
        }
    }

    private static void isNotFew(String who, long count) {
        assertThat(count > 0 && count < MIN_CELL).as("%s: %d", who, count).isFalse();
    }
}
