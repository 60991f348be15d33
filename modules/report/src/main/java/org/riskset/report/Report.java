package org.riskset.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DataAccount;
import org.riskset.design.Design;
import org.riskset.inference.SetDifferences;
import org.riskset.report.csv.AggregateTables;
import org.riskset.report.csv.CodeMatchTable;
import org.riskset.report.csv.UnitTables;
import org.riskset.report.folder.FileBytes;
import org.riskset.report.folder.FileContent;
import org.riskset.report.folder.OutputFolder;
import org.riskset.report.html.ReportPage;
import org.riskset.report.json.JsonObject;
import org.riskset.report.json.JsonShape;
import org.riskset.report.json.JsonText;
import org.riskset.report.mask.Masking;
import org.riskset.report.mask.VariantMask;
import org.riskset.report.text.TerminalText;
import org.riskset.report.view.ReportedStudy;
import org.riskset.spi.InputException;
import org.riskset.spi.Warning;

/**
 * Results as they may be shown. Counts below the study's {@code report.minCell} are masked once, when it is made, and
 * every output is drawn from what is left.
 */
public final class Report {
    private static final String MATCHES = "matches.csv";
    private static final String UNMATCHED = "unmatched.csv";
    private static final String DIFFERENCES = "set-differences.csv";
    private static final String CODES = "code-matches.csv";
    private static final String RESULTS = "results.json";

    private static final JsonShape DOCUMENT = JsonShape.of(Results.class)
            .with("formatVersion", JsonShape.of(int.class))
            .with("provenance.study", JsonShape.ofPaths(ReportedStudy.KEYS))
            .with(
                    "variants",
                    JsonShape.of(Results.class)
                            .with("name", JsonShape.of(String.class))
                            .with("failure", JsonShape.of(String.class))
                            .with("provenance.study", JsonShape.ofPaths(ReportedStudy.KEYS)));

    private final JsonObject results;
    private final @Nullable Path source;

    private final List<SetDifferences> differences;
    private final List<DataAccount.CodeMatch> codes;

    private Report(
            JsonObject results,
            @Nullable Path source,
            List<SetDifferences> differences,
            List<DataAccount.CodeMatch> codes) {
        this.codes = codes;
        this.results = results;
        this.source = source;
        this.differences = List.copyOf(differences);
    }

    /** The report of some results. Not knowing which sets the groups share, it masks more of them than it might. */
    public static Report of(Results results) {
        return of(results, List.of());
    }

    /**
     * The same with the sets behind each effect, which it also writes as {@code set-differences.csv}.
     *
     * @param differences one for each effect, in their order; or none
     */
    public static Report of(Results results, List<SetDifferences> differences) {
        return of(results, differences, null, List.of());
    }

    /**
     * The same with the study's variants.
     *
     * @param design the study's own sets, against which masking compares theirs; null for data matched elsewhere
     */
    public static Report of(
            Results results, List<SetDifferences> differences, @Nullable Design design, List<VariantResults> variants) {
        JsonObject document = document(results, differences);
        int minCell = ReportedStudy.of(document).minCell();
        VariantMask between =
                variants.isEmpty() || minCell <= 1 ? null : new VariantMask(document, differences, design);
        Masking.apply(document, minCell, differences);
        List<JsonObject> entries = new ArrayList<>();
        for (VariantResults variant : variants) {
            JsonObject entry = new JsonObject().put("name", variant.name);
            if (variant.results == null) {
                entry.put("design", null).put("effects", List.of()).put("failure", variant.failure);
            } else {
                JsonObject own = document(variant.results, variant.differences);
                if (between != null) {
                    between.apply(own, variant.differences, variant.design);
                }
                List.of("provenance", "design", "effects", "warnings").forEach(key -> entry.put(key, own.get(key)));
            }
            entries.add(entry);
        }
        if (!entries.isEmpty()) {
            document.put("variants", entries).shapedAs(DOCUMENT);
        }
        document.removeUnwritten();
        DataAccount data = results.design().data();
        return new Report(document, null, differences, data == null ? List.of() : data.codeMatches());
    }

    private static JsonObject document(Results results, List<SetDifferences> differences) {
        if (!differences.isEmpty() && differences.size() != results.effects().size()) {
            throw new IllegalArgumentException(differences.size() + " tables of sets for "
                    + results.effects().size() + " effects");
        }
        JsonObject document =
                new JsonObject().put("formatVersion", Results.FORMAT_VERSION).putAll(JsonObject.of(results));
        document.child("provenance")
                .put("study", JsonText.parse(results.provenance().study()));
        return document.shapedAs(DOCUMENT);
    }

    /**
     * The report of a {@code results.json}.
     *
     * @throws InputException if the file is missing, or is not one that this version can read
     */
    public static Report read(Path file) {
        JsonObject document = JsonText.read(file).shapedAs(DOCUMENT);
        if (!document.has("formatVersion") || !document.has("design") || !document.has("provenance")) {
            throw new InputException(file + " is not a results.json. Name the one that riskset run wrote.");
        }
        if (document.number("formatVersion") != Results.FORMAT_VERSION) {
            throw new InputException(file + " has formatVersion " + document.text("formatVersion")
                    + ", but this Riskset reads " + Results.FORMAT_VERSION + ". Use the version that wrote it.");
        }
        return new Report(document, file, List.of(), List.of());
    }

    /**
     * Fails as {@link #write} would if the folder cannot take results, so that a long analysis need not run first.
     *
     * @throws InputException if it is a file, or if writing would replace a file that is no earlier result
     */
    public static void checkFolder(Path folder) throws IOException {
        new OutputFolder(folder, List.of()).check(OutputFolder.USUAL);
    }

    /** The content of {@code results.json}. */
    public String json() {
        return JsonText.write(results);
    }

    /** The content of {@code report.html}. */
    public String html() {
        return new ReportPage(results).html();
    }

    /** The design, the main table, the threats and for whom the effects were larger, as lines for a terminal. */
    public String text() {
        return new TerminalText(results).text();
    }

    /** The warnings, masked like everything else. */
    public List<Warning> warnings() {
        return results.children("warnings").stream()
                .map(warning -> new Warning(warning.text("code"), warning.text("message")))
                .toList();
    }

    /**
     * Replaces the results in a folder, which is made if need be. After a failure the earlier results are as they were.
     * Files of an earlier run that this one lacks are removed, and no other file is touched.
     *
     * @param design the sets, for {@code matches.csv} and {@code unmatched.csv}; null for data matched elsewhere
     * @param inputs every file that the study read. A {@code matches.csv} in the folder that {@code match.from} names
     *     stays as it is, and so does the {@code unmatched.csv} beside it.
     * @return the files that now hold the results, by their paths from the folder
     * @throws InputException if that would replace an input, or a file that is no earlier result
     */
    public List<String> write(Path folder, @Nullable Design design, Collection<Path> inputs) throws IOException {
        List<Path> read = new ArrayList<>(inputs);
        if (source != null) {
            read.add(source);
        }
        OutputFolder out = new OutputFolder(folder, read);
        Map<String, FileContent> files = new LinkedHashMap<>();
        if (design != null) {
            files.put(MATCHES, file -> UnitTables.matches(design, file));
            files.put(UNMATCHED, file -> UnitTables.unmatched(design, file));
        }
        if (!differences.isEmpty()) {
            files.put(
                    DIFFERENCES,
                    file -> UnitTables.setDifferences(results.children("effects"), differences, design, file));
        }
        if (!codes.isEmpty()) {
            files.put(
                    CODES,
                    file -> CodeMatchTable.write(
                            codes, ReportedStudy.of(results).minCell(), file));
        }
        files.putAll(new AggregateTables(results).files());
        ReportPage page = new ReportPage(results);
        files.putAll(page.files());
        Map<String, FileBytes> all = new LinkedHashMap<>();
        files.forEach((name, text) -> all.put(name, text.asBytes()));
        all.put("tables.docx", page.word()::writeTo);
        // Last, so that a folder which has it has the rest.
        FileContent json = file -> JsonText.write(results, file);
        all.put(RESULTS, json.asBytes());

        Set<String> kept = new HashSet<>();
        if (source != null && out.isInput(RESULTS)) {
            kept.addAll(List.of(RESULTS, MATCHES, UNMATCHED, DIFFERENCES, CODES));
        } else if (ReportedStudy.of(results).savedDesign().endsWith(MATCHES) && out.isInput(MATCHES)) {
            kept.addAll(List.of(MATCHES, UNMATCHED));
        }
        kept.removeIf(name -> !Files.exists(folder.resolve(name)));
        all.keySet().removeAll(kept);
        return out.replace(all, kept);
    }
}
