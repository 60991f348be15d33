package org.riskset.it.records;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.riskset.design.DataAccount;
import org.riskset.pipeline.Riskset;
import org.riskset.pipeline.Run;
import org.riskset.study.StudyFile;

/** Over a million whole ids in Parquet dictionaries take the engine's short cuts. As plain texts, they take none. */
class ManyUnitsIT {
    private static final String STUDY = """
            data:
              path: spells-%1$s.parquet
              unit: id
              period: month
              spell: {from: first, to: last}
              span: [2010-01, 2020-12]
              exposure: {first: injury}
              records:
                claims: {path: claims-%1$s.parquet, time: day}
            columns:
              injury: {any: claims, where: {"dx*": {codes: [W32]}}}
              pain: {count: claims, where: {"dx*": {codes: [M54]}}}
            match: {exact: [area], balance: {risk: 0.5}, maxControls: 2}
            outcomes: [pain]
            windows: {w: {before: [-3, -1], after: [0, 2]}}
            """;

    /** Ids have gaps, and some are negative. Each person is enrolled for one of eleven years. */
    private static final String SPELLS = """
            CREATE TABLE spells AS
            SELECT 7 * n - 5000 AS id, make_date(2010 + n % 11, 1, 1) AS first, make_date(2010 + n % 11, 12, 31) AS last,
                   n % 101 AS area, n % 13 AS risk
            FROM range(1100000) people(n)
            """;

    /** Every fiftieth person has a claim in their year and one in 2015. Some claims have no known id. */
    private static final String CLAIMS = """
            CREATE TABLE claims AS
            SELECT nullif(id, -5000) + (id % 9 = 0)::INT AS id, day, if(id % 4 = 0, 'M545', 'J10') AS dx1,
                   CASE WHEN id % 97 = 0 THEN 'W320' WHEN id % 3 = 0 THEN 'M54.2' END AS dx2
            FROM (SELECT id, unnest([first + 120 + (id % 90)::INT, DATE '2015-06-01']) AS day FROM spells WHERE id % 50 = 0)
            """;

    @TempDir
    Path folder;

    @Test
    void theShortCutsChangeNoAnswer() throws SQLException {
        long painClaims;
        try (Connection database = DriverManager.getConnection("jdbc:duckdb:");
                Statement sql = database.createStatement()) {
            sql.execute(SPELLS);
            sql.execute(CLAIMS);
            save(sql, "spells", "whole", "INTEGER", 1_000_000);
            save(sql, "claims", "whole", "BIGINT", 1_000_000);
            save(sql, "spells", "text", "VARCHAR", 0);
            save(sql, "claims", "text", "VARCHAR", 0);
            var count = sql.executeQuery(
                    "SELECT count(*) FROM claims JOIN spells USING (id) WHERE dx1 = 'M545' OR dx2 = 'M54.2'");
            count.next();
            painClaims = count.getLong(1);
        }

        Run quick = Riskset.create().run(StudyFile.parse(STUDY.formatted("whole"), folder));
        Run plain = Riskset.create().run(StudyFile.parse(STUDY.formatted("text"), folder));

        SameAnswers.assertSame(quick, plain);
        SameAnswers.assertSameEffects(quick, plain);
        DataAccount account = quick.results().design().data();
        DataAccount expected = plain.results().design().data();
        assertThat(account.tables().get(1)).isEqualTo(expected.tables().get(1));
        assertThat(account.definitions()).isEqualTo(expected.definitions());
        assertThat(account.definitions())
                .filteredOn(definition -> definition.column().equals("pain"))
                .extracting(DataAccount.Definition::records)
                .containsExactly(painClaims);
    }

    private void save(Statement sql, String table, String form, String idType, int dictionary) throws SQLException {
        sql.execute("COPY (SELECT * REPLACE (id::%s AS id) FROM %s) TO '%s' (DICTIONARY_SIZE_LIMIT %d)"
                .formatted(idType, table, folder.resolve(table + "-" + form + ".parquet"), dictionary));
    }
}
