package org.riskset.pipeline;

import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.FindException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.lang.module.ResolutionException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.Plugin;

/**
 * One plugin's jar with its libraries, which come before Riskset's own. A module gets a layer of its own. Jars that
 * cannot form a layer, and any jars when Riskset is itself on the class path, get a class loader of their own.
 */
record IsolatedPlugin(PluginJar jar, List<PluginJar> libraries) {
    List<Provider> load(List<String> problems) {
        try {
            Optional<ModuleLayer> layer = layer();
            return layer.isPresent() ? fromLayer(layer.get(), problems) : fromClassLoader(problems);
        } catch (FindException missing) {
            problems.add(jar.file() + ": the plugin lacks a library (" + missing.getMessage()
                    + "). Put that library's jar beside it.");
        } catch (IOException
                | ReflectiveOperationException
                | ServiceConfigurationError
                | RuntimeException
                | LinkageError failure) {
            problems.add(Provider.failed(jar.file(), "cannot be loaded", failure));
        }
        return List.of();
    }

    private List<PluginJar> jars() {
        return Stream.concat(Stream.of(jar), libraries.stream()).toList();
    }

    private Optional<ModuleLayer> layer() {
        ModuleLayer parent = Plugin.class.getModule().getLayer();
        if (parent == null
                || !jar.isExplicitModule()
                || libraries.stream().anyMatch(library -> library.module().isEmpty())) {
            return Optional.empty();
        }
        Map<String, ModuleReference> modules = jars().stream()
                .flatMap(each -> each.module().stream())
                .collect(Collectors.toMap(module -> module.descriptor().name(), module -> module, (a, b) -> a));
        try {
            Configuration configuration =
                    parent.configuration().resolve(new Known(modules), ModuleFinder.of(), modules.keySet());
            return Optional.of(parent.defineModulesWithOneLoader(configuration, Plugin.class.getClassLoader()))
                    .filter(layer -> providers(layer).findAny().isPresent());
        } catch (ResolutionException | LayerInstantiationException clash) {
            // An automatic module reads every other, so it meets both copies of a library that Riskset has too.
            return Optional.empty();
        }
    }

    private static Stream<ServiceLoader.Provider<Plugin>> providers(ModuleLayer layer) {
        return ServiceLoader.load(layer, Plugin.class).stream()
                .takeWhile(found -> layer.equals(found.type().getModule().getLayer()));
    }

    private static List<Provider> fromLayer(ModuleLayer layer, List<String> problems) {
        return providers(layer)
                .flatMap(found -> Provider.start(found.type(), found, problems).stream())
                .toList();
    }

    private List<Provider> fromClassLoader(List<String> problems) throws IOException, ReflectiveOperationException {
        List<URL> urls = new ArrayList<>();
        for (PluginJar each : jars()) {
            urls.add(each.file().toUri().toURL());
        }
        ClassLoader loader = new OwnJarsFirst(urls.toArray(URL[]::new));
        List<Provider> providers = new ArrayList<>();
        for (String entryPoint : jar.entryPoints()) {
            Class<? extends Plugin> type = loader.loadClass(entryPoint).asSubclass(Plugin.class);
            Provider.start(type, () -> construct(type), problems).ifPresent(providers::add);
        }
        return providers;
    }

    private static Plugin construct(Class<? extends Plugin> type) {
        try {
            return type.getConstructor().newInstance();
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** Modules that have been read already. */
    private record Known(Map<String, ModuleReference> modules) implements ModuleFinder {
        @Override
        public Optional<ModuleReference> find(String name) {
            return Optional.ofNullable(modules.get(name));
        }

        @Override
        public Set<ModuleReference> findAll() {
            return Set.copyOf(modules.values());
        }
    }

    /** Takes the SPI from Riskset, the platform's classes from the platform, and all else from its jars if it can. */
    private static final class OwnJarsFirst extends URLClassLoader {
        OwnJarsFirst(URL[] jars) {
            super(jars, Plugin.class.getClassLoader());
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            synchronized (getClassLoadingLock(name)) {
                Class<?> loaded = findLoadedClass(name);
                if (loaded != null) {
                    return loaded;
                }
                String file = name.replace('.', '/') + ".class";
                boolean own = !name.startsWith(Plugin.class.getPackageName() + ".")
                        && findResource(file) != null
                        && Stream.of("java.", "javax.xml.", "org.w3c.", "org.xml.")
                                .noneMatch(name::startsWith);
                return own ? findClass(name) : super.loadClass(name, resolve);
            }
        }

        @Override
        public @Nullable URL getResource(String name) {
            URL own = findResource(name);
            return own != null ? own : super.getResource(name);
        }
    }
}
