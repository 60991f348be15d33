package org.riskset.it.masking;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.riskset.pipeline.Riskset;
import org.riskset.pipeline.Run;
import org.riskset.study.StudyFile;

/**
 * On random studies with reuse, blanks and censoring, no linear combination of the published means and estimates rests on
 * fewer than {@code minCell} people. The studies number {@code riskset.studies}.
 */
class MaskedCombinationsIT {
    @TempDir
    Path folder;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("riskset.studies", 12));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void noCombinationRestsOnAFewPeople(int seed) throws IOException {
        UntidyStudy study = new UntidyStudy(seed);
        assertThat(search(study, study.yaml))
                .as("seed %d%n%s", seed, study.yaml)
                .isEmpty();
    }

    @Test
    void searchFindsOneWhereNothingIsMasked() throws IOException {
        UntidyStudy study = new UntidyStudy(0);
        assertThat(search(study, study.yaml.replace("minCell: 11", "minCell: 0")))
                .isPresent();
    }

    private Optional<String> search(UntidyStudy study, String yaml) throws IOException {
        study.writePanel(folder);
        Run run = Riskset.create().withThreads(1).run(StudyFile.parse(yaml, folder));
        JsonNode results = new ObjectMapper().readTree(run.report().json());
        List<List<Integer>> sets = run.design().orElseThrow().sets().stream()
                .map(set -> set.units().stream().map(Integer::valueOf).toList())
                .toList();
        return new CombinationSearch(PublishedForms.of(study, sets, results)).find(11);
    }
}
