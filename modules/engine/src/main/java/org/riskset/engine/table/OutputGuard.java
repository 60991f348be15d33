package org.riskset.engine.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.riskset.engine.Reading;
import org.riskset.spi.InputException;
import org.riskset.study.Origin;

/** Keeps an output from harming the inputs. */
public final class OutputGuard {
    private OutputGuard() {}

    /** Refuses an output that is one of the inputs, or that a later run would take for a part of one. */
    public static void check(Path output, List<Reading.Input> inputs, Origin origin) {
        Path target = real(output);
        if (Stream.concat(origin.file().stream(), inputs.stream().flatMap(input -> input.files().stream()))
                .anyMatch(file -> real(file).equals(target))) {
            throw new InputException(output + " is an input of the study. Choose another --out.");
        }
        for (Reading.Input input : inputs) {
            if (wouldHold(input, target, origin)) {
                throw new InputException(
                        output + " would lie among the parts of " + input.path() + ". Choose another --out.");
            }
        }
    }

    private static boolean wouldHold(Reading.Input input, Path target, Origin origin) {
        if (input.files().isEmpty()) {
            return false;
        }
        if (!input.path().matches("(?s).*[*?<].*")) {
            return target.startsWith(real(origin.resolve(input.path())));
        }
        String names = input.path().replaceFirst("(?s).*[/\\\\]", "").replaceAll("<[^>]*>|\\?", "*");
        return input.files().stream().anyMatch(file -> Objects.equals(real(file).getParent(), target.getParent()))
                && !StudyTables.fitting(names, List.of(String.valueOf(target.getFileName())))
                        .isEmpty();
    }

    private static Path real(Path path) {
        Path absolute = path.toAbsolutePath().normalize();
        try {
            return absolute.toRealPath();
        } catch (IOException absent) {
            Path parent = absolute.getParent();
            return parent == null ? absolute : real(parent).resolve(absolute.getFileName());
        }
    }
}
