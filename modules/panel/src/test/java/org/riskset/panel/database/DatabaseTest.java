package org.riskset.panel.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.riskset.spi.InputException;

class DatabaseTest {
    @TempDir
    Path temporary;

    @Test
    void amongWholeScansOnlyASieveKeepsItsJoinFilter() {
        try (Database database = Database.open(1, 64L << 20, temporary)) {
            Optimizers optimizers = new Optimizers(database);
            String isOff = "SELECT count(*) WHERE current_setting('disabled_optimizers') LIKE '%join_filter_pushdown%'";
            optimizers.suit("FROM claims JOIN people USING (id)");
            assertThat(database.count(isOff)).isZero();

            optimizers.wholeScans().expect();
            optimizers.suit("FROM claims JOIN people USING (id)");
            assertThat(database.count(isOff)).isOne();

            optimizers.suit("FROM claims JOIN " + WholeScans.sieve("few") + " USING (id)");
            assertThat(database.count(isOff)).isZero();
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void scratchIsPrivateAndRemoved() throws IOException {
        try (Database database = Database.open(1, 64L << 20, temporary)) {
            assertThat(Files.getPosixFilePermissions(database.scratch()))
                    .isEqualTo(PosixFilePermissions.fromString("rwx------"));
            database.execute("CREATE TABLE big AS SELECT hash(i) FROM range(12000000) t(i)");
            assertThat(database.scratch().resolve("spill")).isNotEmptyDirectory();
        }
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void whatAKilledRunLeftIsSweptAndALiveRunIsSpared() throws IOException {
        Path left = Files.createDirectories(temporary.resolve("riskset-scratch-0-1/spill"));
        Files.createFile(left.resolveSibling("lock"));
        try (Database first = Database.open(1, 64L << 20, temporary);
                Database second = Database.open(1, 64L << 20, temporary)) {
            assertThat(left.getParent()).doesNotExist();
            assertThat(first.scratch()).exists().isNotEqualTo(second.scratch());
        }
    }

    @Test
    void noExtensionIsFetchedOrLoaded() {
        try (Database database = Database.open(1, 64L << 20, temporary)) {
            assertThat(database.query(
                            "SELECT value FROM duckdb_settings() WHERE name LIKE 'auto%known_extensions'",
                            row -> row.getString(1)))
                    .containsExactly("false", "false");
        }
    }

    @Test
    void spillingStopsAtItsRoomOnTheDisk() {
        String large = "CREATE TABLE large AS SELECT hash(i) FROM range(10000000) t(i)";
        try (Database database = Database.open(1, 32L << 20, temporary, 1L << 30)) {
            database.execute(large);
            assertThat(database.count("SELECT count(*) FROM large")).isEqualTo(10_000_000);
        }
        try (Database database = Database.open(1, 32L << 20, temporary, 4L << 20)) {
            assertThatThrownBy(() -> database.execute(large))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("too little room", "--memory", "java.io.tmpdir");
        }
        assertThat(temporary).isEmptyDirectory();
    }

    @Test
    void cancellingInterruptsTheRunningStatement() throws InterruptedException {
        try (Database database = Database.open(1, 64L << 20, temporary)) {
            Thread canceller = new Thread(() -> {
                while (!Thread.currentThread().isInterrupted()) {
                    LockSupport.parkNanos(200_000_000);
                    database.cancel();
                }
            });
            canceller.start();
            assertThatThrownBy(() -> database.count("SELECT max(hash(i) % 7) FROM range(10000000000) t(i)"))
                    .isInstanceOf(CancellationException.class);
            canceller.interrupt();
            canceller.join();
        }
    }

    @Test
    void someOfTheDiskStaysFree() {
        assertThat(DiskRoom.of(100L << 30)).isEqualTo(80L << 30);
        assertThat(DiskRoom.of(5L << 30)).isEqualTo(3L << 30);
        assertThat(DiskRoom.of(1000)).isEqualTo(500);
    }

    @Test
    void lackOfMemoryGivesAdviceAndCancellingStops() {
        try (Database database = Database.open(1, 16L << 20, temporary)) {
            assertThatThrownBy(() -> database.count("SELECT len(list(i)) FROM range(20000000) t(i)"))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("--memory");
            database.cancel();
            assertThatThrownBy(() -> database.execute("SELECT 1")).isInstanceOf(CancellationException.class);
        }
    }
}
