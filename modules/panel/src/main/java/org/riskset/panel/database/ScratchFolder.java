package org.riskset.panel.database;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Comparator;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.InputException;

/**
 * A folder that only this user can read, for as long as a run lasts. A lock shows that it is in use, so the next run
 * can remove what a killed one left.
 */
public final class ScratchFolder implements AutoCloseable {
    private static final String PREFIX = "riskset-scratch-";
    private static final String LOCK = "lock";

    /** In a container every run may have the same process id. */
    private static final String PROCESS = ProcessHandle.current().pid() + "-"
            + ProcessHandle.current()
                    .info()
                    .startInstant()
                    .orElse(Instant.EPOCH)
                    .toEpochMilli() + "-";

    private final Thread onExit = new Thread(this::remove, "riskset-scratch");
    private @Nullable Path folder;
    private @Nullable FileChannel lock;

    private ScratchFolder() {}

    static ScratchFolder in(Path parent) {
        try {
            return made(parent, PREFIX);
        } catch (IOException e) {
            throw new InputException(
                    "No scratch folder can be made in " + parent + ". Free some space there, or name another folder"
                            + " with -Djava.io.tmpdir.",
                    e);
        }
    }

    /** Among a user's files, so that what is written in it can join them by a rename. */
    public static ScratchFolder hiddenIn(Path parent) throws IOException {
        return made(parent, "." + PREFIX);
    }

    private static ScratchFolder made(Path parent, String prefix) throws IOException {
        ScratchFolder scratch = new ScratchFolder();
        try {
            scratch.make(parent, prefix);
            return scratch;
        } catch (IOException failure) {
            scratch.close();
            throw failure;
        }
    }

    /** The hook comes first and waits for the rest, so that an interrupt at any moment leaves nothing. */
    private synchronized void make(Path parent, String prefix) throws IOException {
        Runtime.getRuntime().addShutdownHook(onExit);
        // The JDK gives a temporary folder mode 0700.
        folder = Files.createTempDirectory(parent, prefix + PROCESS);
        Path unnamed = folder.resolve("new");
        lock = FileChannel.open(unnamed, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        if (holds(lock)) {
            Files.move(unnamed, folder.resolve(LOCK));
        }
        sweep(folder, prefix);
    }

    public synchronized Path folder() {
        return Objects.requireNonNull(folder);
    }

    @Override
    public void close() {
        remove();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException exiting) {
            // The hook is running, and finds nothing left.
        }
    }

    private static boolean holds(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (IOException noLocksHere) {
            return false;
        }
    }

    /** Passes over this process's folders, as closing any channel to a file would drop the process's lock on it. */
    private static void sweep(Path own, String prefix) {
        try (DirectoryStream<Path> folders = Files.newDirectoryStream(own.resolve(".."), prefix + "*")) {
            for (Path other : folders) {
                if (!other.getFileName().toString().startsWith(prefix + PROCESS) && isAbandoned(other, own)) {
                    delete(other);
                }
            }
        } catch (IOException unlisted) {
            // A run does not depend on tidying up after another.
        }
    }

    private static boolean isAbandoned(Path other, Path own) {
        try {
            if (!Files.isDirectory(other, LinkOption.NOFOLLOW_LINKS)
                    || !Files.getOwner(other).equals(Files.getOwner(own))) {
                return false;
            }
            try (FileChannel channel = FileChannel.open(other.resolve(LOCK), StandardOpenOption.WRITE)) {
                return holds(channel);
            }
        } catch (IOException goneOrForeign) {
            return false;
        }
    }

    private synchronized void remove() {
        try {
            if (lock != null) {
                lock.close();
            }
        } catch (IOException alreadyGone) {
            // The folder is deleted all the same.
        }
        if (folder != null) {
            delete(folder);
        }
    }

    /** The lock goes last, so that a folder which resists is tried again by the next run. */
    private static void delete(Path folder) {
        Path lock = folder.resolve(LOCK);
        try (Stream<Path> paths = Files.walk(folder)) {
            for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                if (!path.equals(lock) && !path.equals(folder)) {
                    Files.deleteIfExists(path);
                }
            }
            Files.deleteIfExists(lock);
            Files.deleteIfExists(folder);
        } catch (IOException | UncheckedIOException inUseOrGone) {
            // Left for the next sweep.
        }
    }
}
