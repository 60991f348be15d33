package org.riskset.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The Java installations to start the command on. */
final class Javas {
    private Javas() {}

    /** The Java that runs the tests, and the newest of those installed beside it. */
    static List<Path> installed() throws IOException {
        Path own = Path.of(System.getProperty("java.home")).toRealPath();
        Path newest = own;
        try (Stream<Path> siblings = Files.list(own.getParent())) {
            for (Path sibling : siblings.sorted().toList()) {
                newest = release(sibling) > release(newest) ? sibling : newest;
            }
        }
        return Stream.of(own, newest).distinct().toList();
    }

    private static int release(Path java) throws IOException {
        Path file = java.resolve("release");
        return !Files.isRegularFile(file)
                ? 0
                : Files.readAllLines(file).stream()
                        .filter(line -> line.matches("JAVA_VERSION=\"\\d+.*"))
                        .mapToInt(line -> Integer.parseInt(line.replaceFirst("\\D+(\\d+).*", "$1")))
                        .findFirst()
                        .orElse(0);
    }
}
