package org.riskset.panel.read;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.riskset.notation.PartNames;
import org.riskset.panel.file.FilePart;
import org.riskset.spi.InputException;
import org.riskset.study.spelling.NameSearch;

/** Finds the files that a study's path means. */
final class PartFinder {
    private static final int MOST = 100_000;
    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]|<[^<>/]+>");

    private final Path folder;
    private final String path;
    private final String where;

    /** A file that may be a part. */
    record FoundFile(FilePart part, PartNames.PartStanding standing) {}

    private PartFinder(Path folder, String path, String where) {
        this.folder = folder;
        this.path = path;
        this.where = where;
    }

    static List<FoundFile> find(Path folder, String path, String where) {
        PartFinder parts = new PartFinder(folder, path, where);
        if (path.matches("(?s)[a-zA-Z][a-zA-Z0-9]+://.*")) {
            throw parts.problem("\"" + path + "\" is not a local file. Download the data, and give their path.");
        }
        try {
            return parts.find();
        } catch (IOException | UncheckedIOException e) {
            throw new InputException(where + ": \"" + path + "\" cannot be listed. Check its permissions.", e);
        } catch (InvalidPathException | PatternSyntaxException e) {
            throw new InputException(where + ": \"" + path + "\" is not a path or a glob that this system can use.", e);
        }
    }

    private List<FoundFile> find() throws IOException {
        // A study written on Windows should run elsewhere.
        String text = exists(path) ? path : path.replace('\\', '/');
        if (text.startsWith("~/") && !exists(text)) {
            text = System.getProperty("user.home").replace('\\', '/') + text.substring(1);
        }
        if (exists(text)) {
            Path found = folder.resolve(text);
            if (Files.isDirectory(found)) {
                return under(found, text.replaceFirst("/*$", "/"), "", Integer.MAX_VALUE, file -> true);
            }
            if (!Files.isRegularFile(found)) {
                throw problem("\"" + path + "\" is not a file. Data are read more than once, so save them first.");
            }
            return List.of(new FoundFile(new FilePart(found, path, Map.of()), PartNames.PartStanding.DATA));
        }
        var wildcard = WILDCARD.matcher(text);
        if (!wildcard.find()) {
            throw missing(folder.resolve(text));
        }
        String root = text.substring(0, text.lastIndexOf('/', wildcard.start()) + 1);
        String pattern = text.substring(root.length());
        int depth = pattern.contains("**") ? Integer.MAX_VALUE : pattern.split("/", -1).length;
        Predicate<String> fits = PartNames.glob(pattern);
        return under(folder.resolve(root), root, pattern, depth, file -> fits.test(slashed(file)));
    }

    private boolean exists(String text) {
        try {
            return Files.exists(folder.resolve(text));
        } catch (InvalidPathException globOnWindows) {
            return false;
        }
    }

    private List<FoundFile> under(Path start, String prefix, String pattern, int depth, Predicate<Path> wanted)
            throws IOException {
        Path root = start.toAbsolutePath();
        List<Path> files = List.of();
        if (Files.isDirectory(root)) {
            try (Stream<Path> walk = Files.walk(root, depth, FileVisitOption.FOLLOW_LINKS)) {
                files = walk.filter(Files::isRegularFile)
                        .map(root::relativize)
                        .filter(wanted)
                        .limit(MOST + 1)
                        .sorted()
                        .toList();
            }
        }
        refuseLoggedTable(root, files);
        if (files.stream().allMatch(file -> PartNames.standing(slashed(file)) == PartNames.PartStanding.BOOKKEEPING)) {
            throw problem("\"" + path + "\" holds no data file. Paths start from the study file's folder.");
        }
        if (files.size() > MOST) {
            throw problem("\"" + path + "\" holds over " + MOST + " files. Combine them into fewer.");
        }
        return files.stream()
                .map(file -> new FoundFile(
                        new FilePart(
                                root.resolve(file),
                                prefix + slashed(file),
                                PartNames.constants(pattern, slashed(file))),
                        PartNames.standing(slashed(file))))
                .toList();
    }

    private static String slashed(Path file) {
        return file.toString().replace(File.separatorChar, '/');
    }

    /** The log may lie above the folder that the study names, as when it names one partition. */
    private void refuseLoggedTable(Path root, List<Path> files) {
        Set<Path> folders = new HashSet<>();
        for (Path file : files) {
            for (Path above = root.resolve(file).normalize().getParent();
                    above != null && folders.add(above);
                    above = above.getParent()) {
                Path folder = above;
                String format = PartNames.loggedTable(glob -> holds(folder, glob));
                if (format != null) {
                    throw problem(PartNames.refusalOfLogged(path, format));
                }
            }
        }
    }

    private static boolean holds(Path folder, String glob) {
        int name = glob.lastIndexOf('/') + 1;
        if (name == 0) {
            return Files.exists(folder.resolve(glob));
        }
        try (DirectoryStream<Path> found =
                Files.newDirectoryStream(folder.resolve(glob.substring(0, name)), glob.substring(name))) {
            return found.iterator().hasNext();
        } catch (IOException noSuchFolder) {
            return false;
        }
    }

    private InputException missing(Path file) throws IOException {
        List<String> neighbours = new ArrayList<>();
        Path parent = file.toAbsolutePath().getParent();
        if (parent != null && Files.isDirectory(parent)) {
            try (Stream<Path> list = Files.list(parent)) {
                list.limit(1000).forEach(other -> neighbours.add(String.valueOf(other.getFileName())));
            }
        }
        return problem("there is no file \"" + path + "\". "
                + NameSearch.nearest(String.valueOf(file.getFileName()), neighbours)
                        .map(name -> "Did you mean \"" + name + "\"?")
                        .orElse(
                                path.matches("(?s)[\\w-]+:[^/\\\\].*")
                                        ? "For a table of a database, declare " + path.substring(0, path.indexOf(':'))
                                                + " under databases."
                                        : "A study's paths start from the study file's folder."));
    }

    private InputException problem(String text) {
        return new InputException(where + ": " + text);
    }
}
