package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.riskset.design.Design;
import org.riskset.inference.Effect;
import org.riskset.inference.Group;
import org.riskset.pipeline.Riskset;
import org.riskset.pipeline.Run;

/** A few families, worked out by hand. */
class RelativesIT {
    @TempDir
    Path folder;

    private final List<String> lines = new ArrayList<>(List.of("id,t,family,role,sex,y"));

    /** A family for each of the periods 1 to 4, and a rise in the outcome from period 3. */
    private void person(String id, String families, String role, String sex, int rise) {
        for (int t = 1; t <= 4; t++) {
            lines.add(String.join(",", id, "" + t, "" + families.charAt(t - 1), role, sex, "" + (t >= 3 ? rise : 0)));
        }
    }

    @Test
    void aFamilysFirstEventExposesThoseWhoWereInItAtBaseline() throws IOException {
        person("injured", "AAAA", "parent", "m", 900);
        person("spouse", "AAAA", "parent", "f", 10);
        person("moves-out", "AAZZ", "child", "m", 7);
        person("joins", "CCAA", "parent", "f", 500);
        person("left-early", "AYYY", "child", "m", 400);
        person("twin1", "BBBB", "child", "m", 800);
        person("twin2", "BBBB", "child", "m", 700);
        person("gran", "BBBB", "elder", "f", 20);
        person("c-parent", "CCCC", "parent", "m", 2);
        person("c-child", "CCCC", "child", "f", 1);
        person("d-parent", "DDDD", "parent", "f", 4);
        person("d-elder", "DDDD", "elder", "m", 5);
        person("single", "EEEE", "parent", "f", 300);
        Files.write(folder.resolve("panel.csv"), lines);
        Files.writeString(folder.resolve("events.csv"), """
                id,when,icu
                injured,3,yes
                twin1,3,no
                twin2,3,no
                spouse,4,no
                d-elder,9,yes
                single,7,no
                """);
        Run run = Riskset.create().run(Files.writeString(folder.resolve("study.yaml"), """
                data:
                  path: panel.csv
                  unit: id
                  time: t
                  exposure: {start: when, viaGroup: family}
                  join: [{path: events.csv, by: [id]}]
                match: {exact: [role]}
                outcomes: [y]
                windows: {w: {before: [-1, -1], after: [0, 0]}}
                subgroups: {by: [icu, sex]}
                """));

        Design design = run.design().orElseThrow();
        assertThat(design.unmatched()).isEmpty();
        assertThat(design.sets())
                .extracting(
                        set -> set.units().get(0),
                        set -> Set.copyOf(set.units().subList(1, set.units().size())))
                .containsExactlyInAnyOrder(
                        tuple("spouse", Set.of("c-parent", "d-parent")),
                        tuple("moves-out", Set.of("c-child")),
                        tuple("gran", Set.of("d-elder")));
        Effect effect = run.results().effects().get(0);
        assertThat(effect.estimate()).isCloseTo(((10 - 3) + (7 - 1) + (20 - 5)) / 3.0, within(1e-9));
        // Events after the last period do not make "icu" a trait of the relatives.
        // The spouse takes the level of the family's event, not that of her own later one, and keeps her own sex.
        assertThat(effect.subgroups().groups())
                .extracting(Group::label, Group::sets)
                .containsExactlyInAnyOrder(
                        tuple("icu=yes", 2), tuple("icu=no", 1), tuple("sex=f", 2), tuple("sex=m", 1));
    }
}
