package org.riskset.notation;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.riskset.spi.InputException;
import org.riskset.spi.Warning;

/** Finds the parts of a table that are copies of others, once unzipped and whatever their line ends. */
public final class RepeatedParts {
    /** The code of the warning about them. */
    public static final String WARNING = "part-repeated";

    private static final int BLOCK = 1 << 16;

    /** Opens a part's bytes, unzipped. */
    @FunctionalInterface
    public interface PartBytes {
        /** The caller closes them. */
        InputStream open() throws IOException;
    }

    /**
     * One file of a table.
     *
     * @param name what messages call it
     * @param constants the columns in use that its path gives it, by which the rows of two copies may still differ
     * @param size its bytes on disk
     * @param bytes its content
     * @param hasRows asked only of a copy, as empty parts are all alike
     */
    public record ComparedPart(
            String name, Map<String, String> constants, long size, PartBytes bytes, BooleanSupplier hasRows) {}

    private RepeatedParts() {}

    /** One warning, or none. Only parts that begin alike are read to their end. */
    public static List<Warning> among(String table, List<ComparedPart> parts) {
        List<String> repeats = new ArrayList<>();
        for (List<ComparedPart> placed : alike(parts, ComparedPart::constants)) {
            for (List<ComparedPart> beginning : alike(placed, part -> digest(part, BLOCK))) {
                for (List<ComparedPart> copies : alike(beginning, part -> digest(part, Long.MAX_VALUE))) {
                    // A copy's name is mostly the longer, as "claims (1).csv" is.
                    copies.sort(Comparator.comparingInt(part -> part.name().length()));
                    if (copies.get(0).hasRows().getAsBoolean()) {
                        copies.stream()
                                .skip(1)
                                .forEach(copy -> repeats.add(copy.name() + " repeats "
                                        + copies.get(0).name()));
                    }
                }
            }
        }
        return repeats.isEmpty()
                ? List.of()
                : List.of(new Warning(
                        WARNING,
                        "In " + table + ", " + PartNames.list(repeats)
                                + ", so those rows stand twice. Remove the copy, or name the parts with a glob."));
    }

    private static List<List<ComparedPart>> alike(List<ComparedPart> parts, Function<ComparedPart, Object> key) {
        Map<Object, List<ComparedPart>> groups = new LinkedHashMap<>();
        parts.forEach(part -> groups.computeIfAbsent(key.apply(part), first -> new ArrayList<>())
                .add(part));
        return groups.values().stream().filter(group -> group.size() > 1).toList();
    }

    /** Of the first so many bytes, leaving out line ends and any byte order mark. */
    private static String digest(ComparedPart part, long most) {
        try (InputStream in = part.bytes().open()) {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            byte[] block = in.readNBytes(BLOCK);
            boolean isParquet = new String(block, StandardCharsets.ISO_8859_1).startsWith("PAR1");
            int from = block.length > 2 && block[0] == (byte) 0xef && block[1] == (byte) 0xbb ? 3 : 0;
            for (long left = most; block.length > 0 && left > 0; from = 0) {
                int kept = (int) Math.min(left, dropLineEnds(block, from));
                digest.update(block, 0, kept);
                left -= kept;
                block = left > 0 ? in.readNBytes(BLOCK) : block;
            }
            // Parquet files often begin with the same column of ids, and are never zipped.
            return HexFormat.of().formatHex(digest.digest()) + (isParquet ? " " + part.size() : "");
        } catch (IOException failure) {
            throw new InputException(part.name() + ": the file is cut off or damaged. Copy or save it again.", failure);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** Moves the other bytes to the front, and gives their number. */
    private static int dropLineEnds(byte[] block, int from) {
        int kept = 0;
        for (int at = from; at < block.length; at++) {
            if (block[at] != '\r' && block[at] != '\n') {
                block[kept++] = block[at];
            }
        }
        return kept;
    }
}
