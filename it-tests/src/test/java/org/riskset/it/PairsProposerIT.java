package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.riskset.inference.GroupDifference;
import org.riskset.inference.method.SingleCuts;
import org.riskset.pipeline.Plugins;
import org.riskset.pipeline.Riskset;
import org.riskset.spi.Covariate;
import org.riskset.spi.Factory;
import org.riskset.spi.GroupProposer;
import org.riskset.spi.GroupRule;
import org.riskset.spi.Plugin;
import org.riskset.study.StudyFile;
import org.riskset.testkit.GroupProposerContract;

/** A third party's proposer of pairs of covariates passes the contract, and finds what no covariate alone shows. */
class PairsProposerIT extends GroupProposerContract implements Plugin {
    @Override
    protected Factory<GroupProposer> factory() {
        return Factory.of("pairs", "Two covariates together", options -> PairsProposerIT::pairs);
    }

    @Override
    public List<Factory<GroupProposer>> groupProposers() {
        return List.of(factory());
    }

    private static List<GroupRule> pairs(List<Covariate> covariates) {
        List<GroupRule> singles = SingleCuts.factory().create().method().propose(covariates);
        List<GroupRule> rules = new ArrayList<>();
        for (int first = 0; first < singles.size(); first++) {
            for (GroupRule second : singles.subList(first + 1, singles.size())) {
                if (!second.columns().equals(singles.get(first).columns())) {
                    rules.add(singles.get(first).and(second));
                }
            }
        }
        return rules;
    }

    /** The effect is 3 where a and b agree and 0 elsewhere, so it is 1.5 on each side of either column. */
    @Test
    void itFindsAnInteractionThatSingleCutsMiss(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("set,exposed,a,b,y\n");
        for (int set = 0; set < 400; set++) {
            String covariates = "," + set % 2 + "," + set / 2 % 2 + ",";
            rows.append(set + ",1" + covariates + ((set % 2 == set / 2 % 2 ? 3 : 0) + random.nextGaussian()) + "\n");
            rows.append(set + ",0" + covariates + random.nextGaussian() + "\n");
        }
        Files.writeString(folder.resolve("sets.csv"), rows);

        assertThat(splits(folder, "single-cuts")).isEmpty();
        assertThat(splits(folder, "pairs").get(0).inside().label()).isEqualTo("a = 1 and b = 1");
    }

    private List<GroupDifference> splits(Path folder, String proposer) {
        String study = """
                matched: {path: sets.csv, set: set, exposed: exposed}
                outcomes: [y]
                discovery: {covariates: [a, b], candidates: %s}
                """.formatted(proposer);
        return Riskset.create()
                .withPlugins(Plugins.find(List.of()).with(this))
                .run(StudyFile.parse(study, folder))
                .results()
                .effects()
                .get(0)
                .modifiers()
                .splits();
    }
}
