package org.riskset.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;

/** The sources of a small jar, such as a third party would write against the installation's SPI. */
final class JarSource {
    static final Path SPI = Command.HOME.resolve("lib/riskset-spi-" + System.getProperty("riskset.version") + ".jar");

    private final Map<String, String> files = new LinkedHashMap<>();

    /** A plain jar whose entry point, in a package named for it, has the given members. */
    static JarSource plugin(String name, String members) {
        return new JarSource()
                .with("META-INF/services/org.riskset.spi.Plugin", "# The entry point\n" + name + ".Entry\n")
                .with(name + "/Entry.java", """
                        package %s;
                        import java.util.*;
                        import org.riskset.spi.*;
                        public class Entry implements Plugin { %s }
                        """.formatted(name, members));
    }

    /** Offers one statistic. The description is an expression, and the body sees {@code responses} and {@code scores}. */
    static JarSource statistic(String name, String description, String body) {
        return plugin(name, """
                public List<Factory<TestStatistic>> statistics() {
                    return List.of(Factory.of("%s", %s, options -> (responses, scores) -> { %s }));
                }
                """.formatted(name, description, body));
    }

    JarSource with(String file, String text) {
        files.put(file, text);
        return this;
    }

    /** Declares the entry point in a module descriptor instead. */
    JarSource asModule(String name, String requires) {
        files.remove("META-INF/services/org.riskset.spi.Plugin");
        return with(
                "module-info.java",
                "module %s { requires org.riskset.spi; %s provides org.riskset.spi.Plugin with %s.Entry; }"
                        .formatted(name, requires, name));
    }

    Path build(Path scratch, Path jar, Path... libraries) throws IOException {
        Path folder = Files.createTempDirectory(scratch, "source");
        StringBuilder path = new StringBuilder(SPI.toString());
        for (Path library : libraries) {
            path.append(File.pathSeparator).append(library);
        }
        List<String> javac = new ArrayList<>(List.of(
                "-proc:none",
                "-d",
                folder.toString(),
                files.containsKey("module-info.java") ? "-p" : "-cp",
                "" + path));
        for (var file : files.entrySet()) {
            Path written = folder.resolve(file.getKey());
            Files.createDirectories(written.getParent());
            Files.writeString(written, file.getValue());
            if (file.getKey().endsWith(".java")) {
                javac.add(written.toString());
            }
        }
        Files.createDirectories(jar.getParent());
        run("javac", javac);
        run("jar", List.of("cf", jar.toString(), "-C", folder.toString(), "."));
        return jar;
    }

    private static void run(String tool, List<String> arguments) {
        StringWriter output = new StringWriter();
        PrintWriter writer = new PrintWriter(output, true);
        int code = ToolProvider.findFirst(tool).orElseThrow().run(writer, writer, arguments.toArray(String[]::new));
        assertThat(code).as("%s", output).isZero();
    }
}
