package org.riskset.study;

import static org.riskset.study.grammar.StudyKey.preset;
import static org.riskset.study.grammar.StudyValues.NAME;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.riskset.study.grammar.StudyKey;
import org.riskset.study.grammar.ValueSyntax;

/** A table that names codes, such as OMOP's {@code concept}. It changes no result. */
public final class Vocabulary {
    private static final SectionKeys<Vocabulary> KEYS =
            new SectionKeys<Vocabulary>().including(Source.KEYS, Vocabulary::source);
    private static final StudyKey<String> CODE =
            KEYS.add(preset("code", NAME, "concept_id", "The column of codes."), Vocabulary::code);
    private static final StudyKey<String> WORDS =
            KEYS.add(preset("name", NAME, "concept_name", "The column of their names."), Vocabulary::name);
    static final ValueSyntax<Vocabulary> SYNTAX =
            KEYS.shortForm(given -> new Vocabulary(Source.of(given), given.get(CODE), given.get(WORDS)));

    private final Source source;
    private final String code;
    private final String name;

    private Vocabulary(Source source, String code, String name) {
        this.source = source;
        this.code = code;
        this.name = name;
    }

    /** Where the table is. */
    public Source source() {
        return source;
    }

    /** The column of codes. */
    public String code() {
        return code;
    }

    /** The column of their names. */
    public String name() {
        return name;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Vocabulary table
                && source.equals(table.source)
                && code.equals(table.code)
                && name.equals(table.name);
    }

    @Override
    public int hashCode() {
        return Objects.hash(source, code, name);
    }
}
