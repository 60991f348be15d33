package org.riskset.study;

import static org.riskset.study.grammar.StudyKey.optional;
import static org.riskset.study.grammar.StudyKey.preset;
import static org.riskset.study.grammar.StudyValues.NAME;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.riskset.notation.CellLabels;
import org.riskset.study.grammar.StudyKey;
import org.riskset.study.grammar.ValueSyntax;
import org.riskset.study.syntax.StudyNode;
import org.riskset.study.syntax.StudyProblems;

/**
 * A reader's words for a column.
 *
 * @param column its name in the data or the study
 * @param label what tables, figures and sentences call it
 * @param levels the words for each of its values. With any, the column is a category even if it is coded in numbers
 */
public record ColumnLabel(String column, String label, Map<String, String> levels) {
    private static final SectionKeys<ColumnLabel> KEYS = new SectionKeys<>();
    private static final StudyKey<String> LABEL =
            KEYS.add(optional("label", NAME, "What the outputs call the column."), ColumnLabel::label);
    private static final StudyKey<Map<String, String>> LEVELS = KEYS.add(
            preset(
                    "levels",
                    NAME.byName(1, 1000, "{1: Male, 2: Female}").checkedBy(ColumnLabel::checkDistinct),
                    Map.of(),
                    "The words for its values, such as {1: Male, 2: Female}. They make the column a category, even if it is coded in numbers."),
            ColumnLabel::levels);

    static final ValueSyntax<ColumnLabel> SYNTAX = KEYS.briefForm(given -> new ColumnLabel(
            given.name(), Objects.requireNonNullElse(given.find(LABEL), given.name()), given.get(LEVELS)));

    /** Copies the levels, in their order, and spells each value as the data's are spelt: {@code 1.0} is {@code 1}. */
    public ColumnLabel {
        Map<String, String> spelt = new LinkedHashMap<>();
        levels.forEach((value, words) -> spelt.put(Objects.requireNonNullElse(CellLabels.of(value), value), words));
        levels = Collections.unmodifiableMap(spelt);
    }

    /** Two values with one label would look merged, and be analysed apart. */
    private static void checkDistinct(StudyNode levels, String key, StudyProblems problems) {
        Set<String> seen = new HashSet<>();
        for (StudyNode words : levels.keys().values()) {
            if (words.text() != null && !seen.add(words.text())) {
                problems.add(
                        words,
                        key,
                        words.described() + " names two levels. Labels merge nothing, so give each its own.");
            }
        }
    }
}
