package org.riskset.engine.rows;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.riskset.engine.sql.Sql;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.UnitSieve;

/**
 * A subquery over the panel, built step by step. Immutable. Each row has {@code raw_id}, the id as it is stored, and
 * {@code mask_word}, and is of one of two kinds:
 *
 * <ul>
 *   <li>one period, with {@code period}, {@code period_bit} and {@code first_day};
 *   <li>a piece of a spell, with the {@code block} of periods that it lies in, and its {@code piece_bits}.
 * </ul>
 */
public final class PanelRelation {
    private final ColumnSources sources;
    private final String sql;
    private final boolean byPeriod;
    private final Set<PanelColumn> added;
    private final @Nullable String scope;

    private PanelRelation(
            ColumnSources sources, String sql, boolean byPeriod, Set<PanelColumn> added, @Nullable String scope) {
        this.sources = sources;
        this.sql = sql;
        this.byPeriod = byPeriod;
        this.added = added;
        this.scope = scope;
    }

    /** A table or subquery with a row for each period. */
    public static PanelRelation ofPeriods(ColumnSources sources, String sql) {
        return new PanelRelation(sources, sql, true, Set.of(), null);
    }

    /** A table or subquery with a row for each piece of a spell. */
    public static PanelRelation ofPieces(ColumnSources sources, String sql) {
        return new PanelRelation(sources, sql, false, Set.of(), null);
    }

    /** Whether each row is one period. */
    public boolean isByPeriod() {
        return byPeriod;
    }

    /** The column with a row's own periods, as bits of its word. */
    public String bits() {
        return byPeriod ? "period_bit" : "piece_bits";
    }

    /** The columns that say which periods a row covers. */
    public String timeColumns() {
        return byPeriod ? "period, mask_word, period_bit, first_day" : "block, mask_word, piece_bits";
    }

    /** An aggregate for the number of periods that some rows cover. */
    public String periodCount() {
        return byPeriod ? "count(*)" : "sum(bit_count(piece_bits))";
    }

    /** A table whose {@code raw_id} holds every unit of this relation; null if it may have any. */
    public @Nullable String scope() {
        return scope;
    }

    /** The same, known to hold only the units in a table's {@code raw_id}, so that only their records are read. */
    public PanelRelation within(String units) {
        return new PanelRelation(sources, sql, byPeriod, added, units);
    }

    /** Rows of the same kind in another table or subquery, which has the given columns as well as those of the first table. */
    public PanelRelation as(String other, Collection<PanelColumn> present) {
        return new PanelRelation(sources, other, byPeriod, Set.copyOf(present), scope);
    }

    /** With these columns too. Pieces are cut into periods if a column needs that. */
    public PanelRelation with(Collection<PanelColumn> columns) {
        List<PanelColumn> needed = sources.behind(
                columns.stream().filter(column -> !added.contains(column)).toList());
        Set<PanelColumn> pending = new HashSet<>(needed);
        PanelRelation relation = this;
        // What holds for a whole piece is added first, while there are fewer rows.
        for (boolean changing : List.of(false, true)) {
            for (PanelColumn column : needed) {
                ColumnSource source = sources.of(column);
                if (source != null && !relation.added.contains(column) && sources.changesByPeriod(column) == changing) {
                    relation = (changing ? relation.byPeriod() : relation).adding(source, needed);
                    pending.remove(column);
                    Sql store = sources.storeOf(column);
                    relation =
                            store == null ? relation : relation.stored(store, relation.served(this, columns, pending));
                }
            }
        }
        return relation;
    }

    /** With a row for each period. */
    public PanelRelation byPeriod() {
        if (byPeriod) {
            return this;
        }
        String cut =
                "(SELECT * FROM " + sql + " t JOIN block_periods USING (block) WHERE (piece_bits & period_bit) <> 0)";
        return new PanelRelation(sources, cut, true, added, scope);
    }

    /** Joined with a table that picks single periods, and brings their {@code period} and {@code first_day}. */
    public PanelRelation cutBy(String clause) {
        return new PanelRelation(sources, join(clause).sql, true, added, scope);
    }

    /** With further columns. */
    public PanelRelation select(String columns) {
        return then("(SELECT *, " + columns + " FROM " + sql + " t)");
    }

    /** The rows that meet a condition. */
    public PanelRelation where(String condition) {
        return condition.equals("TRUE") ? this : then("(SELECT * FROM " + sql + " t WHERE " + condition + ")");
    }

    /** Joined with a smaller table, given as {@code table ON condition} or {@code table USING (columns)}. */
    public PanelRelation join(String clause) {
        return then("(SELECT * FROM " + sql + " t JOIN " + clause + ")");
    }

    /** The rows of a few units, with the columns of their table. */
    public PanelRelation sieved(UnitSieve sieve) {
        return where(sieve.condition()).join(sieve.units() + " few USING (raw_id)");
    }

    /** As {@link #join}, keeping the rows that find nothing. */
    public PanelRelation leftJoin(String clause) {
        return then("(SELECT * FROM " + sql + " t LEFT JOIN " + clause + ")");
    }

    @Override
    public String toString() {
        return sql;
    }

    private PanelRelation adding(ColumnSource source, List<PanelColumn> needed) {
        List<PanelColumn> own = needed.stream()
                .filter(column -> source.equals(sources.of(column)) && !added.contains(column))
                .toList();
        PanelRelation next = source.addTo(this, own);
        Set<PanelColumn> present = new HashSet<>(next.added);
        present.addAll(own);
        present.addAll(source.inseparable());
        return new PanelRelation(sources, next.sql, next.byPeriod, present, scope);
    }

    /** The plain expressions that were added since an earlier relation, and that are neither wanted nor read again. */
    private Set<PanelColumn> served(PanelRelation earlier, Collection<PanelColumn> wanted, Set<PanelColumn> pending) {
        Set<PanelColumn> served = new HashSet<>(added);
        served.removeAll(earlier.added);
        wanted.forEach(served::remove);
        pending.stream()
                .map(sources::of)
                .filter(Objects::nonNull)
                .forEach(source -> source.inputs().forEach(served::remove));
        served.removeIf(column -> {
            ColumnSource source = sources.of(column);
            return !column.isDerived()
                    || source == null
                    || source.needsPeriod()
                    || !source.inseparable().isEmpty();
        });
        return served;
    }

    private PanelRelation stored(Sql store, Set<PanelColumn> leftOut) {
        String table = store.newName("stored_rows");
        Set<PanelColumn> present = new HashSet<>(added);
        if (store.keepWithout(table, sql, leftOut.stream().map(PanelColumn::sql).toList())) {
            present.removeAll(leftOut);
        }
        return as(table, present);
    }

    private PanelRelation then(String next) {
        return new PanelRelation(sources, next, byPeriod, added, scope);
    }
}
