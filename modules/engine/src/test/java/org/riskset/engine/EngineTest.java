package org.riskset.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.riskset.engine.SmallStudies.PAIRS;
import static org.riskset.engine.SmallStudies.engine;
import static org.riskset.engine.SmallStudies.study;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.riskset.design.Matched;
import org.riskset.spi.InputException;

/** Several designs from one load. */
class EngineTest {
    /** The exposed unit e is nearest to a in x one period before, and to b two periods before. Only c has its z. */
    private static final List<String> PANEL = List.of(
            "id,time,start,x,z",
            "e,1,3,10,1",
            "e,2,3,20,1",
            "e,3,3,0,1",
            "a,1,,15,2",
            "a,2,,21,2",
            "a,3,,0,2",
            "b,1,,11,3",
            "b,2,,25,3",
            "b,3,,0,3",
            "c,1,,40,1",
            "c,2,,40,1",
            "c,3,,0,1");

    private final JdbcWarehouse warehouse = new JdbcWarehouse(Map.of("panel", PANEL));
    private final Engine first = engine(warehouse, study("match.balance={x: 99}"));

    @AfterEach
    void close() {
        warehouse.close();
    }

    private static List<String> set(Matched matched) {
        return matched.design().sets().get(0).units();
    }

    @Test
    void theDataAreReadAndCheckedOnceForAllDesigns() {
        Engine earlier = first.alongside(study("match.balance={x: 99}", "match.lag=2", "seed=5"), PAIRS);
        Engine exact = earlier.alongside(study("match.exact=z"), PAIRS);

        assertThat(set(exact.sample())).containsExactly("e", "c");
        assertThat(set(first.sample())).containsExactly("e", "a");
        assertThat(set(earlier.design())).containsExactly("e", "b");
        assertThat(warehouse.loads).containsExactly("panel");
        assertThat(warehouse.kept).containsOnlyOnce("unit_entries");
    }

    @Test
    void aColumnIsMatchedExactlyAsEverWhileAnotherDesignBalancesIt() {
        Engine exact = first.alongside(study("match.exact=z"), PAIRS);
        Engine unused = first.alongside(study("match.balance={z: 9}"), PAIRS);

        assertThat(exact.sample().design().summary())
                .isEqualTo(SmallStudies.sample(PANEL, "match.exact=z").design().summary());
    }

    @Test
    void theMissingColumnsOfAllStudiesAreReportedTogether() {
        Engine other = first.alongside(study("match.exact=sex", "outcomes=pay"), PAIRS);

        assertThatThrownBy(first::design)
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("\"sex\"", "\"pay\"");
        assertThatThrownBy(other::design).isInstanceOf(InputException.class);
    }

    @Test
    void aHistoryMustEndByTheBaselineOfEachDesign() {
        String history = "columns.past={mean: x, over: [-2, -1]}";
        Engine earlier = engine(warehouse, study(history)).alongside(study(history, "match.lag=2"), PAIRS);

        assertThatThrownBy(earlier::design).hasMessageContaining("reaches past the baseline");
    }

    @Test
    void otherDataOrALateRequestAreRefused() {
        assertThatThrownBy(() -> first.alongside(study("data.where={z: 1}"), PAIRS))
                .isInstanceOf(IllegalArgumentException.class);
        first.check();
        assertThatThrownBy(() -> first.alongside(study(), PAIRS)).isInstanceOf(IllegalStateException.class);
    }
}
