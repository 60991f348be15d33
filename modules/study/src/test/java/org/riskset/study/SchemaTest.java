package org.riskset.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.riskset.study.grammar.StudyKey;

class SchemaTest {
    private static final Path DOCS = Path.of(System.getProperty("riskset.root"), "docs");
    private static final Schema SCHEMA = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
            .getSchema(StudyFile.schema());

    private static void assertBothSay(boolean valid, String text) {
        assertThat(SCHEMA.validate(text, InputFormat.YAML).isEmpty())
                .as("the schema on %s", text)
                .isEqualTo(valid);
        assertThat(catchThrowable(() -> StudyFile.parse(text, DOCS)) == null)
                .as("the parser")
                .isEqualTo(valid);
    }

    @Test
    void thePublishedSchemaIsCurrent() throws IOException {
        Path published = DOCS.resolve("study.schema.json");
        if (Boolean.getBoolean("riskset.rewrite")) {
            Files.writeString(published, StudyFile.schema());
        }
        assertThat(published)
                .as("to update it, run this test with -Driskset.rewrite")
                .hasContent(StudyFile.schema());
    }

    @Test
    void theManualsTablesOfKeysAreCurrent() throws IOException {
        Path page = DOCS.resolve("study-file.md");
        String current = KeyTables.filledIn(Files.readString(page));
        if (Boolean.getBoolean("riskset.rewrite")) {
            Files.writeString(page, current);
        }
        assertThat(Files.readString(page))
                .as("to update it, run this test with -Driskset.rewrite")
                .isEqualTo(current);
        assertThat(KeyTables.sectionsIn(current))
                .containsExactlyInAnyOrderElementsOf(KeyTables.keysOf(Study.SYNTAX.shape()).stream()
                        .map(StudyKey::name)
                        .toList());
    }

    @Test
    void theKeysOfColumnsAndConditionsAreShownInUse() throws IOException {
        String pages = Files.readString(DOCS.resolve("columns.md")) + Files.readString(DOCS.resolve("records.md"));
        assertThat(Stream.of(ColumnKeys.DEFINITION, FilterKeys.FILTER)
                        .flatMap(syntax -> KeyTables.keysOf(syntax.shape()).stream())
                        .map(StudyKey::name))
                .contains("propensity", "atMost")
                .allSatisfy(key -> assertThat(pages).containsPattern("[`{ ]" + key + "[`:]"));
    }

    @Test
    void wholeStudiesPass() {
        assertBothSay(true, StudyFileTest.SMALL + "$schema: study.schema.json");
        assertBothSay(true, StudyFileTest.FULL);
        assertBothSay(true, StudyFile.json(StudyFile.parse(StudyFileTest.FULL, DOCS)));
        assertBothSay(true, "matched: {path: a.csv, set: s, exposed: z}\noutcomes: [y]");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "true > exact: [sex, plan] > exact: sex",
                "true > period: 2 > period: wave",
                "true > using: optimal > using: {options: {a: true}}",
                "true > lag: 2 > lag: 0",
                "false > lag: 2 > lag: -1",
                "false > lag: 2 > lag: 1.5",
                "false > lag: 2 > lags: 2",
                "false > period: 2 > period: fortnight",
                "false > unit: person_id > # none",
                "false > 0.2sd > 0sd",
                "false > age: 10 > age: -1",
                "false > [sex, plan] > [sex, sex]",
                "false > never: 0 > indicator: x",
                "false > [0, 11] > [0, 5, 11]",
                "false > [2, 1] > [0.5]",
                "false > alpha: 0.1 > alpha: 0.95",
                "false > at: baseline > at: birth",
                "false > trainFraction: 0.5 > trainFraction: 1",
                "false > report: {minCell: 11} > matched: {path: a, set: b, exposed: c}"
            })
    void theSchemaAndTheParserAgree(boolean valid, String old, String edit) {
        assertThat(StudyFileTest.FULL).contains(old);
        assertBothSay(valid, StudyFileTest.FULL.replace(old, edit));
    }
}
