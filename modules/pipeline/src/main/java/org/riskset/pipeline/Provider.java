package org.riskset.pipeline;

import java.lang.module.ModuleDescriptor;
import java.net.URISyntaxException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.function.Supplier;
import org.riskset.spi.Factory;
import org.riskset.spi.Plugin;

/** A plugin's entry point, with the jar to blame when it fails. */
record Provider(Plugin plugin) {
    static Optional<Provider> start(Class<?> type, Supplier<Plugin> constructor, List<String> problems) {
        try {
            return Optional.of(new Provider(constructor.get()));
        } catch (ServiceConfigurationError | RuntimeException | LinkageError failure) {
            problems.add(failed(location(type), "failed to start", failure));
            return Optional.empty();
        }
    }

    static String failed(Object location, String what, Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        String remedy = root instanceof ClassNotFoundException
                ? "Put the libraries that it needs beside it."
                : failure instanceof UnsupportedClassVersionError
                        ? "Use a newer Java, or build it for this one."
                        : "Remove or replace it.";
        return location + ": the plugin " + what + " (" + root + "). " + remedy;
    }

    <T> List<Factory<T>> factories(ExtensionPoint<T> point, List<String> problems) {
        try {
            return List.copyOf(point.factories(plugin));
        } catch (RuntimeException | LinkageError | AssertionError failure) {
            problems.add(failed(location(), "failed to list its " + point + "s", failure));
            return List.of();
        }
    }

    String location() {
        return location(plugin.getClass());
    }

    String jar() {
        return jar(plugin.getClass())
                .map(file -> file.getFileName().toString())
                .orElse(plugin.getClass().getName());
    }

    String version() {
        Class<?> type = plugin.getClass();
        return Optional.ofNullable(type.getModule().getDescriptor())
                .flatMap(ModuleDescriptor::rawVersion)
                .or(() -> Optional.ofNullable(type.getPackage().getImplementationVersion()))
                .orElse("unknown");
    }

    private static String location(Class<?> type) {
        return jar(type).map(Path::toString).orElse(type.getName());
    }

    private static Optional<Path> jar(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        if (source == null || source.getLocation() == null) {
            return Optional.empty();
        }
        try {
            return Optional.of(Path.of(source.getLocation().toURI())).filter(PluginJar::isJar);
        } catch (URISyntaxException | IllegalArgumentException | FileSystemNotFoundException notAFile) {
            return Optional.empty();
        }
    }
}
