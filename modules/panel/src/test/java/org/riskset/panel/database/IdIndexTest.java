package org.riskset.panel.database;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IdIndexTest {
    private static final long HEAP = 1 << 20;

    private final Database database = Database.open(2, 256L << 20);

    @AfterEach
    void close() {
        database.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"SMALLINT", "INTEGER", "BIGINT", "UBIGINT"})
    void answersAsAJoinDoes(String type) {
        database.execute("""
                CREATE TABLE known AS SELECT id, (row_number() OVER () - 1)::INT AS number
                FROM (FROM range(-9000, 9000) near(id) WHERE hash(id) % 3 = 0 OR id = 0
                      UNION ALL VALUES (9223372036854775807), (-9223372036854775808))
                """);
        database.execute("""
                CREATE TABLE asked AS SELECT TRY_CAST(id AS %s) AS id
                FROM (FROM range(-10000, 10000) near(id)
                      UNION ALL VALUES (NULL), (9223372036854775807), (-9223372036854775808), (18446744073709551615))
                """.formatted(type));
        String found = IdIndex.of(database, "known", "id", "number", 0, HEAP).sql("asked.id");
        String joined = "SELECT count(*) FROM asked LEFT JOIN known USING (id) WHERE ";

        assertThat(database.count(joined + found + " IS DISTINCT FROM number")).isZero();
        assertThat(database.count(joined + found + " IS NOT NULL")).isGreaterThan(2000);
    }

    @Test
    void anEmptyTableKnowsNoId() {
        database.execute("CREATE TABLE known (id BIGINT)");
        String found = IdIndex.of(database, "known", "id", "0", 0, HEAP).sql("id");

        assertThat(database.count("SELECT count(" + found + ") FROM range(-20, 20) asked(id)"))
                .isZero();
    }

    @Test
    void isDeclinedForTooFewOrTooManyIdsAndForOneThatIsNoBigint() {
        database.execute("CREATE TABLE known AS SELECT id::UBIGINT AS id FROM range(100) ids(id)");
        assertThat(IdIndex.of(database, "known", "id", "0", 100, HEAP)).isNotNull();
        assertThat(IdIndex.of(database, "known", "id", "0", 101, HEAP)).isNull();
        assertThat(IdIndex.of(database, "known", "id", "0", 0, 1000)).isNull();

        database.execute("INSERT INTO known VALUES (18446744073709551615)");
        assertThat(IdIndex.of(database, "known", "id", "0", 0, HEAP)).isNull();
    }
}
