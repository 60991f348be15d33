package org.riskset.engine.sets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.riskset.design.Sample;
import org.riskset.engine.JdbcWarehouse;
import org.riskset.engine.SmallStudies;
import org.riskset.spi.InputException;
import org.riskset.study.StudyFile;

class MatchedFileTest {
    private static Sample sample(String definition, String... lines) {
        try (JdbcWarehouse warehouse = new JdbcWarehouse(Map.of("sets", List.of(lines)))) {
            String study =
                    "matched: {path: sets, set: pair, exposed: z}\noutcomes: [y]\ncolumns: {y: " + definition + "}";
            return SmallStudies.engine(warehouse, StudyFile.parse(study, Path.of("")))
                    .sample()
                    .sample();
        }
    }

    @Test
    void rowsInAnyOrderBecomeSetsWithTheExposedUnitFirst() {
        Sample sample = sample("{divide: a, by: b}", "pair,z,a,b", "2,0,8,2", "1,0,4,2", "2,1,6,2", "1,1,2,2");

        assertThat(sample.sets()).isEqualTo(2);
        assertThat(List.of(0, 1, 2, 3))
                .map(unit -> sample.outcome("y").value(unit, 0))
                .containsExactly(1.0, 2.0, 3.0, 4.0);
    }

    @Test
    void aColumnThatNeedsPeriodsIsRefused() {
        assertThatThrownBy(() -> sample("{mean: a, over: [-2, -1]}", "pair,z,a", "1,0,1", "1,1,2"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("have no periods");
    }
}
