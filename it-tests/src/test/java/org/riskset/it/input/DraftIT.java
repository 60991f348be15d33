package org.riskset.it.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.riskset.it.input.Sheet.CLEAN;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.riskset.study.Source;
import org.riskset.study.StudyFile;

class DraftIT extends StudyFixture {
    private String draft(String file) {
        return RISKSET.draft(Source.of(folder.resolve(file).toString()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"clean.csv", "pandas.parquet", "haven-118.dta"})
    void theKeysAndTheStartAreFoundAndMarkedAsGuesses(String name) throws IOException {
        write(name, twin(name));
        assertThat(draft(name))
                .containsPattern("unit: id +# GUESS: 18 units")
                .containsPattern("time: month +# GUESS: 6 periods of 1 month")
                .containsPattern("exposure: \\{start: start} +# GUESS");
    }

    @Test
    void namesThatYamlWouldMisreadAreQuoted() {
        write("a: b.csv", CLEAN.csv(List.of("id", "month", "start", "pay")).replace("pay", "\"pay: #1, \"\"net\"\"\""));
        assertThat(effect(RISKSET.run(StudyFile.parse(draft("a: b.csv"), folder)))
                        .outcome())
                .isEqualTo("pay: #1, \"net\"");
    }

    @Test
    void matchedDataAreRecognised() {
        write("sets.csv", "subclass,treat,y\n1,1,5\n1,0,2\n2,1,7.5\n2,0,3.5\n");
        assertEffect(RISKSET.run(StudyFile.parse(draft("sets.csv"), folder)), 2, 3.5);
    }

    @Test
    void whatCannotBeGuessedIsLeftOpen() {
        write("list.csv", "name,height\nAnn,170\nBo,181\n");
        assertRefused(
                () -> RISKSET.run(StudyFile.parse(draft("list.csv"), folder)), "data.unit", "\"CHOOSE_A_COLUMN\"");
    }
}
