package org.riskset.engine.exposure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.riskset.design.Design;
import org.riskset.engine.SmallStudies;
import org.riskset.spi.InputException;

/** Who is exposed and when, and which rows are refused. */
class PopulationTest {
    /** Unit e has its event in period 2, and r is its relative. Unit o had its own before it was first seen. */
    private static final List<String> PANEL = List.of(
            "id,time,start,hurt,stays,family,x",
            "e,1,2,0,0,A,1",
            "e,2,2,1,3,A,1",
            "e,3,2,1,0,A,1",
            "r,1,,0,0,A,2",
            "r,2,,0,0,A,2",
            "r,3,,0,0,A,2",
            "c,1,,0,0,B,5",
            "c,2,,0,0,B,5",
            "c,3,,0,0,B,5",
            "d,1,,0,0,B,9",
            "d,2,,0,0,B,9",
            "d,3,,0,0,B,9",
            "o,1,1,1,2,C,1",
            "o,2,1,1,0,C,1",
            "o,3,1,1,0,C,1");

    private static Design design(List<String> panel, String exposure) {
        return SmallStudies.sample(panel, "data.exposure=" + exposure, "match.balance={x: 99}")
                .design();
    }

    @ParameterizedTest
    @ValueSource(strings = {"{start: start}", "{indicator: hurt}", "{first: stays}"})
    void eachCodingFindsTheSameStart(String exposure) {
        Design design = design(PANEL, exposure);

        assertThat(design.sets()).containsExactly(new Design.MatchedSet("2", List.of("e", "r")));
        assertThat(design.unmatched()).map(Design.Unmatched::unit).containsExactly("o");
    }

    @Test
    void throughAGroupTheRelativeIsExposedAndTheInjuredIsNoControl() {
        assertThat(design(PANEL, "{start: start, viaGroup: family}").sets())
                .containsExactly(new Design.MatchedSet("2", List.of("r", "c")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            c,2,,0,0,B,5  | 1 row repeats a id and time, first c in 2
            e,4,3,1,0,A,1 | two different starts, first e with 2 and 3
            """)
    void aRowThatContradictsAnotherIsRefused(String row, String message) {
        List<String> panel = Stream.concat(PANEL.stream(), Stream.of(row)).toList();

        assertThatThrownBy(() -> design(panel, "{start: start}"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
