package org.riskset.it.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riskset.pipeline.Run;
import org.riskset.spi.InputException;

/** Whatever is done to a file, the outcome is a result or a message. {@code -Driskset.damage=N} tries more. */
class DamageIT extends StudyFixture {
    private static final int TRIALS = Integer.getInteger("riskset.damage", 10);
    private static final byte[] SIGNS = "0123456789,.-\n\"e:[]{} ".getBytes(UTF_8);

    @ParameterizedTest
    @ValueSource(
            strings = {"clean.csv", "clean.csv.gz", "pandas.parquet", "pandas.xlsx", "haven.sas7bdat", "pandas-117.dta"
            })
    void damagedData(String name) throws IOException {
        byte[] whole = twin(name);
        int refused = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            write(name, damage(whole, new Random(31L * name.hashCode() + trial)));
            // Where the format has checksums, damage is either noticed or harmless.
            refused += isRefused(trial, name.matches(".*(gz|xlsx)"), () -> RISKSET.run(study("data.path=" + name)))
                    ? 1
                    : 0;
        }
        assertThat(refused).isPositive();
    }

    @Test
    void damagedStudy() {
        write("panel.csv", Sheet.CLEAN.csv());
        byte[] whole =
                (STUDY + "inference: {alpha: 0.1, gammas: [1, 2]}\nsubgroups: {by: [sex]}\nseed: 3\n").getBytes(UTF_8);
        int refused = 0;
        for (int trial = 0; trial < 10 * TRIALS; trial++) {
            write("study.yaml", damage(whole, new Random(trial)));
            refused += isRefused(trial, false, () -> RISKSET.run(folder.resolve("study.yaml"))) ? 1 : 0;
        }
        assertThat(refused).isBetween(1, 10 * TRIALS - 1);
    }

    @Test
    void aStudyBeyondALimitIsRefusedBeforeItsDataAreOpened() {
        assertRefused(() -> study("windows.main.after=[0, 5001]"), "windows.main.after", "5000");
        write("deep.yaml", "title: " + "[".repeat(100_000));
        assertRefused(() -> RISKSET.run(folder.resolve("deep.yaml")), "deep.yaml:1", "20");
        StringBuilder doubling = new StringBuilder("a0: &a0 [x, x, x, x]\n");
        for (int level = 1; level < 12; level++) {
            doubling.append(
                    "aN: &aN [*aM, *aM, *aM, *aM]\n".replace("N", "" + level).replace("M", "" + (level - 1)));
        }
        write("wide.yaml", doubling.toString());
        assertRefused(() -> RISKSET.run(folder.resolve("wide.yaml")), "wide.yaml", "100000 values");
    }

    @Test
    void aStrayPeriodIsRefusedRatherThanFilledIn() {
        Sheet panel = Sheet.CLEAN.withPeriods("1|2|3|4|5|6");
        assertRefused(() -> run(panel.with(2, 5, "month", "30000")), "limit is 20000", "30000");
        assertRefused(() -> run(panel.with(2, 5, "month", "999999999999")), "999999999999", "stray value");
    }

    private static boolean isRefused(int trial, boolean mustBeClean, Supplier<Run> job) {
        try {
            Run run = job.get();
            assertThat(run.report().json() + run.report().text()).doesNotContain("NaN");
            if (mustBeClean) {
                assertClean(run);
            }
            return false;
        } catch (InputException refusal) {
            assertThat(refusal.getMessage()).as("trial %d", trial).isNotBlank();
            return true;
        } catch (RuntimeException crash) {
            throw new AssertionError("trial " + trial, crash);
        }
    }

    /** Cuts the file off, or drops, doubles or replaces a few bytes. */
    private static byte[] damage(byte[] whole, Random random) {
        int at;
        do {
            // Most of a SAS file is padding.
            at = random.nextInt(whole.length);
        } while (whole[at] == 0);
        int end = Math.min(whole.length, at + 1 + random.nextInt(1 << random.nextInt(6)));
        ByteArrayOutputStream damaged = new ByteArrayOutputStream();
        damaged.write(whole, 0, at);
        switch (random.nextInt(8)) {
            case 0 -> end = whole.length;
            case 1 -> end = Math.min(whole.length, end + 1);
            case 2 -> {
                damaged.write(whole, at, end - at);
                end = at;
            }
            case 3, 4, 5 -> random.ints(end - at, 0, 256).forEach(damaged::write);
            default -> random.ints(end - at, 0, SIGNS.length).forEach(sign -> damaged.write(SIGNS[sign]));
        }
        damaged.write(whole, end, whole.length - end);
        return damaged.toByteArray();
    }
}
