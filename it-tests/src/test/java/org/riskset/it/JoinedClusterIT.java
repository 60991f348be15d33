package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JoinedClusterIT {
    @TempDir
    Path folder;

    @Test
    void anExposureJoinedFromCountiesIsClusteredByCountyUnasked() throws IOException {
        Random random = new Random(1);
        StringBuilder panel = new StringBuilder("id,year,county,own,y\n");
        StringBuilder laws = new StringBuilder("county,year,law\n");
        for (int county = 0; county < 20; county++) {
            for (int year = 1; year <= 2; year++) {
                int law = county < 6 && year == 2 ? 1 : 0;
                double shock = random.nextGaussian();
                laws.append(county + "," + year + "," + law + "\n");
                for (int unit = 10 * county; unit < 10 * county + 10; unit++) {
                    panel.append(unit + "," + year + "," + county + "," + law + "," + (shock + random.nextGaussian())
                            + "\n");
                }
            }
        }
        Files.writeString(folder.resolve("panel.csv"), panel);
        Files.writeString(folder.resolve("laws.csv"), laws);
        Files.writeString(folder.resolve("study.yaml"), """
                data: {path: panel.csv, unit: id, time: year, exposure: {indicator: own}, join: [{path: laws.csv, by: [county, year]}]}
                match: {maxControls: 2}
                outcomes: [y]
                windows: {next: {before: [-1, -1], after: [0, 0]}}
                """);
        JsonNode named = cautious("inference.cluster=county");
        assertThat(cautious("data.exposure.indicator=law")).isEqualTo(named);
        assertThat(cautious("seed=1").get("upper").asDouble())
                .isLessThan(named.get("upper").asDouble());
    }

    private JsonNode cautious(String setting) throws IOException {
        Command.in(folder).call("run", "study.yaml", "--set", setting).succeeded();
        return ClaimsStudy.read(folder.resolve("results")).at("/effects/0/cautious");
    }
}
