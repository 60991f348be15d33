package org.riskset.panel.database;

import java.nio.file.Path;

/** How much a run may write to a disk, so that the user's other programs always have some left. */
public final class DiskRoom {
    private static final int RESERVED_SHARE = 5;
    private static final long LEAST_RESERVE = 2L << 30;

    private DiskRoom() {}

    /** The bytes that may be written in a folder. A file system that does not tell its size sets no limit. */
    public static long in(Path folder) {
        return folder.toFile().getTotalSpace() == 0
                ? Long.MAX_VALUE / 2
                : of(folder.toFile().getUsableSpace());
    }

    /** A fifth of the free bytes stay free. So do 2 GB, or half where there is little. */
    static long of(long free) {
        return free - Math.max(free / RESERVED_SHARE, Math.min(LEAST_RESERVE, free / 2));
    }
}
