package org.riskset.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Builds projects outside the reactor against its jars. It has a local repository of its own, so nothing is installed
 * in the user's, which serves as its only remote, so nothing is downloaded.
 */
final class Maven {
    private static final String VERSION = System.getProperty("riskset.version");
    private static final Pattern MODULE = Pattern.compile("<module>(.+)</module>");

    private final Path repository;
    private final Path settings;

    private Maven(Path scratch, String mirrored) throws IOException {
        repository = scratch.resolve("repository");
        settings = Files.writeString(scratch.resolve("settings.xml"), """
                <settings><mirrors><mirror><id>cache</id><mirrorOf>%s</mirrorOf><url>%s</url></mirror></mirrors></settings>
                """.formatted(
                mirrored, Path.of(System.getProperty("maven.repository")).toUri()));
    }

    /** With the jars of this build in its local repository. */
    Maven(Path scratch) throws IOException {
        this(scratch, "*");
        install(Command.ROOT, "riskset-parent");
        Matcher modules = MODULE.matcher(Files.readString(Command.ROOT.resolve("pom.xml")));
        while (modules.find()) {
            Path module = Command.ROOT.resolve(modules.group(1));
            install(module, "riskset-" + module.getFileName());
        }
    }

    /** Without them, so that they must come from the archive that {@code RISKSET_HOME} names. */
    static Command.Result runOnArchive(Path scratch, Path archive, Path project, String... goals) throws IOException {
        return new Maven(scratch, "*,!riskset")
                .run(Command.in(project).withEnvironment("RISKSET_HOME", archive.toString()), goals);
    }

    Command.Result run(Path project, String... goals) {
        return run(Command.in(project), goals);
    }

    private Command.Result run(Command command, String... goals) {
        List<Object> options = List.of("-B", "-q", "-s", settings, "-gs", settings, "-Dmaven.repo.local=" + repository);
        return command.using(Path.of(System.getProperty("maven.home"), "bin", "mvn"))
                .withEnvironment("JAVA_TOOL_OPTIONS", Command.BRIEF_JVM)
                .run(Stream.concat(options.stream(), Stream.of(goals)).toArray());
    }

    private void install(Path module, String artifact) throws IOException {
        Path folder = Files.createDirectories(repository.resolve("org/riskset/" + artifact + "/" + VERSION));
        String name = artifact + "-" + VERSION;
        Files.copy(module.resolve("pom.xml"), folder.resolve(name + ".pom"), StandardCopyOption.REPLACE_EXISTING);
        Path jar = module.resolve("target/" + name + ".jar");
        if (Files.exists(jar)) {
            Files.copy(jar, folder.resolve(jar.getFileName()), StandardCopyOption.REPLACE_EXISTING);
        }
    }
}
