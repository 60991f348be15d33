package org.riskset.panel.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riskset.engine.Warehouse.Kind;
import org.riskset.notation.PartNames;
import org.riskset.notation.RepeatedParts;
import org.riskset.panel.cell.CellText;
import org.riskset.panel.database.Database;
import org.riskset.panel.file.ColumnRole;
import org.riskset.panel.file.FileFormat;
import org.riskset.panel.file.FilePart;
import org.riskset.panel.file.RawTable;
import org.riskset.panel.typing.ColumnTyping;
import org.riskset.spi.InputException;
import org.riskset.spi.Warning;
import org.riskset.study.Source;
import org.riskset.study.spelling.NameSearch;

/** A table in one file or in parts, of any format. Opening it reads only the top of each file. */
public final class DataFile {
    private final Database database;
    private final Source source;
    private final List<FilePart> parts;
    private final List<FileFormat> formats;
    private final TableParts found;
    private List<Warning> repeats = List.of();

    private DataFile(Database database, Source source, TableParts found) {
        this.database = database;
        this.source = source;
        this.found = found;
        parts = found.parts();
        formats = found.formats();
    }

    /**
     * Opens a file, a glob or a folder.
     *
     * @param folder where a relative path starts
     * @param where the start of a message about the path, such as {@code study.yaml:3  data.path}
     * @throws InputException if there is no such file, or it is not a table
     */
    public static DataFile open(Database database, Source source, Path folder, String where) {
        return new DataFile(
                database, source, TableParts.open(database, source, PartFinder.find(folder, source.path(), where)));
    }

    /** A table that lies in no file. */
    public static DataFile of(Database database, Source source, FileFormat table) {
        return new DataFile(database, source, new TableParts(List.of(), List.of(table), List.of(), List.of()));
    }

    /** The files that hold the table. */
    public List<Path> files() {
        return parts.stream().map(FilePart::path).toList();
    }

    /** What the files were taken for, in one line. */
    public String description() {
        List<String> kinds = formats.stream()
                .map(FileFormat::description)
                .distinct()
                .limit(3)
                .toList();
        List<String> skipped = Stream.concat(found.passedOver().stream(), found.bookkeeping().stream())
                .toList();
        return (parts.size() <= 1 ? "" : parts.size() + " parts: ")
                + String.join("; ", kinds)
                + (skipped.isEmpty() ? "" : "; passed over " + PartNames.list(skipped));
    }

    /** Names the files that were passed over, other than programs' markers, and the loaded parts that repeat others. */
    public List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>(repeats);
        if (!found.passedOver().isEmpty()) {
            warnings.add(PartNames.passedOver(source.path(), found.passedOver()));
        }
        return warnings;
    }

    /** The description that a Stata or SAS file gives a column, or an empty text. */
    public String label(String column) {
        int position = formats.get(0).columns().indexOf(column);
        return position < 0 ? "" : formats.get(0).label(position);
    }

    /** The value labels that a Stata file gives to a column's codes 1, 2, 3 and so on. */
    public List<String> levels(String column) {
        return levels(formats.get(0), column);
    }

    private static List<String> levels(FileFormat format, String column) {
        int[] position = NameSearch.find(format.columns(), column);
        return position.length == 1 ? format.levels(position[0]) : List.of();
    }

    /** The names of the columns that any part has, trimmed, each once. */
    public List<String> columns() {
        Set<String> columns = new LinkedHashSet<>(names(formats.get(0)));
        for (FileFormat format : formats) {
            for (String name : names(format)) {
                if (!columns.contains(name) && NameSearch.find(List.copyOf(columns), name).length == 0) {
                    columns.add(name);
                }
            }
        }
        columns.remove("");
        return List.copyOf(columns);
    }

    /** The columns of single values that every part has once. */
    public List<String> loadable() {
        return columns().stream()
                .filter(name -> formats.stream().allMatch(format -> {
                    int[] found = NameSearch.find(names(format), name);
                    return found.length == 1 && (found[0] >= format.columns().size() || format.isFlat(found[0]));
                }))
                .toList();
    }

    /**
     * Loads one or more columns, named as {@link #columns} has them.
     *
     * @throws InputException with the row, if a row is broken or a number is not one
     */
    public LoadedTable load(Map<String, Kind> wanted, Map<String, ColumnRole> roles) {
        return load(wanted, roles, false);
    }

    /** With no short cut, if careful. That must give the same rows. */
    LoadedTable load(Map<String, Kind> wanted, Map<String, ColumnRole> roles, boolean careful) {
        List<String> names = List.copyOf(wanted.keySet());
        List<Kind> kinds = names.stream().map(wanted::get).toList();
        List<ColumnRole> uses = names.stream()
                .map(name -> role(name, roles.getOrDefault(name, ColumnRole.VALUE)))
                .toList();
        List<RawTable> pieces = new ArrayList<>();
        List<ColumnTyping> typings = new ArrayList<>();
        for (FileFormat format : formats) {
            RawTable piece = piece(format, names, kinds, uses, careful);
            ColumnTyping typing = new ColumnTyping(database, piece, names, kinds, source.decimal());
            if (typing.doubtsAssumedMark()) {
                piece = piece(format, names, kinds, uses, true);
                typing = new ColumnTyping(database, piece, names, kinds, source.decimal());
            }
            pieces.add(piece);
            typings.add(typing);
        }
        repeats = RepeatedParts.among(
                source.path(),
                parts.stream().map(part -> comparable(part, names)).toList());
        Set<Integer> numeric = new TreeSet<>();
        Set<Integer> mixed = new TreeSet<>();
        Set<String> withDictionary = new TreeSet<>();
        for (int i = 0; i < names.size(); i++) {
            int column = i;
            if (kinds.get(i) == Kind.NUMBER
                    || (kinds.get(i) == Kind.AUTO
                            && typings.stream().noneMatch(typing -> typing.hasCategories(column)))) {
                numeric.add(column);
            } else if (pieces.stream()
                    .allMatch(piece -> piece.fields().get(column).hasDictionary())) {
                withDictionary.add(names.get(column));
            }
            if (pieces.stream()
                            .map(p -> p.fields().get(column).type().replace("FINITE", "DOUBLE"))
                            .distinct()
                            .count()
                    > 1) {
                mixed.add(column);
            }
        }
        List<String> selects = new ArrayList<>();
        List<String> numbered = new ArrayList<>();
        for (ColumnTyping typing : typings) {
            ColumnTyping.TypedQuery select = typing.select(numeric, mixed);
            selects.add(select.rows());
            numbered.add("SELECT " + numbered.size() + " AS piece, * FROM (" + select.numbered() + ")");
        }
        return new LoadedTable(
                database,
                union(selects),
                union(numbered),
                names,
                Set.copyOf(numeric.stream().map(names::get).toList()),
                withDictionary,
                pieces.stream().mapToLong(RawTable::rows).sum(),
                (piece, record) -> {
                    RawTable.RowPlace place = pieces.get(piece).place().apply(record);
                    return "row " + place.row()
                            + (parts.size() <= 1 ? "" : " of " + place.part().name());
                });
    }

    private RepeatedParts.ComparedPart comparable(FilePart part, List<String> names) {
        Map<String, String> constants = new HashMap<>(part.constants());
        constants.keySet().removeIf(constant -> NameSearch.find(names, constant).length == 0);
        return new RepeatedParts.ComparedPart(
                part.name(), constants, part.path().toFile().length(), part::open, () -> hasRows(part));
    }

    private boolean hasRows(FilePart part) {
        FileFormat format = FormatDetector.open(database, part, source);
        return IntStream.range(0, format.columns().size())
                .filter(format::isFlat)
                .limit(1)
                .mapToObj(first -> List.of(new FileFormat.WantedColumn(first, Kind.TEXT, ColumnRole.SURVEYED)))
                .anyMatch(column -> format.load(database, column).rows() > 0);
    }

    /** Where each part numbers the levels of a key anew, as R does a factor's, only the labels tell the keys apart. */
    private ColumnRole role(String column, ColumnRole stated) {
        boolean ownCodes = stated != ColumnRole.VALUE
                && formats.stream().anyMatch(format -> codesClash(levels(format, column), levels(column)));
        return ownCodes ? ColumnRole.VALUE : stated;
    }

    /** Whether two sets of value labels give one code different meanings. */
    public static boolean codesClash(List<String> one, List<String> other) {
        int shared = Math.min(one.size(), other.size());
        return !one.subList(0, shared).equals(other.subList(0, shared));
    }

    /** Balanced, as the parser limits the depth of a query. */
    private static String union(List<String> selects) {
        int half = selects.size() / 2;
        return half == 0
                ? selects.get(0)
                : "(" + union(selects.subList(0, half)) + ") UNION ALL (" + union(selects.subList(half, selects.size()))
                        + ")";
    }

    private static List<String> names(FileFormat format) {
        return Stream.concat(
                        format.columns().stream(),
                        format.part().constants().keySet().stream()
                                .filter(name -> NameSearch.find(format.columns(), name).length == 0))
                .toList();
    }

    /** Loads the columns that the file has, and puts the constants of its folders among them. */
    private RawTable piece(
            FileFormat format, List<String> names, List<Kind> kinds, List<ColumnRole> roles, boolean careful) {
        List<String> all = names(format);
        int stored = format.columns().size();
        int[] positions =
                names.stream().mapToInt(name -> position(format, all, name)).toArray();
        List<FileFormat.WantedColumn> wanted = new ArrayList<>();
        for (int i = 0; i < positions.length; i++) {
            if (positions[i] < stored) {
                wanted.add(new FileFormat.WantedColumn(positions[i], kinds.get(i), roles.get(i)));
            }
        }
        RawTable piece = careful ? format.loadCarefully(database, wanted) : format.load(database, wanted);
        List<RawTable.RawColumn> fields = new ArrayList<>(piece.fields());
        for (int i = 0; i < positions.length; i++) {
            if (positions[i] >= stored) {
                String value = Objects.requireNonNull(format.part().constants().get(all.get(positions[i])));
                fields.add(i, RawTable.RawColumn.ofText(Database.literal(value) + "::VARCHAR"));
            }
        }
        return new RawTable(piece.from(), piece.numbered(), fields, piece.rows(), piece.marks(), piece.place());
    }

    private int position(FileFormat format, List<String> columns, String name) {
        int[] found = NameSearch.find(columns, name);
        if (found.length == 0) {
            throw format.part()
                    .problem("this part of " + source.path() + " has no column " + CellText.quote(name) + ". Add the"
                            + " column, or leave the file out with a glob such as claims-*.csv.");
        }
        if (found.length > 1) {
            throw format.part()
                    .problem("columns " + (found[0] + 1) + " and " + (found[1] + 1) + " are both named "
                            + CellText.quote(name) + ". Rename or remove one.");
        }
        return found[0];
    }
}
