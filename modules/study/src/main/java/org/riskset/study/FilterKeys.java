package org.riskset.study;

import static org.riskset.study.grammar.StudyKey.optional;
import static org.riskset.study.grammar.StudyKey.required;
import static org.riskset.study.grammar.StudyValues.MOST_COLUMNS;
import static org.riskset.study.grammar.StudyValues.NAME;
import static org.riskset.study.grammar.StudyValues.SWITCH;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.notation.CellLabels;
import org.riskset.study.Condition.Bounds;
import org.riskset.study.Condition.Codes;
import org.riskset.study.Condition.CodesFromFile;
import org.riskset.study.Condition.OneOf;
import org.riskset.study.grammar.StudyKey;
import org.riskset.study.grammar.ValueSyntax;
import org.riskset.study.syntax.StudyNode;
import org.riskset.study.syntax.StudyProblems;

/** The keys of a {@link RowFilter} and its conditions. */
final class FilterKeys {
    static final StudyKey<Boolean> WHOLE = optional(
            "whole", SWITCH, "Whether a code must equal an entry, with its case and dots, as in SNOMED and Read.");

    private static final ValueSyntax<List<String>> VALUES = NAME.list(1, 50_000);
    private static final ValueSyntax<Condition> LISTED = VALUES.as(OneOf::new, listed -> ((OneOf) listed).values());
    private static final ValueSyntax<Condition> TYPED_CODES = VALUES.as(Codes::new, codes -> ((Codes) codes).entries());

    private static final SectionKeys<CodesFromFile> FILE_KEYS =
            new SectionKeys<>(CodesFromFile::further).including(Source.KEYS, CodesFromFile::source);
    private static final StudyKey<String> COLUMN =
            FILE_KEYS.add(required("column", NAME, "The column with the codes."), CodesFromFile::column);
    static final StudyKey<RowFilter> WHERE = FILE_KEYS.add(optional(
            "where", filter(TYPED_CODES), "Conditions on the file's own columns, which say which rows count."));
    private static final ValueSyntax<Condition> CODE_FILE = FILE_KEYS
            .syntax(given -> new CodesFromFile(Source.of(given), given.get(COLUMN), given.further()))
            .as(file -> file, CodesFromFile.class::cast);

    static final ValueSyntax<RowFilter> FILTER = filter(CODE_FILE.or(TYPED_CODES, Codes.class::isInstance));

    private FilterKeys() {}

    static void refuseBlanks(StudyNode values, String key, StudyProblems problems) {
        values.items().stream()
                .filter(value -> value.text() != null && CellLabels.of(value.text()) == null)
                .forEach(value -> problems.add(
                        value,
                        key,
                        value.described() + " stands for a blank, which cannot be selected. List the values to keep."));
    }

    private static ValueSyntax<RowFilter> filter(ValueSyntax<Condition> codeList) {
        return condition(codeList, condition(codeList, null))
                .byName(1, MOST_COLUMNS, "{coverage: full}")
                .list(1, 100)
                .as(RowFilter::new, RowFilter::alternatives);
    }

    /** The excluded syntax is that of {@code not}, which itself has none. */
    private static ValueSyntax<Condition> condition(
            ValueSyntax<Condition> codeList, @Nullable ValueSyntax<Condition> excluded) {
        SectionKeys<Condition> keys = new SectionKeys<>();
        StudyKey<String> above = bound(keys, "above", Bounds::above, "A number or a date that the value exceeds.");
        StudyKey<String> atLeast = bound(keys, "atLeast", Bounds::atLeast, "The least number or date.");
        StudyKey<String> below = bound(keys, "below", Bounds::below, "A number or a date that the value stays under.");
        StudyKey<String> atMost = bound(keys, "atMost", Bounds::atMost, "The greatest number or date.");
        StudyKey<Condition> codes = keys.add(
                optional("codes", codeList, "The beginnings of codes: a list, or {path: a file, column: its column}."),
                condition -> within(condition) instanceof Bounds ? null : within(condition));
        keys.add(WHOLE, condition -> isWhole(within(condition)) ? true : null);
        StudyKey<Condition> not = excluded == null
                ? null
                : keys.add(
                        optional("not", excluded, "What the value must not be: a value, a list, bounds or codes."),
                        condition -> condition instanceof Condition.Except except ? except.excluded() : null);
        return keys.syntax(given -> {
                    Condition own = given.find(codes) != null
                            ? withWhole(given.get(codes), Boolean.TRUE.equals(given.find(WHOLE)))
                            : new Bounds(given.find(above), given.find(atLeast), given.find(below), given.find(atMost));
                    Condition other = not == null ? null : given.find(not);
                    return other == null
                            ? own
                            : new Condition.Except(given.node().keys().size() == 1 ? null : own, other);
                })
                .or(LISTED, OneOf.class::isInstance)
                .checkedBy(FilterKeys::checkCondition);
    }

    private static @Nullable Condition within(Condition condition) {
        return condition instanceof Condition.Except except ? except.within() : condition;
    }

    private static boolean isWhole(@Nullable Condition condition) {
        return condition instanceof Codes typed
                ? typed.whole()
                : condition instanceof CodesFromFile file && file.whole();
    }

    private static Condition withWhole(Condition codes, boolean whole) {
        return codes instanceof Codes typed ? typed.withWhole(whole) : ((CodesFromFile) codes).withWhole(whole);
    }

    private static StudyKey<String> bound(
            SectionKeys<Condition> keys,
            String name,
            SectionKeys.Accessor<Bounds, String> accessor,
            String description) {
        return keys.add(
                optional(name, NAME, description),
                condition -> within(condition) instanceof Bounds bounds ? accessor.of(bounds) : null);
    }

    private static void checkCondition(StudyNode condition, String key, StudyProblems problems) {
        int others = condition.keys().size() - (condition.has("whole") ? 1 : 0);
        if (condition.has("whole") && !condition.has("codes")) {
            problems.add(condition, key, "whole belongs beside codes, as in {codes: [22298006], whole: true}.");
        } else if (condition instanceof StudyNode.Keys
                && (others == 0 || (condition.has("codes") && others > (condition.has("not") ? 2 : 1)))) {
            problems.add(condition, key, "give a value, a list, bounds, or codes alone.");
        }
        refuseBlanks(condition, key, problems);
    }
}
