package org.riskset.study;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.InputException;

/** Where a study was written, so that its paths can be resolved and a later stage can point to a line. */
public final class Origin {
    private final Path folder;
    private final @Nullable Path file;
    private final Map<String, String> places;
    private final @Nullable Varied varied;

    /** A study as it was read, with what its variants make of it. */
    record Varied(Study study, Map<String, Study> variants) {}

    Origin(Path folder, @Nullable Path file, Map<String, String> places) {
        this(folder, file, places, null);
    }

    private Origin(Path folder, @Nullable Path file, Map<String, String> places, @Nullable Varied varied) {
        this.varied = varied;
        this.folder = folder;
        this.file = file;
        this.places = Map.copyOf(places);
    }

    /** The origin of a study built in code, whose paths start from the given folder. */
    public static Origin of(Path folder) {
        return new Origin(folder, null, Map.of());
    }

    /** The folder from which relative paths start. */
    public Path folder() {
        return folder;
    }

    /** The study file, if there is one. */
    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    /** A path of the study that names one file. */
    public Path resolve(String path) {
        try {
            return folder.resolve(path);
        } catch (InvalidPathException e) {
            throw new InputException("\"" + path + "\" cannot be a path here: " + e.getReason() + ".", e);
        }
    }

    /** Whether the study file or an override gave a key such as {@code inference.crossCheck}. */
    public boolean states(String key) {
        return places.containsKey(key);
    }

    /** The start of a message about a key: {@code study.yaml:9  match.balance}, or the key alone if it has no line. */
    public String where(String key) {
        return place(key) + key;
    }

    /** As {@link #where(String)}, with the line of one entry under the key, such as a column of a list. */
    public String where(String key, String entry) {
        return place(key + "." + entry) + key;
    }

    Origin with(Varied variants) {
        return new Origin(folder, file, places, variants);
    }

    @Nullable
    Varied varied() {
        return varied;
    }

    private String place(String key) {
        String place = places.get(key);
        if (place != null) {
            return place + "  ";
        }
        int dot = key.lastIndexOf('.');
        return dot < 0 ? "" : place(key.substring(0, dot));
    }
}
