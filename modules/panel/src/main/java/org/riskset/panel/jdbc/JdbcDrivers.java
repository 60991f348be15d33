package org.riskset.panel.jdbc;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.riskset.spi.InputException;

/** Finds a driver on the class path, in the folder that RISKSET_DRIVERS names, or in the installation's. */
final class JdbcDrivers {
    /** A driver's native library can belong to one loader only, so each list of jars is loaded once. */
    private static final Map<List<Path>, ClassLoader> LOADERS = new ConcurrentHashMap<>();

    private JdbcDrivers() {}

    /** The place is the start of a message. */
    static Driver accepting(String url, String where) {
        List<Path> folders = Stream.concat(
                        Stream.ofNullable(System.getenv("RISKSET_DRIVERS"))
                                .filter(folder -> !folder.isEmpty())
                                .map(Path::of),
                        Stream.ofNullable(System.getProperty("riskset.home")).map(home -> Path.of(home, "drivers")))
                .toList();
        ClassLoader loader = LOADERS.computeIfAbsent(jars(folders, where), JdbcDrivers::loader);
        List<String> broken = new ArrayList<>();
        Iterator<Driver> drivers = ServiceLoader.load(Driver.class, loader).iterator();
        // A broken driver must not hide the others, but a broken list of them may never end.
        while (broken.size() < 100) {
            try {
                if (!drivers.hasNext()) {
                    break;
                }
                Driver driver = drivers.next();
                if (driver.acceptsURL(url)) {
                    return driver;
                }
            } catch (ServiceConfigurationError | LinkageError | SQLException failure) {
                broken.add(" One could not be loaded: " + failure + ".");
            }
        }
        throw new InputException(where + ": no driver takes this address of " + url.replaceFirst("(?s)(:.*?):.*", "$1")
                + ". Check it, or put the driver's jar in "
                + (folders.isEmpty() ? "the class path" : folders.get(folders.size() - 1))
                + " or in a folder that RISKSET_DRIVERS names."
                + (broken.isEmpty() ? "" : broken.get(0)));
    }

    private static List<Path> jars(List<Path> folders, String where) {
        List<Path> jars = new ArrayList<>();
        for (Path folder : folders.stream().filter(Files::isDirectory).toList()) {
            int first = jars.size();
            try (DirectoryStream<Path> found = Files.newDirectoryStream(folder, "*.jar")) {
                found.forEach(jars::add);
            } catch (IOException unlisted) {
                throw new InputException(where + ": the folder of drivers " + folder + " cannot be read.", unlisted);
            }
            jars.subList(first, jars.size()).sort(Comparator.naturalOrder());
        }
        return jars;
    }

    private static ClassLoader loader(List<Path> jars) {
        URL[] addresses = new URL[jars.size()];
        for (int i = 0; i < addresses.length; i++) {
            try {
                addresses[i] = jars.get(i).toUri().toURL();
            } catch (IOException malformed) {
                throw new InputException(jars.get(i) + " cannot be loaded.", malformed);
            }
        }
        return new URLClassLoader("drivers", addresses, JdbcDrivers.class.getClassLoader());
    }
}
