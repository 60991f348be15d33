package org.riskset.spark;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.riskset.notation.PartNames;
import org.riskset.notation.PartNames.PartStanding;
import org.riskset.spi.InputException;

/**
 * The files of a table on any file system of the cluster, chosen by the same rules as on one machine.
 *
 * @param passedOver the names of the backups and documents among them
 */
record SparkParts(List<SparkPart> parts, List<String> passedOver) {
    /** How Parquet begins if its footer is encrypted. */
    static final String ENCRYPTED = "PARE";

    private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]|<[^<>/]+>");
    private static final int LONGEST_HEADER = 1 << 21;

    /**
     * One file.
     *
     * @param name its path below the table's folder
     * @param firstLine its header, or PAR1 for Parquet
     */
    record SparkPart(Path path, String name, long size, String firstLine, Map<String, String> constants) {
        boolean isParquet() {
            return firstLine.equals("PAR1");
        }
    }

    /** The folder, where the path starts, is never taken for a glob. */
    static SparkParts find(Configuration settings, String folder, String path, String where) throws IOException {
        FileSystem system = literal(folder + path).getFileSystem(settings);
        Matcher wildcard = WILDCARD.matcher(path);
        boolean glob = wildcard.find() && !system.exists(literal(folder + path));
        int cut = glob ? path.lastIndexOf('/', wildcard.start()) + 1 : path.length();
        Path root = system.makeQualified(literal(folder + path.substring(0, cut)));
        String pattern = path.substring(cut);
        if (!system.exists(root)) {
            return new SparkParts(List.of(), List.of());
        }
        if (system.getFileStatus(root).isFile()) {
            return new SparkParts(
                    List.of(new SparkPart(
                            root,
                            root.getName(),
                            system.getFileStatus(root).getLen(),
                            firstLine(system, root),
                            Map.of())),
                    List.of());
        }
        Map<String, Path> files = new TreeMap<>();
        list(
                system,
                root,
                "",
                !glob || pattern.contains("**") ? Integer.MAX_VALUE : pattern.split("/", -1).length,
                files);
        files.keySet().removeIf(PartNames.glob(glob ? pattern : "**").negate());
        refuseLoggedTable(system, files.values(), path, where);
        return choose(system, files, pattern, where);
    }

    private static Path literal(String text) {
        return text.contains("://") ? new Path(text) : new Path("file", null, text);
    }

    private static void list(FileSystem system, Path folder, String prefix, int depth, Map<String, Path> files)
            throws IOException {
        for (FileStatus entry : system.listStatus(folder)) {
            String name = prefix + entry.getPath().getName();
            if (!entry.isDirectory()) {
                files.put(name, entry.getPath());
            } else if (depth > 1) {
                list(system, entry.getPath(), name + "/", depth - 1, files);
            }
        }
    }

    private static SparkParts choose(FileSystem system, Map<String, Path> files, String pattern, String where)
            throws IOException {
        List<SparkPart> candidates = new ArrayList<>();
        List<String> passedOver = new ArrayList<>();
        for (Map.Entry<String, Path> file : files.entrySet()) {
            String name = file.getKey();
            if (PartNames.standing(name) == PartStanding.BACKUP) {
                passedOver.add(name);
            } else if (PartNames.standing(name) != PartStanding.BOOKKEEPING) {
                candidates.add(new SparkPart(
                        file.getValue(),
                        name,
                        system.getFileStatus(file.getValue()).getLen(),
                        firstLine(system, file.getValue()),
                        PartNames.constants(pattern, name)));
            }
        }
        Set<String> headers = candidates.stream()
                .filter(part -> PartNames.standing(part.name()) == PartStanding.DATA)
                .map(SparkPart::firstLine)
                .collect(Collectors.toSet());
        List<SparkPart> parts = new ArrayList<>();
        for (SparkPart part : candidates) {
            if (part.isParquet() || headers.contains(part.firstLine())) {
                parts.add(part);
            } else if (PartNames.isDocument(part.name())) {
                passedOver.add(part.name());
            } else {
                throw new InputException(where + ": on Spark, it is not clear whether " + part.name()
                        + " is a part of the table. Move it, or name the parts with a glob such as *.parquet.");
            }
        }
        return new SparkParts(parts, passedOver);
    }

    /** A file's bytes, unzipped. */
    static InputStream open(FileSystem system, Path file) throws IOException {
        InputStream stored = system.open(file);
        try {
            return file.getName().endsWith(".gz") ? new GZIPInputStream(stored) : stored;
        } catch (IOException notZipped) {
            stored.close();
            throw notZipped;
        }
    }

    private static String firstLine(FileSystem system, Path file) throws IOException {
        try (BufferedReader text =
                new BufferedReader(new InputStreamReader(open(system, file), StandardCharsets.UTF_8))) {
            StringBuilder line = new StringBuilder();
            for (int c = text.read();
                    c >= 0 && c != '\n' && c != '\r' && line.length() < LONGEST_HEADER;
                    c = text.read()) {
                if (c < ' ' && ("PAR1".contentEquals(line) || ENCRYPTED.contentEquals(line))) {
                    break;
                }
                line.append((char) c);
            }
            return line.toString();
        }
    }

    private static void refuseLoggedTable(FileSystem system, Collection<Path> files, String path, String where) {
        Set<Path> folders = new HashSet<>();
        for (Path file : files) {
            for (Path above = file.getParent(); above != null && folders.add(above); above = above.getParent()) {
                Path folder = above;
                String format = PartNames.loggedTable(glob -> holds(system, folder, glob));
                if (format != null) {
                    throw new InputException(where + ": " + PartNames.refusalOfLogged(path, format));
                }
            }
        }
    }

    private static boolean holds(FileSystem system, Path folder, String glob) {
        int name = glob.lastIndexOf('/') + 1;
        try {
            return name == 0
                    ? system.exists(new Path(folder, glob))
                    : Stream.of(system.listStatus(new Path(folder, glob.substring(0, name))))
                            .anyMatch(entry -> PartNames.glob(glob.substring(name))
                                    .test(entry.getPath().getName()));
        } catch (IOException absentOrForbidden) {
            return false;
        }
    }
}
