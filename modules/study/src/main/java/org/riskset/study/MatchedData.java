package org.riskset.study;

import static org.riskset.study.grammar.StudyKey.required;
import static org.riskset.study.grammar.StudyValues.NAME;

import org.riskset.study.grammar.StudyKey;
import org.riskset.study.grammar.ValueSyntax;

/**
 * Data matched elsewhere, with a row for each unit and the response itself in each outcome column.
 *
 * @param source its files
 * @param set the column that names the matched set
 * @param exposed the column that marks each set's exposed unit
 */
public record MatchedData(Source source, String set, String exposed) {
    private static final SectionKeys<MatchedData> KEYS =
            new SectionKeys<MatchedData>().including(Source.KEYS, MatchedData::source);
    private static final StudyKey<String> SET =
            KEYS.add(required("set", NAME, "The column that names the matched set."), MatchedData::set);
    private static final StudyKey<String> EXPOSED = KEYS.add(
            required(
                    "exposed",
                    NAME,
                    "The column with 1, true or yes for the exposed unit, and 0, false or no for a control."),
            MatchedData::exposed);
    static final ValueSyntax<MatchedData> SYNTAX =
            KEYS.syntax(given -> new MatchedData(Source.of(given), given.get(SET), given.get(EXPOSED)));
}
