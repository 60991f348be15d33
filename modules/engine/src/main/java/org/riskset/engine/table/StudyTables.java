package org.riskset.engine.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.Warehouse;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.sql.SqlText;
import org.riskset.engine.warehouse.DictionaryTable;
import org.riskset.engine.warehouse.SelectiveInput;
import org.riskset.notation.RepeatedParts;
import org.riskset.spi.InputException;
import org.riskset.spi.Warning;
import org.riskset.study.Source;
import org.riskset.study.spelling.NameSearch;

/**
 * Some tables that share their names: a panel with its joined tables, or one table of records. It finds the columns that
 * a study names, and loads only those.
 */
public final class StudyTables implements ColumnNames {
    private record HeaderOf(int table, String header) {}

    private final Sql sql;
    private final ReadingLog log;
    private final List<String> paths = new ArrayList<>();
    private final List<Warehouse.Input> inputs = new ArrayList<>();
    private final List<Warehouse.Table> loaded = new ArrayList<>();
    private final Map<HeaderOf, ColumnNeed> needs = new LinkedHashMap<>();
    private final Map<HeaderOf, Warehouse.Role> roles = new HashMap<>();
    private final Map<HeaderOf, PanelColumn> columns = new LinkedHashMap<>();
    private final Map<String, HeaderOf> named = new HashMap<>();
    private final Set<HeaderOf> joinKeys = new HashSet<>();
    private final Set<HeaderOf> recordKeys = new HashSet<>();
    private final Map<String, DistinctValues> distinct = new HashMap<>();
    private final Map<PanelColumn, String> types = new HashMap<>();
    private final Map<PanelColumn, Supplier<List<DistinctValues>>> labelSources = new HashMap<>();

    /** No table yet. */
    public StudyTables(Sql sql, ReadingLog log) {
        this.sql = sql;
        this.log = log;
    }

    /** Adds a table. The key is where the study names it. */
    public void open(Source source, String key) {
        inputs.add(sql.warehouse().open(source, key));
        paths.add(source.path());
    }

    /** The headers of a table. */
    public List<String> headers(int table) {
        return inputs.get(table).columns();
    }

    /** The headers of all the tables. */
    public List<String> headers() {
        return inputs.stream().flatMap(input -> input.columns().stream()).toList();
    }

    /** Whether a name means exactly one column. */
    public boolean has(String name) {
        return find(name, 0, inputs.size()).size() == 1;
    }

    /** Whether two names mean one column of the first table. */
    public boolean isSame(String name, String other) {
        return hasAmong(name, 1) && find(name, 0, 1).equals(find(other, 0, 1));
    }

    /** Whether any of the first tables has a column. */
    public boolean hasAmong(String name, int tables) {
        return !find(name, 0, tables).isEmpty();
    }

    @Override
    public List<String> fitting(String pattern) {
        return hasAmong(pattern, inputs.size()) ? List.of(pattern) : fitting(pattern, headers());
    }

    /** Those of some names that fit a pattern, in which * stands for any characters. Letter case does not count. */
    public static List<String> fitting(String pattern, List<String> names) {
        String regex =
                Arrays.stream(pattern.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*"));
        return names.stream()
                .filter(Pattern.compile("(?isu)" + regex).asMatchPredicate())
                .distinct()
                .toList();
    }

    @Override
    public void want(String name, ColumnNeed need, String where) {
        want(name, need, where, inputs.size());
    }

    /** Asks for a column of one of the first tables. */
    public void want(String name, ColumnNeed need, String where, int tables) {
        List<HeaderOf> found = find(name, 0, tables);
        if (isOne(found, name, where, 0, tables)) {
            ColumnNeed strongest = needs.merge(found.get(0), need, (a, b) -> a.compareTo(b) < 0 ? a : b);
            log.need(path(found.get(0).table()), found.get(0).header(), strongest);
            named.put(name, found.get(0));
        }
    }

    /** Says that a column which was asked for holds ids or times. */
    public void cast(String name, Warehouse.Role role) {
        HeaderOf header = named.get(name);
        if (header != null) {
            roles.putIfAbsent(header, role);
        }
    }

    /** Asks for a column of the first table that holds ids or times. */
    public void wantKey(String name, Warehouse.Role role, String where) {
        want(name, ColumnNeed.TEXT, where, 1);
        cast(name, role);
    }

    /** Asks for a joined table's own copy of a key. Where it is a copy, no other name then finds it. */
    public void wantJoinKey(int table, String name, Warehouse.Role role, String where) {
        List<HeaderOf> found = find(name, table, table + 1);
        if (isOne(found, name, where, table, table + 1)) {
            needs.put(found.get(0), ColumnNeed.TEXT);
            roles.put(found.get(0), role);
            joinKeys.add(found.get(0));
            named.put(table + "\0" + name, found.get(0));
        }
    }

    /** Asks for both copies of a key by which a table is joined to records. A unit has many records, so it counts no units. */
    public void wantRecordKey(int table, String name, String ownName, String where) {
        wantJoinKey(table, ownName, Warehouse.Role.ID, where);
        want(name, ColumnNeed.TEXT, where, table);
        cast(name, Warehouse.Role.ID);
        recordKeys.addAll(joinKeys);
        Stream.ofNullable(named.get(name)).filter(header -> header.table() > 0).forEach(recordKeys::add);
    }

    @Override
    public boolean isKey(String name) {
        return find(name, 0, inputs.size()).stream().anyMatch(roles::containsKey);
    }

    /** Says that only the rows with these values in a column will be looked at, so that a database may keep the rest. */
    public void needOnly(String name, List<String> values) {
        HeaderOf header = named.get(name);
        if (header != null
                && inputs.get(header.table()) instanceof SelectiveInput input
                && values.stream().allMatch(value -> value.matches("0|[1-9]\\d{0,14}"))) {
            input.needOnly(header.header(), values.stream().map(Long::valueOf).toList());
        }
    }

    /** Loads the columns that were asked for, unless any problem has been found. */
    public void load() {
        log.refuseProblems();
        for (int table = 0; table < inputs.size(); table++) {
            int index = table;
            List<HeaderOf> wanted = needs.keySet().stream()
                    .filter(header -> header.table() == index)
                    .toList();
            Warehouse.Table rows = load(table, wanted);
            List<HeaderOf> switches =
                    wanted.stream().filter(header -> isSwitch(header, rows)).toList();
            switches.forEach(header -> needs.put(header, ColumnNeed.NUMBER));
            Warehouse.Table typed = switches.isEmpty() ? rows : load(table, wanted);
            loaded.add(typed);
            log.read(paths.get(table), inputs.get(table), typed.rows());
            for (HeaderOf header : wanted) {
                columns.put(
                        header,
                        new PanelColumn(
                                header.header(), sql.newName("column"), table, typed.isNumeric(header.header())));
            }
            wanted.stream()
                    .filter(header -> roles.get(header) == Warehouse.Role.ID)
                    .map(header -> Objects.requireNonNull(columns.get(header)))
                    .filter(id -> !isWhole(id))
                    .forEach(id -> RoundedIds.refuse(sql, relation(index), id.sql(), typeOf(id), where(id)));
        }
    }

    /** For a table whose rows are added up. Elsewhere a repeated part is harmless or is refused for its rows. */
    public void refuseRepeatedParts() {
        for (Warning warning : inputs.get(0).warnings()) {
            if (warning.code().equals(RepeatedParts.WARNING)) {
                throw new InputException(warning.message());
            }
        }
    }

    /** Refuses a first table without rows. */
    public void refuseEmpty() {
        if (rows(0) == 0) {
            throw new InputException(paths.get(0) + " has no rows.");
        }
    }

    @Override
    public PanelColumn column(String name) {
        return Objects.requireNonNull(columns.get(named.get(name)), name);
    }

    /** A joined table's own copy of a key. */
    public PanelColumn joinKey(int table, String name) {
        return column(table + "\0" + name);
    }

    /** The loaded columns of a table, but for its own copies of join keys. */
    public List<PanelColumn> columnsOf(int table) {
        return columns.values().stream()
                .filter(column -> column.table() == table && !joinKeys.contains(new HeaderOf(table, column.header())))
                .toList();
    }

    /** A subquery with the table's loaded columns under their SQL names. */
    public String relation(int table) {
        Warehouse.Table rows = loaded.get(table);
        List<String> renamed = columns.values().stream()
                .filter(column -> column.table() == table)
                .map(column -> rows.alias(column.header()) + " AS " + column.sql())
                .toList();
        return "(SELECT " + String.join(", ", renamed) + " FROM " + rows.relation() + ")";
    }

    /** A loaded column's distinct values, which are found once. */
    public DistinctValues values(PanelColumn column) {
        Supplier<List<DistinctValues>> sources = labelSources.get(column);
        if (sources != null && !distinct.containsKey(column.sql())) {
            distinct.put(column.sql(), DistinctValues.ofLabels(sql, column.sql(), sources.get()));
        }
        return distinct(column.sql(), column);
    }

    /** A derived column as one of text, whose {@link #values} are the labels of some others. */
    public PanelColumn asLabelsOf(PanelColumn derived, Supplier<List<DistinctValues>> sources) {
        PanelColumn text = new PanelColumn(derived.header(), derived.sql(), PanelColumn.DERIVED, false);
        labelSources.put(text, sources);
        return text;
    }

    /** How many of its table's ids have each of some of a column's {@link #values}; none if the table has no id. */
    public Map<String, Long> unitsWith(PanelColumn column, Set<String> wanted) {
        Map<String, Long> units = new HashMap<>();
        columns.entrySet().stream()
                .filter(id -> id.getKey().table() == column.table()
                        && roles.get(id.getKey()) == Warehouse.Role.ID
                        && !recordKeys.contains(id.getKey()))
                .findFirst()
                .ifPresent(id -> sql.query(
                        SqlText.of("SELECT {text}, count(DISTINCT {id}) FROM {table} t JOIN {wanted} GROUP BY {column}")
                                .with("text", SqlText.asText(column.sql()))
                                .with("id", id.getValue().sql())
                                .with("table", relation(column.table()))
                                .with(
                                        "wanted",
                                        values(column)
                                                .lookup(
                                                        "is_wanted BIGINT",
                                                        value -> wanted.contains(value) ? List.of(1L) : null))
                                .with("column", column.sql()),
                        row -> units.put(String.valueOf(row.text(0)), row.integer(1))));
        return units;
    }

    /** As {@link #values}, for dates whose time of day does not matter. */
    public DistinctValues days(PanelColumn column) {
        return column.isDerived()
                ? values(column)
                : distinct(DistinctValues.dayOf(sql, column, relation(column.table())), column);
    }

    /** A column's table, if a map with so many of the column's {@link #values} is quicker there than a join. */
    public @Nullable DictionaryTable mapMaker(PanelColumn column, int entries) {
        return loaded.get(column.table()) instanceof DictionaryTable table
                        && table.suitsMap(column.header(), values(column).rows().size(), entries)
                ? table
                : null;
    }

    /** For the rows whose id, as it is stored, is a {@code raw_id} of a stored table. */
    public UnitSieve sieve(PanelColumn id, String units) {
        String condition = loaded.get(id.table()) instanceof DictionaryTable table && isWhole(id)
                ? table.isAmong(id.header(), id.sql(), units, "raw_id")
                : null;
        return condition == null ? UnitSieve.byJoin(sql, units) : new UnitSieve(condition, units);
    }

    /** Whether a column is stored as whole numbers, so that each label has just one spelling. */
    public boolean isWhole(PanelColumn column) {
        return !column.isDerived() && typeOf(column).matches("u?(tiny|small|big)?int(eger)?");
    }

    /** Whether a file stores a column as numbers rather than as the characters that were typed. */
    public boolean isStoredAsNumbers(PanelColumn column) {
        return !column.isDerived()
                && !inputs.get(column.table()).format().contains("text with")
                && (isWhole(column) || typeOf(column).matches("double|float|decimal.*"));
    }

    /** A table's number of rows. */
    public long rows(int table) {
        return loaded.get(table).rows();
    }

    /** A table's path, as the study wrote it. */
    public String path(int table) {
        return paths.get(table);
    }

    /** The start of a message about a column. */
    public String where(PanelColumn column) {
        return column.isDerived()
                ? "columns." + column.header()
                : path(column.table()) + ", column \"" + column.header() + "\"";
    }

    /** Refuses a key column that has blanks, with their count and the first row. */
    public void refuseBlanks(PanelColumn column) {
        long count = sql.count(SqlText.of("SELECT count(*) FROM {table} t WHERE {label} IS NULL")
                .with("table", relation(column.table()))
                .with("label", sql.label(column.sql())));
        if (count > 0) {
            Warehouse.Table rows = loaded.get(column.table());
            String first = rows.firstRow(sql.label(rows.alias(column.header())) + " IS NULL");
            throw new InputException(where(column) + ": " + count + (count == 1 ? " row is" : " rows are") + " blank"
                    + (first == null ? "" : ", first " + first) + ". Fill it in, or remove those rows.");
        }
    }

    private DistinctValues distinct(String key, PanelColumn column) {
        return distinct.computeIfAbsent(key, absent -> new DistinctValues(sql, key, relation(column.table())));
    }

    private String typeOf(PanelColumn column) {
        return types.computeIfAbsent(column, absent -> sql.typeOf(column.sql(), relation(column.table())));
    }

    private Warehouse.Table load(int table, List<HeaderOf> wanted) {
        Map<String, Warehouse.Kind> kinds = new LinkedHashMap<>();
        Map<String, Warehouse.Role> keys = new HashMap<>();
        for (HeaderOf header : wanted) {
            kinds.put(header.header(), needs.getOrDefault(header, ColumnNeed.ANY).kind);
            if (roles.containsKey(header)) {
                keys.put(header.header(), roles.get(header));
            }
        }
        return inputs.get(table).load(kinds, keys);
    }

    /** True and false are balanced as the numbers 1 and 0, and not as two categories. */
    private boolean isSwitch(HeaderOf header, Warehouse.Table rows) {
        return needs.get(header) == ColumnNeed.NUMBER_OR_CATEGORY
                && !rows.isNumeric(header.header())
                && sql.count(SqlText.of(
                                        "SELECT count(*) FROM {table} t WHERE CAST({column} AS STRING) NOT IN ('true', 'false')")
                                .with("table", rows.relation())
                                .with("column", rows.alias(header.header())))
                        == 0;
    }

    private List<HeaderOf> find(String name, int from, int to) {
        List<HeaderOf> found = new ArrayList<>();
        for (int table = from; table < to; table++) {
            List<String> headers = headers(table);
            for (int position : NameSearch.find(headers, name)) {
                HeaderOf header = new HeaderOf(table, headers.get(position));
                if (!joinKeys.contains(header)) {
                    found.add(header);
                }
            }
        }
        return found;
    }

    private boolean isOne(List<HeaderOf> found, String name, String where, int from, int to) {
        if (found.isEmpty()) {
            List<String> known = inputs.subList(from, to).stream()
                    .flatMap(input -> input.columns().stream())
                    .toList();
            log.problem(where + ": " + String.join(" with ", paths.subList(from, to)) + " has no column \"" + name
                    + "\". " + NameSearch.suggest(name, known)
                    + (where.endsWith("data.time") ? WideLayout.advice(known) : ""));
        } else if (found.size() > 1) {
            List<String> options = found.stream()
                    .map(header -> "\"" + header.header() + "\" of " + path(header.table()))
                    .toList();
            log.problem(
                    where + ": \"" + name + "\" could be " + String.join(" or ", options) + ". Rename one of them.");
        }
        return found.size() == 1;
    }
}
