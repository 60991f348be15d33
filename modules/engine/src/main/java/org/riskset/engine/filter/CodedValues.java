package org.riskset.engine.filter;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DataAccount;
import org.riskset.engine.table.ColumnNeed;
import org.riskset.engine.table.PanelColumn;
import org.riskset.engine.table.ReadingLog;
import org.riskset.engine.table.StudyTables;
import org.riskset.notation.RoundedNumbers;
import org.riskset.spi.InputException;

/** The condition that a cell holds a code of a list. */
final class CodedValues implements ValueCondition, ReadingLog.CodeSource {
    private final CodeCatches catches;
    private final boolean isSelected;
    private final ReadingLog log;
    private final String where;
    private final Map<PanelColumn, JudgedColumn> judged = new HashMap<>();

    /** The values of a column that the list caught. */
    private record JudgedColumn(StudyTables tables, CodeColumn codes, Set<String> caught) {}

    /** A selected list is some rows of a file. */
    CodedValues(CodeList codes, boolean isSelected, ReadingLog log, String where) {
        catches = new CodeCatches(codes);
        this.isSelected = isSelected;
        this.log = log;
        this.where = where;
    }

    @Override
    public ColumnNeed need(boolean isKey) {
        return ColumnNeed.TEXT;
    }

    @Override
    public @Nullable String onNumber(String column) {
        return null;
    }

    @Override
    public Predicate<String> among(List<String> values, PanelColumn column, StudyTables tables) {
        return values.isEmpty()
                ? value -> false
                : judged.computeIfAbsent(column, first -> judge(values, column, tables))
                        .caught()::contains;
    }

    /** Those codes of a value that the list catches, in a column that it has judged. */
    Set<String> codesCaught(String value, PanelColumn column) {
        return CodeCells.split(
                        Objects.requireNonNull(judged.get(column)).codes().cell(value))
                .stream()
                .filter(catches::catches)
                .collect(Collectors.toSet());
    }

    @Override
    public List<DataAccount.CodeMatch> matches(boolean countsUnits) {
        String column = ReadingLog.keyOf(where).replaceFirst("(?s)^columns\\.(.*)\\.(where|is)$", "$1");
        Map<String, Long> units = countsUnits ? leastUnits() : Map.of();
        List<DataAccount.CodeMatch> matches = new ArrayList<>();
        for (CodeEntry entry : catches.list().entries()) {
            (catches.isUsed(entry) ? catches.of(entry) : Map.of("", 0L))
                    .forEach((code, records) -> matches.add(new DataAccount.CodeMatch(
                            column, entry.written(), code, records, units.getOrDefault(code, 0L))));
        }
        return matches;
    }

    @Override
    public List<String> unused() {
        return catches.list().entries().stream()
                .filter(entry -> !catches.isUsed(entry))
                .map(CodeEntry::written)
                .toList();
    }

    /** Once every column is judged. A guarded list stands beside a condition on the date or the version. */
    void warn(String key, boolean isGuarded) {
        log.codeList(this);
        CodeDoubts doubts = new CodeDoubts(catches, key, log);
        doubts.warn();
        if (!isGuarded) {
            doubts.warnOfVersions(isSelected);
        }
    }

    /** One unit may have a code in several columns and cells, so only the most in any one of them are certain. */
    private Map<String, Long> leastUnits() {
        Map<String, Long> least = new HashMap<>();
        judged.forEach((column, found) -> found.tables()
                .unitsWith(column, found.caught())
                .forEach((value, units) -> CodeCells.split(found.codes().cell(value))
                        .forEach(code -> least.merge(code, units, Math::max))));
        return least;
    }

    private JudgedColumn judge(List<String> values, PanelColumn column, StudyTables tables) {
        CodeColumn codes = CodeColumn.of(column, tables, catches.list().isWhole(), log);
        Map<String, Long> rows = tables.values(column).rows();
        Set<String> caught = new HashSet<>();
        String damaged = null;
        for (String value : values) {
            String cell = codes.cell(value);
            if (RoundedNumbers.isRounded(cell) || CodeCells.isDate(cell)) {
                damaged = cell;
            }
            if (catches.add(cell, rows.getOrDefault(value, 0L))) {
                caught.add(value);
            }
        }
        if (damaged != null) {
            log.warn(
                    "codes-damaged",
                    tables.where(column) + " holds \"" + damaged + "\". A spreadsheet has rounded that code or taken it"
                            + " for a date, so no list can catch it. Save the column again as text.");
        }
        refuseRangeOfDrugs(tables.where(column));
        return new JudgedColumn(tables, codes, caught);
    }

    /** As a range, 0002-7597 holds most of the drugs that there are. */
    private void refuseRangeOfDrugs(String column) {
        for (CodeEntry entry : catches.list().entries()) {
            if (entry.start() == null) {
                ClaimCode product = ClaimCode.of(entry.written().replace(" ", ""));
                if (product.hasSegments()
                        && (catches.areDrugs()
                                || catches.of(entry).keySet().stream()
                                        .anyMatch(code -> code.length() > ClaimCode.PRODUCT_DIGITS))) {
                    throw new InputException(where + ": \"" + entry.written() + "\" would be a range, but " + column
                            + " holds drug codes. " + CodeEntry.asProduct(product));
                }
            }
        }
    }
}
