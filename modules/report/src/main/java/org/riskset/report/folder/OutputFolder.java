package org.riskset.report.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.riskset.spi.InputException;

/** A folder of results. It decides which files may be replaced or removed; a {@link StagedFiles} moves them. */
public final class OutputFolder {
    /** Lists what the last run wrote, which tells its files from anyone else's. */
    static final String MANIFEST = ".riskset-files";

    /** Every output at the top of the folder, and the tables and figures that nearly every run writes. */
    public static final List<String> USUAL = List.of("""
            matches.csv unmatched.csv set-differences.csv code-matches.csv results.json report.html
            effects.csv stress.csv cohorts.csv subgroups.csv balance.csv sensitivity.csv trend-bounds.csv
            event-time.csv event-time-covariance.csv modifiers.csv modifier-profiles.csv variants.csv tables.docx
            tables/effects.tex tables/models.tex tables/means.tex tables/balance.tex tables/stress.tex
            figures/attrition.svg figures/balance.svg figures/exposures.svg figures/set-sizes.svg""".split("\\s+"));

    private static final Pattern DRAWN = Pattern.compile("figures/[a-z0-9-]+\\.svg|tables/[a-z0-9-]+\\.tex");
    private static final Pattern RESULTS = Pattern.compile("\\{\\s*\"formatVersion\"");

    private final Path folder;
    private final Collection<Path> inputs;

    public OutputFolder(Path folder, Collection<Path> inputs) {
        this.folder = folder;
        this.inputs = inputs;
    }

    /** Whether the named file is an input, under any spelling or link. */
    public boolean isInput(String name) throws IOException {
        Path file = folder.resolve(name);
        if (Files.exists(file)) {
            for (Path input : inputs) {
                if (Files.exists(input) && Files.isSameFile(input, file)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Refuses if writing any of these would lose something. */
    public void check(Collection<String> names) throws IOException {
        Set<String> earlier = earlier();
        for (String name : names) {
            Path file = folder.resolve(name);
            for (Path above = file.getParent(); above != null; above = above.getParent()) {
                if (Files.exists(above, NOFOLLOW_LINKS) && !Files.isDirectory(above)) {
                    throw refusal(above + " is a file, where the results need a folder.");
                }
            }
            if (isInput(name)) {
                throw refusal(file + " is an input of this study, and the results would replace it.");
            }
            if (Files.isDirectory(file) || (Files.exists(file, NOFOLLOW_LINKS) && !earlier.contains(name))) {
                throw refusal(file + " is not an earlier result, and the results would replace it.");
            }
        }
    }

    /**
     * Writes the files, in their order, in place of all earlier results but those to keep.
     *
     * @return the names of both kinds
     */
    public List<String> replace(Map<String, FileBytes> files, Set<String> kept) throws IOException {
        check(files.keySet());
        try (StagedFiles staging = new StagedFiles(folder)) {
            Set<String> earlier = earlier();
            Set<String> outgoing = new LinkedHashSet<>();
            for (String name : earlier) {
                if (!kept.contains(name) && !isInput(name)) {
                    outgoing.add(name);
                }
            }
            // An earlier result that is an input today can be replaced tomorrow. An input from elsewhere never can.
            Set<String> ours = new TreeSet<>(earlier);
            ours.removeAll(outgoing);
            ours.addAll(files.keySet());
            staging.add(MANIFEST, out -> out.write((String.join("\n", ours) + "\n").getBytes(UTF_8)));
            outgoing.add(MANIFEST);
            for (Map.Entry<String, FileBytes> file : files.entrySet()) {
                staging.add(file.getKey(), file.getValue());
            }
            staging.commit(outgoing);
        } catch (AccessDeniedException denied) {
            throw new InputException(
                    "You may not write " + denied.getFile() + ". Choose another folder with --out.", denied);
        }
        List<String> names = new ArrayList<>(new TreeSet<>(kept));
        names.addAll(files.keySet());
        return names;
    }

    /** The files that an earlier run left, with {@code results.json} first. */
    private Set<String> earlier() throws IOException {
        List<String> names = new ArrayList<>();
        if (Files.isRegularFile(folder.resolve(MANIFEST))) {
            new String(Files.readAllBytes(folder.resolve(MANIFEST)), UTF_8)
                    .lines()
                    .forEach(names::add);
        } else if (holdsResults()) {
            // Copying a folder often leaves hidden files behind. Then the names of the outputs have to serve.
            for (String part : List.of("", "figures/", "tables/")) {
                if (Files.isDirectory(folder.resolve(part))) {
                    try (var listing = Files.list(folder.resolve(part))) {
                        listing.map(file -> part + file.getFileName())
                                .filter(name -> part.isEmpty() || isDrawnByUs(name))
                                .forEach(names::add);
                    }
                }
            }
        }
        // A commit that was cut short is undone before the next one, which brings these back.
        names.addAll(StagedFiles.interrupted(folder));
        names.removeIf(name ->
                !(USUAL.contains(name) || DRAWN.matcher(name).matches()) || Files.isDirectory(folder.resolve(name)));
        names.sort((a, b) -> Boolean.compare(b.equals("results.json"), a.equals("results.json")));
        return new LinkedHashSet<>(names);
    }

    private boolean holdsResults() {
        return RESULTS.matcher(start("results.json")).lookingAt();
    }

    private boolean isDrawnByUs(String name) {
        return start(name).contains("Written by Riskset");
    }

    private String start(String name) {
        try (InputStream in = Files.newInputStream(folder.resolve(name))) {
            return new String(in.readNBytes(100), UTF_8);
        } catch (IOException unreadable) {
            return "";
        }
    }

    private static InputException refusal(String problem) {
        return new InputException(problem + " Move it, or choose another folder with --out.");
    }
}
