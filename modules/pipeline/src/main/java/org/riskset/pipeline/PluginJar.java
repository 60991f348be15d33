package org.riskset.pipeline;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.FindException;
import java.lang.module.InvalidModuleDescriptorException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.ZipFile;
import org.riskset.spi.Plugin;

/**
 * A jar in a plugin folder.
 *
 * @param file where it is
 * @param module the jar as a module, unless its name or packages forbid that
 * @param entryPoints the classes that it declares as plugins; none for a library
 */
record PluginJar(Path file, Optional<ModuleReference> module, List<String> entryPoints) {
    private static final String SERVICE = Plugin.class.getName();

    static boolean isJar(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".jar");
    }

    static PluginJar read(Path file) throws IOException {
        try (JarFile jar = new JarFile(file.toFile(), false, ZipFile.OPEN_READ, JarFile.runtimeVersion())) {
            return new PluginJar(file, module(file), entryPoints(jar));
        } catch (InvalidModuleDescriptorException unreadable) {
            throw new IOException(unreadable.getMessage(), unreadable);
        }
    }

    Optional<String> moduleName() {
        return module.map(reference -> reference.descriptor().name());
    }

    boolean isExplicitModule() {
        return module.isPresent() && !module.get().descriptor().isAutomatic();
    }

    private static Optional<ModuleReference> module(Path file) {
        try {
            return ModuleFinder.of(file).findAll().stream().findFirst();
        } catch (FindException onlyAPlainJar) {
            return Optional.empty();
        }
    }

    private static List<String> entryPoints(JarFile jar) throws IOException {
        JarEntry descriptor = jar.getJarEntry("module-info.class");
        if (descriptor != null) {
            try (InputStream in = jar.getInputStream(descriptor)) {
                for (ModuleDescriptor.Provides provides :
                        ModuleDescriptor.read(in).provides()) {
                    if (provides.service().equals(SERVICE)) {
                        return provides.providers();
                    }
                }
            }
        }
        JarEntry services = jar.getJarEntry("META-INF/services/" + SERVICE);
        if (services == null) {
            return List.of();
        }
        try (InputStream in = jar.getInputStream(services)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.replaceFirst("#.*", "").strip())
                    .filter(line -> !line.isEmpty())
                    .distinct()
                    .toList();
        }
    }
}
