package org.riskset.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riskset.pipeline.Riskset;
import org.riskset.pipeline.Run;
import org.riskset.simulation.claims.RawClaims;
import org.riskset.spi.InputException;
import org.riskset.spi.Progress;
import org.riskset.study.Study;
import org.riskset.study.StudyFile;

/** Spark in local mode, against the local engine. */
class OnSparkIT {
    private final SparkSession spark = LocalSpark.SESSION;

    @TempDir
    Path folder;

    @Test
    void datasetWithMoversAndLaterExposedControlsGivesTheLocalResults() throws IOException {
        Study study = StudyFile.read(
                Families.write(folder), List.of("data.exposure={indicator: hurt}", "match.observed=some-periods"));
        Dataset<Row> panel = spark.read()
                .option("header", true)
                .schema("id STRING, family STRING, month STRING, hurt STRING, area INT, sex STRING, age STRING,"
                        + " risk DOUBLE, spend DOUBLE")
                .csv(folder.resolve("panel.csv").toString())
                .repartition(3);

        // As the manual has it.
        Run run = OnSpark.riskset(panel).run(study);
        run.write(folder.resolve("results"));

        Riskset.create().run(study).write(folder.resolve("local"));
        SameResults.assertSame(folder.resolve("results"), folder.resolve("local"));
        assertThat(run.design().orElseThrow().sets()).hasSizeGreaterThan(100);
        assertThat(run.results().design().controlsLaterExposed()).isPositive();
        assertThat(spark.catalog().listTables().count()).isZero();
        assertThat(spark.sparkContext().getPersistentRDDs().size()).isZero();
    }

    @Test
    void rawClaimsWithReuseHistoryAndPropensityGiveTheLocalResults() throws IOException {
        RawClaims.of(3_000, 3, 200).write(folder, 2, Progress.NONE);
        Study study = StudyFile.read(
                folder.resolve("study.yaml"),
                List.of(
                        "columns.prior={mean: spending, over: [-6, -1]}",
                        "columns.score={propensity: [age, prior]}",
                        "data.where={payer: commercial}",
                        "match={exact: [sex], balance: {age: 2.5, score: 0.3sd, plan: 0.5}, reuse: true}",
                        "outcomes=[spending, pain_days]",
                        "inference={cluster: area, laterExposed: censor}"));

        assertSameOnSpark(study);
    }

    @Test
    void aWholeProtocolGivesTheLocalResults() throws IOException {
        RawClaims.of(2_000, 3, 200).write(folder, 2, Progress.NONE);
        spark.read()
                .parquet(folder.resolve("enrolment").toString())
                .where("person_id % 9 = 0")
                .groupBy("person_id")
                .agg(functions.date_sub(functions.max("end_date"), 45).as("died_on"))
                .write()
                .parquet(folder.resolve("deaths").toString());
        assertSameOnSpark(StudyFile.read(
                folder.resolve("study.yaml"),
                List.of(
                        "data.spell.minDays=15",
                        "data.death=died_on",
                        "data.join=[{path: prices.csv, by: [year]}, {path: deaths, by: [person_id]}]",
                        "columns.died={since: died_on}",
                        "columns.twice={any: medical, where: {setting: {not: icu}}, confirmed: [30, 90]}",
                        "columns.visit_days={count: medical, distinct: service_date}",
                        "columns.covered={days: drugs, length: days_supply}",
                        "columns.place={first: setting, in: medical}",
                        "columns.last_place={last: place, over: [ever, -1]}",
                        "columns.enrolled={observed: [-6, -1]}",
                        "columns.confirmed={max: twice, over: [ever, -1]}",
                        "columns.visits={sum: visit_days, over: [-6, -1]}",
                        "columns.logged={formula: 'max(log(1 + visits), sqrt(confirmed)) / 2 ^ enrolled'}",
                        "eligible={Adult: {age: {atLeast: 18}}, Enrolled: {enrolled: 6}}",
                        "match={exact: [confirmed], balance: {age: 5}, describe: [logged, last_place], controlsHave: {visit_days: {below: 3}}}",
                        "outcomes=[covered, died]",
                        "windows={w: {before: [-3, -1], after: [0, 2]}}",
                        "inference.stress=false",
                        "subgroups=",
                        "discovery=")));
    }

    @Test
    void rawClaimsOfRelativesGiveTheLocalResults() throws IOException {
        RawClaims.of(3_000, 3, 200).write(folder, 2, Progress.NONE);

        assertSameOnSpark(StudyFile.read(folder.resolve("relatives.yaml")));
    }

    private void assertSameOnSpark(Study study) throws IOException {
        Run run = OnSpark.riskset(spark).run(study);
        run.write(folder.resolve("results"));
        Riskset.create().run(study).write(folder.resolve("local"));

        assertThat(run.design().orElseThrow().sets()).hasSizeGreaterThan(50);
        SameResults.assertSame(folder.resolve("results"), folder.resolve("local"));
    }

    @Test
    void instantWhoseDayDependsOnTheZoneIsRefused() throws IOException {
        Study study = StudyFile.read(Families.write(folder));
        Dataset<Row> panel = spark.read()
                .option("header", true)
                .csv(folder.resolve("panel.csv").toString())
                .withColumn("month", functions.expr("to_timestamp(concat(month, '-01 00:00:00+01:00'))"));

        assertThatThrownBy(() -> OnSpark.riskset(panel).run(study))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("2007-12-31 23:00:00 UTC", "DATE");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1,2,2,9|1 row repeats a id and t, first 1 in 2",
                "3,1,,high|\"high\" is not a plain finite number",
                "3,1,,Inf|\"Inf\" is not a plain finite number",
                "3,1|cannot be read",
                ",1,,5|1 row is blank"
            })
    void badRowIsRefused(String row, String message) throws IOException {
        Files.write(
                folder.resolve("panel.csv"), List.of("id,t,start,y", "1,1,2,0", "1,2,2,1", "2,1,,0", "2,2,,0", row));
        Path study = Files.writeString(folder.resolve("study.yaml"), """
                data: {path: panel.csv, unit: id, time: t, exposure: {start: start}}
                outcomes: [y]
                windows: {w: {before: [-1, -1], after: [0, 0]}}
                """);

        assertThatThrownBy(() -> OnSpark.riskset(spark).run(study))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
