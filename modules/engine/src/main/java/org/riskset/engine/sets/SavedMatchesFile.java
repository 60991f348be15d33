package org.riskset.engine.sets;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Design;
import org.riskset.design.Reason;
import org.riskset.design.matching.SavedSets;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.table.ColumnNeed;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.engine.table.StudyTables;
import org.riskset.notation.FormulaEscape;
import org.riskset.spi.Covariate;
import org.riskset.spi.InputException;
import org.riskset.study.Origin;
import org.riskset.study.Source;

/** Reads a {@code matches.csv}, with the {@code unmatched.csv} beside it if there is one. */
public final class SavedMatchesFile {
    private static final String KEY = "match.from";
    private static final List<String> FIXED = List.of("set", "unit", "exposed", "time");

    private SavedMatchesFile() {}

    /** The predicate tells which of the file's columns the data have too. */
    public static SavedSets read(Sql sql, String path, Origin origin, Predicate<String> inData, ReadingLog log) {
        StudyTables tables = open(sql, path, log);
        List<String> columns = tables.headers(0).stream()
                .filter(name -> !FIXED.contains(name) && !name.equals("weight") && inData.test(name))
                .toList();
        WholeTable table = load(
                sql, tables, Stream.concat(FIXED.stream(), columns.stream()).toList(), origin);
        tables.refuseBlanks(tables.column("unit"));
        tables.refuseBlanks(tables.column("time"));
        List<int[]> rowsBySet = table.sets("set", "exposed");
        List<Design.MatchedSet> sets = new ArrayList<>();
        for (int[] rows : rowsBySet) {
            List<String> times = texts(table, "time", rows);
            if (times.stream().distinct().count() > 1) {
                throw new InputException(
                        path + ": set " + table.column("set").label(rows[0]) + " has more than one time.");
            }
            sets.add(new Design.MatchedSet(times.get(0), texts(table, "unit", rows)));
        }
        int[] all = rowsBySet.stream().flatMapToInt(Arrays::stream).toArray();
        List<Covariate> baseline = columns.stream()
                .map(name -> Covariate.categorical(
                        name,
                        Arrays.stream(all)
                                .mapToObj(row -> text(table, name, row))
                                .toList()))
                .toList();
        return new SavedSets(
                path, sets, baseline, reasons(sql, path.replaceFirst("[^/\\\\]*$", "unmatched.csv"), origin)::get);
    }

    private static Map<SavedSets.UnitAtTime, Reason> reasons(Sql sql, String path, Origin origin) {
        Map<SavedSets.UnitAtTime, Reason> reasons = new HashMap<>();
        if (!Files.isRegularFile(origin.resolve(path))) {
            return reasons;
        }
        WholeTable table;
        try {
            table = load(sql, open(sql, path, new ReadingLog()), List.of("unit", "time", "reason"), origin);
        } catch (InputException emptyOrForeign) {
            // The sets do not depend on it, and without it the attrition says not-in-saved-design.
            return reasons;
        }
        int[] rows = IntStream.range(0, table.column("unit").size()).toArray();
        List<String> units = texts(table, "unit", rows);
        List<String> times = texts(table, "time", rows);
        for (int row : rows) {
            for (Reason reason : Reason.values()) {
                if (reason.code().equals(table.column("reason").label(row))) {
                    reasons.put(new SavedSets.UnitAtTime(units.get(row), times.get(row)), reason);
                }
            }
        }
        return reasons;
    }

    private static StudyTables open(Sql sql, String path, ReadingLog log) {
        StudyTables tables = new StudyTables(sql, log);
        tables.open(Source.of(path), KEY);
        return tables;
    }

    private static WholeTable load(Sql sql, StudyTables tables, List<String> names, Origin origin) {
        names.forEach(name -> tables.want(name, ColumnNeed.TEXT, origin.where(KEY)));
        tables.load();
        tables.refuseEmpty();
        Map<String, PanelColumn> columns = new LinkedHashMap<>();
        names.forEach(name -> columns.put(name, tables.column(name)));
        return new WholeTable(sql, tables, tables.relation(0), columns);
    }

    private static List<String> texts(WholeTable table, String name, int[] rows) {
        return Arrays.stream(rows)
                .mapToObj(row -> String.valueOf(text(table, name, row)))
                .toList();
    }

    private static @Nullable String text(WholeTable table, String name, int row) {
        String label = table.column(name).label(row);
        return label == null ? null : FormulaEscape.unescape(label);
    }
}
