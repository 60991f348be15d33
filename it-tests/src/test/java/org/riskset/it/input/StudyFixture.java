package org.riskset.it.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.io.TempDir;
import org.riskset.design.Design;
import org.riskset.inference.Effect;
import org.riskset.pipeline.Plugins;
import org.riskset.pipeline.Riskset;
import org.riskset.pipeline.Run;
import org.riskset.spi.InputException;
import org.riskset.spi.Warning;
import org.riskset.study.Study;
import org.riskset.study.StudyFile;

/** Runs one study of the {@link Sheet} through the whole pipeline. */
abstract class StudyFixture {
    static final Riskset RISKSET =
            Riskset.create().withPlugins(Plugins.find(List.of())).withThreads(1);

    /** Each exposed unit can only get the two others of its trio. */
    static final String STUDY = """
            data:
              path: panel.csv
              unit: id
              time: month
              exposure: {start: start}
            match:
              exact: [sex]
              balance: {age: 1}
              caliper: {age: 2}
            outcomes: [pay]
            windows:
              main: {before: [-2, -1], after: [0, 1]}
            """;

    /** Trio k of 6 gains 10k and then 20k. */
    static final double EFFECT = 15 * 3.5;

    @TempDir
    Path folder;

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    /** A file of the twins' folder, or the clean one gzipped. */
    static byte[] twin(String name) throws IOException {
        return name.equals("clean.csv.gz") ? gzip(twin("clean.csv")) : Files.readAllBytes(Sheet.TWINS.resolve(name));
    }

    void write(String name, String text) {
        write(name, text.getBytes(UTF_8));
    }

    void write(String name, byte[] bytes) {
        try {
            Files.createDirectories(folder.resolve(name).getParent());
            Files.write(folder.resolve(name), bytes);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    Study study(String... settings) {
        return StudyFile.parse(STUDY, folder, settings);
    }

    Run run(Sheet panel, String... settings) {
        return run(panel.csv(), settings);
    }

    Run run(String panel, String... settings) {
        write("panel.csv", panel);
        return RISKSET.run(study(settings));
    }

    static Effect effect(Run run) {
        return run.results().effects().get(0);
    }

    static void assertEffect(Run run, int sets, double estimate) {
        assertThat(effect(run).sets()).as("sets").isEqualTo(sets);
        assertThat(effect(run).estimate()).isCloseTo(estimate, within(1e-7));
    }

    /** As the clean file gives it: six sets of three, and nobody left over. */
    static void assertClean(Run run) {
        assertEffect(run, 6, EFFECT);
        assertThat(run.results().design().setsByControls()).containsOnlyKeys(2);
        assertThat(unmatched(run)).isEmpty();
    }

    static void assertRefused(ThrowingCallable job, String... words) {
        assertThatExceptionOfType(InputException.class).isThrownBy(job).withMessageContainingAll(words);
    }

    static List<Design.MatchedSet> sets(Run run) {
        return run.design().orElseThrow().sets();
    }

    /** Each as its id and its reason. */
    static List<String> unmatched(Run run) {
        return run.design().orElseThrow().unmatched().stream()
                .map(unit -> unit.unit() + " " + unit.reason().code())
                .toList();
    }

    static List<String> warnings(Run run, String code) {
        return run.results().warnings().stream()
                .filter(warning -> warning.code().equals(code))
                .map(Warning::message)
                .toList();
    }

    /** The text of one of a run's files. */
    String output(Run run, String name) throws IOException {
        run.write(folder.resolve("results"));
        return Files.readString(folder.resolve("results").resolve(name));
    }
}
