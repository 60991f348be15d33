package org.riskset.report.folder;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.riskset.spi.InputException;

/**
 * New files wait in a private folder inside the target until all are on disk. Then the earlier files move out and the
 * new ones move in, by renames alone, so that two runs' files are never seen side by side. If the process dies among
 * the renames, the journal lets the next run put the earlier files back.
 */
final class StagedFiles implements Closeable {
    static final String NAME = ".riskset-writing";

    private final Path folder;
    private final Path scratch;
    private final Path incoming;
    private final Path outgoing;
    private final Path journal;
    private final FileChannel lock;
    private final Thread onShutdown = new Thread(this::abandon);
    private final List<String> names = new ArrayList<>();
    private volatile boolean stopping;
    private boolean closed;

    StagedFiles(Path folder) throws IOException {
        this.folder = folder;
        scratch = folder.resolve(NAME);
        incoming = scratch.resolve("new");
        outgoing = scratch.resolve("earlier");
        journal = scratch.resolve("journal");
        Files.createDirectories(folder);
        if (Files.isSymbolicLink(scratch)) {
            throw new InputException(scratch + " is a link, where the results need a folder. Remove it.");
        }
        if (Files.getFileStore(folder).supportsFileAttributeView("posix")) {
            Files.createDirectories(
                    scratch, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        } else {
            Files.createDirectories(scratch);
        }
        lock = FileChannel.open(scratch.resolve("lock"), CREATE, WRITE);
        try {
            if (!acquire()) {
                throw new InputException(
                        "Another run is writing to " + folder + ". Wait for it, or choose another folder with --out.");
            }
            undo();
            Runtime.getRuntime().addShutdownHook(onShutdown);
        } catch (IOException | RuntimeException failure) {
            lock.close();
            throw failure;
        }
    }

    /** The files that a commit which was cut short had put in place. */
    static List<String> interrupted(Path folder) throws IOException {
        Path journal = folder.resolve(NAME).resolve("journal");
        if (!Files.exists(journal)) {
            return List.of();
        }
        List<String> placed = new ArrayList<>(Files.readAllLines(journal));
        placed.removeIf(name -> name.isEmpty()
                || name.contains("..")
                || Path.of(name).isAbsolute()
                || Files.exists(journal.resolveSibling("new").resolve(name)));
        return placed;
    }

    synchronized void add(String name, FileBytes content) throws IOException {
        try {
            write(incoming.resolve(name), content);
        } catch (IOException failure) {
            throw new IOException(
                    folder.resolve(name) + ": " + failure.getMessage()
                            + ". Earlier results are as they were. Free some space, or choose another folder with --out.",
                    failure);
        }
        names.add(name);
    }

    /** Moves the named files out and the added ones in, each in their order. */
    synchronized void commit(Collection<String> earlier) throws IOException {
        Path draft = scratch.resolve("draft");
        write(draft, out -> out.write(String.join("\n", names).getBytes(UTF_8)));
        Files.move(draft, journal, ATOMIC_MOVE);
        for (String name : earlier) {
            if (Files.exists(folder.resolve(name), NOFOLLOW_LINKS)) {
                move(folder.resolve(name), outgoing.resolve(name));
            }
        }
        for (String name : names) {
            move(incoming.resolve(name), folder.resolve(name));
        }
        Files.delete(journal);
        for (String name : earlier) {
            removeEmptyParent(name);
        }
    }

    /** Undoes a commit that did not finish, and removes the private folder. */
    @Override
    public synchronized void close() throws IOException {
        if (closed) {
            return;
        }
        closed = true;
        // The hook stays until the end: an interrupt runs it, and it holds up the exit while it waits for this method.
        try (lock) {
            undo();
            delete(scratch);
        } finally {
            try {
                Runtime.getRuntime().removeShutdownHook(onShutdown);
            } catch (IllegalStateException shuttingDown) {
                // This is the hook, or it is waiting and will find nothing left to do.
            }
        }
    }

    private void abandon() {
        // Said first, as the writer would otherwise keep the lock from one file to the next.
        stopping = true;
        try {
            close();
        } catch (IOException leftBehind) {
            // Nobody is left to tell, and the next run clears it.
        }
    }

    private boolean acquire() {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        } catch (IOException unsupported) {
            // Some network file systems have no locks.
            return true;
        }
    }

    /** Each step here can itself be cut short and taken again. */
    private void undo() throws IOException {
        if (Files.exists(journal)) {
            for (String name : interrupted(folder)) {
                if (Files.exists(folder.resolve(name), NOFOLLOW_LINKS)) {
                    move(folder.resolve(name), incoming.resolve(name));
                } else {
                    Files.createDirectories(incoming.resolve(name));
                }
                removeEmptyParent(name);
            }
            for (Path file : contents(outgoing)) {
                if (!Files.isDirectory(file, NOFOLLOW_LINKS)) {
                    move(file, folder.resolve(outgoing.relativize(file)));
                }
            }
            Files.delete(journal);
        }
        delete(incoming);
        delete(outgoing);
        Files.deleteIfExists(scratch.resolve("draft"));
    }

    private void write(Path file, FileBytes content) throws IOException {
        if (closed || stopping) {
            throw new InterruptedIOException("Stopped while writing to " + folder);
        }
        Files.createDirectories(file.resolveSibling(""));
        try (FileChannel channel = FileChannel.open(file, CREATE_NEW, WRITE)) {
            content.writeBytes(Channels.newOutputStream(channel));
            // Some file systems report a full disk only now.
            channel.force(false);
        }
    }

    private void removeEmptyParent(String name) throws IOException {
        Path parent = folder.resolve(name).resolveSibling("");
        if (name.contains("/") && Files.isDirectory(parent, NOFOLLOW_LINKS)) {
            try {
                Files.delete(parent);
            } catch (DirectoryNotEmptyException inUse) {
                // It holds new results, or someone else's files.
            }
        }
    }

    private static void move(Path from, Path to) throws IOException {
        Path parent = to.toAbsolutePath().resolveSibling("");
        if (!Files.isDirectory(parent)) {
            Files.createDirectories(parent);
        }
        Files.move(from, to, ATOMIC_MOVE);
    }

    private static void delete(Path tree) throws IOException {
        for (Path file : contents(tree)) {
            Files.delete(file);
        }
    }

    /** Everything in a folder, and then the folder. */
    private static List<Path> contents(Path tree) throws IOException {
        if (!Files.exists(tree, NOFOLLOW_LINKS)) {
            return List.of();
        }
        try (Stream<Path> files = Files.walk(tree)) {
            return files.sorted(Comparator.reverseOrder()).toList();
        }
    }
}
