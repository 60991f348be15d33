package org.riskset.report;

import static org.riskset.design.field.MaskingClass.COUNT;
import static org.riskset.design.field.MaskingClass.OPEN;
import static org.riskset.design.field.MaskingClass.OWN_RULE;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.riskset.design.field.Published;
import org.riskset.spi.Citation;

/**
 * What made a result. It holds no clock time and no absolute path, so that a rerun gives the same bytes.
 *
 * @param riskset the version of Riskset
 * @param study the study file as JSON text, with defaults filled in
 * @param inputs the tables that were read
 * @param period what an offset counts, such as {@code month}; null for data matched elsewhere
 * @param plugins the methods that were used
 */
public record Provenance(
        @Published(OPEN) String riskset,
        @Published(OPEN) String study,
        @Published(OWN_RULE) List<Input> inputs,
        @Published(OPEN) @Nullable String period,
        @Published(OPEN) List<Plugin> plugins) {
    /** Copies the lists. */
    public Provenance {
        inputs = List.copyOf(inputs);
        plugins = List.copyOf(plugins);
    }

    /**
     * A table.
     *
     * @param path its path from the study file
     * @param rows its number of rows
     */
    public record Input(
            @Published(OPEN) String path, @Published(COUNT) long rows) {}

    /**
     * A method.
     *
     * @param extensionPoint the interface that it implements, such as {@code Matcher}
     * @param name its name in a study file
     * @param version its plugin's version
     * @param options the value of each of its options, as text
     * @param sentence what it says of itself in the report's methods; null if nothing
     * @param citations the works that the sentence cites
     */
    public record Plugin(
            String extensionPoint,
            String name,
            String version,
            Map<String, String> options,
            @Nullable String sentence,
            List<Citation> citations) {
        /** A method that does not describe itself. */
        public Plugin(String extensionPoint, String name, String version, Map<String, String> options) {
            this(extensionPoint, name, version, options, null, List.of());
        }

        /** Copies the options, in order of name. */
        public Plugin {
            options = Collections.unmodifiableMap(new TreeMap<>(options));
            citations = List.copyOf(citations);
        }
    }
}
