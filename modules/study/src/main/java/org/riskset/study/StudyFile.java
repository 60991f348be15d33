package org.riskset.study;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.InputException;
import org.riskset.study.grammar.CrossKeyRules;
import org.riskset.study.grammar.KeyOverride;
import org.riskset.study.grammar.KeyShape;
import org.riskset.study.syntax.StudyNode;
import org.riskset.study.syntax.StudyProblems;
import org.riskset.study.syntax.TreePrinter;
import org.riskset.study.syntax.YamlReader;

/** Reads and writes studies as YAML or JSON. */
public final class StudyFile {
    private static final int LARGEST = 1 << 20;

    private StudyFile() {}

    /**
     * Reads a study file.
     *
     * @throws InputException with every problem, each with its line
     */
    public static Study read(Path file) {
        return read(file, List.of());
    }

    /**
     * Reads a study file, with some keys replaced.
     *
     * @param settings each as {@code match.maxControls=3}; an empty value removes the key
     * @throws InputException with every problem, each with its line
     */
    public static Study read(Path file, List<String> settings) {
        String name = String.valueOf(file.getFileName());
        if (Files.isDirectory(file) || !Files.exists(file)) {
            throw new InputException(
                    Files.isDirectory(file)
                            ? file + " is a folder. Name the study file in it, such as study.yaml."
                            : "There is no study file " + file + ". riskset init DATA drafts one.");
        }
        if (name.toLowerCase(Locale.ROOT).matches(".*\\.(csv|tsv|gz|parquet|xlsx|dta|sas7bdat)")) {
            throw new InputException(
                    name + " is data, not a study. To draft a study for it, run riskset init " + file + ".");
        }
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(LARGEST + 1);
            if (bytes.length > LARGEST) {
                throw new InputException(name + " is over 1 MB, the limit for a study file. Is it the right file?");
            }
            return parse(YamlReader.decode(bytes), name, file.toAbsolutePath().resolveSibling(""), file, settings);
        } catch (IOException e) {
            throw new InputException(file + " cannot be read. Check its permissions.", e);
        }
    }

    /**
     * Reads a study from text.
     *
     * @param folder where its relative paths start
     * @throws InputException with every problem, each with its line
     */
    public static Study parse(String text, Path folder, String... settings) {
        return parse(text, "study", folder, null, List.of(settings));
    }

    /** The study as JSON, with defaults filled in. An absolute path is cut down to its last name. */
    public static String json(Study study) {
        return TreePrinter.json(Study.SYNTAX.writer().apply(study));
    }

    /** The study as YAML, with defaults filled in. An absolute path is cut down to its last name. */
    public static String yaml(Study study) {
        return TreePrinter.yaml(Study.SYNTAX.writer().apply(study));
    }

    /** The JSON Schema of a study file, for an editor to complete and check keys. */
    public static String schema() {
        return TreePrinter.json(CrossKeyRules.schema(Study.SYNTAX.shape()));
    }

    private static Study parse(String text, String name, Path folder, @Nullable Path file, List<String> settings) {
        KeyShape shape = Study.SYNTAX.shape();
        StudyProblems problems = new StudyProblems(key -> shape.homes(key, ""));
        StudyNode written = new YamlReader(line -> name + ":" + line, problems).parse(text);
        if (!(written instanceof StudyNode.Keys)) {
            throw new InputException(name + (written.isNothing() ? " is empty" : " has no keys such as data and match")
                    + ". riskset init DATA drafts a study.");
        }
        for (String setting : settings) {
            written = new KeyOverride(setting, problems).applyTo(written, shape);
        }
        Study study = bind(written, folder, file, problems);
        Map<String, Study> variants = new LinkedHashMap<>();
        List<String> wrong = new ArrayList<>();
        for (Map.Entry<String, StudyNode> variant :
                written.get(VariantKeys.KEY).keys().entrySet()) {
            StudyProblems own = new StudyProblems(key -> shape.homes(key, ""));
            try {
                variants.put(
                        variant.getKey(),
                        bind(VariantKeys.changed(written, variant.getValue(), shape, own), folder, file, own));
            } catch (InputException refused) {
                refused.problems()
                        .forEach(problem -> wrong.add(problem + " (In the variant \"" + variant.getKey() + "\".)"));
            }
        }
        if (!wrong.isEmpty()) {
            throw new InputException(wrong);
        }
        return study.toBuilder()
                .origin(study.origin().with(new Origin.Varied(study, Collections.unmodifiableMap(variants))))
                .build();
    }

    private static Study bind(StudyNode written, Path folder, @Nullable Path file, StudyProblems problems) {
        StudyNode checked = Study.SYNTAX.shape().check(written, "", problems);
        new CrossKeyRules(problems).check(written, checked);
        problems.throwIfAny();
        Map<String, String> places = new HashMap<>();
        note(written, "", places);
        return Study.SYNTAX.reader().apply(checked, "").toBuilder()
                .origin(new Origin(folder, file, places))
                .build();
    }

    /** An item of a list is known by its position and by its name. */
    private static void note(StudyNode node, String key, Map<String, String> places) {
        if (!node.isNothing()) {
            places.putIfAbsent(key, node.place());
        }
        node.keys().forEach((name, child) -> note(child, StudyProblems.join(key, name), places));
        for (int i = 0; i < node.items().size(); i++) {
            StudyNode item = node.items().get(i);
            note(item, key + "." + i, places);
            places.putIfAbsent(key + "." + KeyOverride.name(item), item.place());
        }
    }
}
