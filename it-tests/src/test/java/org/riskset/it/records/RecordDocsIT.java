package org.riskset.it.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.riskset.inference.Effect;
import org.riskset.pipeline.Riskset;
import org.riskset.study.StudyFile;

/** Runs the studies of the pages on derived columns and on records, over tables with a known effect. */
class RecordDocsIT {
    private static final int PEOPLE = 120;
    private static final int EXPOSED = 10;
    private static final int MONTHS = 30;
    private static final int EVENT = 15;
    private static final YearMonth FIRST = YearMonth.of(2015, 1);

    @TempDir
    Path folder;

    @Test
    void theStudyOfDerivedColumns() throws IOException {
        List<String> panel =
                new ArrayList<>(List.of("person_id,month,coverage,admissions,birth_date,sex,spending,price_index"));
        for (int id = 0; id < PEOPLE; id++) {
            for (int month = 0; month < MONTHS; month++) {
                int admissions = id < EXPOSED && month == EVENT ? 1 : 0;
                panel.add("%d,%s,full,%d,%d-05-01,%s,%d,2"
                        .formatted(
                                id,
                                FIRST.plusMonths(month),
                                admissions,
                                1935 + 4 * (id % 7),
                                id % 3 == 0 ? "F" : "M",
                                10 * (id % 5) + 2400 * admissions));
            }
        }
        Files.write(folder.resolve("panel.csv"), panel);

        assertEstimates("columns.md", 2400.0 / 2 / 12);
    }

    @Test
    void theStudyOfRecords() throws IOException {
        List<String> spells =
                new ArrayList<>(List.of("person_id,start_date,end_date,death_date,coverage,birth_date,sex,plan"));
        List<String> claims = new ArrayList<>(List.of("person_id,service_date,setting,dx1,dx2,plan_paid,copay"));
        List<String> fills = new ArrayList<>(List.of("member_id,fill_date,ndc,days_supply,plan_paid,copay"));
        YearMonth event = FIRST.plusMonths(EVENT);
        for (int id = 0; id < PEOPLE; id++) {
            // The first dies after six months. The last of the exposed had cancer, and is left out.
            int months = id == 0 ? EVENT + 7 : MONTHS;
            String death = id == 0 ? event.plusMonths(6).atDay(20).toString() : "";
            spells.add(id + ",2015-01-01,9999-12-31," + death + ",full,1950-01-01,F,HMO");
            String usual = id == EXPOSED - 1
                    ? "C50.9"
                    : List.of("Z00", "E11.9", "N18.3").get(id % 3);
            for (int month = 0; month < months; month++) {
                claims.add(id + "," + FIRST.plusMonths(month).atDay(9) + ",outpatient," + usual + ",,80,20");
            }
            // One visit exposes nobody.
            if (id % 2 == 0) {
                claims.add(id + "," + event.minusMonths(2).atDay(3) + ",outpatient,I10,I50.9,0,0");
            }
            if (id < EXPOSED) {
                String setting = id % 2 == 0 ? "outpatient" : "inpatient";
                claims.add(id + "," + event.atDay(3) + "," + setting + ",I10,I50.9,2000,160");
                fills.add(id + "," + event.atDay(5) + ",00406-0512,7,200,40");
            }
        }
        Files.write(Files.createDirectory(folder.resolve("enrolment")).resolve("part.csv"), spells);
        Files.write(Files.createDirectory(folder.resolve("claims")).resolve("part.csv"), claims);
        Files.write(folder.resolve("fills.csv"), fills);
        Files.writeString(folder.resolve("diuretics.csv"), "ndc\n00406-0512\n");

        // The nine months with an event are under 1% of all, so they are capped at the usual 100. One of the nine
        // people spends nothing for five months, and is dead in six.
        assertEstimates("records.md", -500.0 / 12 / 9, 7.0 / 12, 100.0 * 6 / 12 / 9);
    }

    private void assertEstimates(String page, double... expected) throws IOException {
        String text = Files.readString(Path.of(System.getProperty("riskset.root"), "docs", page));
        String study = text.split("```yaml\n", -1)[1].split("```", -1)[0];

        List<Effect> effects =
                Riskset.create().run(StudyFile.parse(study, folder)).results().effects();

        assertThat(effects.stream().mapToDouble(Effect::estimate).toArray()).containsExactly(expected, within(1e-9));
    }
}
