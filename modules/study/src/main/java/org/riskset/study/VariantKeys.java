package org.riskset.study;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.riskset.study.grammar.KeyOverride;
import org.riskset.study.grammar.KeyShape;
import org.riskset.study.grammar.StudyValues;
import org.riskset.study.grammar.ValueSyntax;
import org.riskset.study.syntax.StudyNode;
import org.riskset.study.syntax.StudyProblems;

/** The key {@code variants}: named changes to a study, in the keys of {@code --set}. */
final class VariantKeys {
    static final String KEY = "variants";
    private static final Set<String> FIXED = Set.of("databases", KEY, "report");

    /** A variant's changes are kept only to be written. {@link #changed} applies them. */
    static final ValueSyntax<Map<String, Object>> SYNTAX = new ValueSyntax<>(
                    new KeyShape.Changes(), (node, name) -> plain(node), changes -> changes)
            .byName(0, 50, "{One control: {match.maxControls: 1}}");

    private VariantKeys() {}

    /** The nodes of a study with one variant's changes, and without its variants. */
    static StudyNode changed(StudyNode study, StudyNode changes, KeyShape shape, StudyProblems problems) {
        Map<String, StudyNode> sections = new LinkedHashMap<>(study.keys());
        sections.remove(KEY);
        StudyNode changed = new StudyNode.Keys(sections, study.place());
        for (Map.Entry<String, StudyNode> change : changes.keys().entrySet()) {
            String key = change.getKey();
            StudyNode value = change.getValue();
            if (FIXED.contains(key.replaceFirst("(?s)\\..*", ""))) {
                problems.add(value, key, "this holds for the whole run, so a variant cannot change it.");
            } else if (!value.keys().isEmpty() && !study.get(key).keys().isEmpty()) {
                problems.add(
                        value,
                        key,
                        "this would replace the whole section. Name each key that changes, as in " + key + "."
                                + value.keys().keySet().iterator().next() + ": ...");
            } else {
                changed = new KeyOverride(key, value, problems).applyTo(changed, shape);
            }
        }
        return changed;
    }

    private static Object plain(StudyNode node) {
        if (node instanceof StudyNode.Keys) {
            Map<String, Object> keys = new LinkedHashMap<>();
            node.keys().forEach((name, child) -> keys.put(name, plain(child)));
            return keys;
        }
        return node instanceof StudyNode.Items
                ? node.items().stream().map(VariantKeys::plain).toList()
                : StudyValues.PATH.writer().apply(node.textOr("null"));
    }
}
