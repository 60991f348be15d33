package org.riskset.report.prose;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.riskset.report.json.JsonObject;
import org.riskset.report.json.JsonText;

/** Gives the plugins' own sentences and the framework's citations, and keeps the references of those that were used. */
final class Bibliography {
    private final JsonObject provenance;
    private final Set<String> references = new TreeSet<>();

    Bibliography(JsonObject provenance) {
        this.provenance = provenance;
    }

    List<String> references() {
        return List.copyOf(references);
    }

    void refer(String reference) {
        references.add(reference);
    }

    String cite(Publication work) {
        references.add(work.reference);
        return "(" + work.citation + ")";
    }

    /** The matcher at work, which an embedder may have put in place of the study's. */
    String describeMatcher(String inStudy) {
        return describe(
                "matcher",
                provenance.children("plugins").stream()
                        .filter(used -> used.text("extensionPoint").equalsIgnoreCase("matcher"))
                        .map(used -> used.text("name"))
                        .findFirst()
                        .orElse(inStudy));
    }

    /** What every plugin of an extension point says of itself; empty if none was used. */
    String describeAll(String extensionPoint) {
        return provenance.children("plugins").stream()
                .filter(used -> used.text("extensionPoint").equalsIgnoreCase(extensionPoint))
                .map(used -> describe(extensionPoint, used.text("name")))
                .collect(Collectors.joining(" "));
    }

    /** What a method says of itself, and then its options. One that says nothing is only named. */
    String describe(String extensionPoint, String name) {
        JsonObject plugin = provenance.children("plugins").stream()
                .filter(used -> used.text("name").equals(name)
                        && used.text("extensionPoint").equalsIgnoreCase(extensionPoint))
                .findFirst()
                .orElseGet(JsonObject::new);
        JsonObject described =
                plugin.keys().isEmpty() || plugin.keys().contains("sentence") ? plugin : asFirstReleased(name);
        described.children("citations").forEach(citation -> references.add(citation.text("reference")));
        JsonObject options = plugin.child("options");
        return (described.has("sentence")
                        ? described.text("sentence")
                        : "The " + extensionPoint + " was “" + name + "”.")
                + (options.keys().isEmpty()
                        ? ""
                        : " It ran with "
                                + Phrases.and(options.keys().stream()
                                        .map(key -> key + " = " + options.text(key))
                                        .toList())
                                + ".");
    }

    /** Release 0.1.0 stored no sentences with its results. */
    private static JsonObject asFirstReleased(String name) {
        try (InputStream in = Objects.requireNonNull(Bibliography.class.getResourceAsStream("methods-0.1.0.json"))) {
            return JsonText.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8)).children("plugins").stream()
                    .filter(plugin -> plugin.text("name").equals(name))
                    .findFirst()
                    .orElseGet(JsonObject::new);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
