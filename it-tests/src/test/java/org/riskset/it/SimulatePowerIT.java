package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulatePowerIT {
    @TempDir
    Path folder;

    @Test
    void printsEveryScenarioForEachTreeAndTest() {
        Command.Result result = Command.in(folder)
                .withJavaOptions("-Duser.language=de")
                .run("simulate", "power", "--replications", 1)
                .succeeded();

        assertThat(result.err()).isEmpty();
        assertThat(result.out()).contains("cart + submax", "cart + contrast", "causal-tree + submax", "skewed");
        assertThat(result.out().lines().filter(line -> line.matches(".*( +[01]\\.000){6}")))
                .hasSize(4 * 7);
        assertThat(result.out().substring(result.out().indexOf("\nscan ")).lines())
                .filteredOn(line -> line.matches(".*( [01]\\.000){3}"))
                .hasSize(7);
    }

    @Test
    void refusesNoReplications() {
        assertThat(Command.in(folder)
                        .call("simulate", "power", "--replications", 0)
                        .refused()
                        .err())
                .contains("at least 1");
    }
}
