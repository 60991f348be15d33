package org.riskset.inference.group;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.riskset.design.Sample;
import org.riskset.inference.Group;
import org.riskset.inference.Modifiers;
import org.riskset.inference.message.MessageText;
import org.riskset.spi.Covariate;
import org.riskset.spi.InputException;
import org.riskset.spi.Warning;

/** The groups chosen in advance: each level of each column of {@code subgroups.by}. */
public final class NamedGroups {
    /** The share of exposed units whose value may change between baseline and exposure without a warning. */
    private static final double MANY = 0.05;

    private static final int FEW_FRACTIONS = 5;

    private final List<GroupColumn> columns = new ArrayList<>();
    private final Set<String> changed = new HashSet<>();

    public NamedGroups(Sample sample, List<Modifiers.By> by, List<Warning> warnings) {
        for (Modifiers.By each : by.stream().distinct().toList()) {
            Covariate baseline = ColumnLevels.ofExposed(sample, each.column());
            Covariate column = each.atBaseline() ? baseline : sample.atExposure(each.column());
            boolean readTwice = each.atBaseline()
                    && by.stream().anyMatch(other -> other.column().equals(each.column()) && !other.atBaseline());
            if (each.parts() > 0 && !column.isNumeric()) {
                throw new InputException("subgroups.by: " + column.name() + " holds categories, which cannot be cut.");
            }
            ColumnLevels levels = new ColumnLevels(column, each.parts());
            columns.add(new GroupColumn(levels, column, readTwice ? " at baseline" : ""));
            if (levels.takesFractions() && levels.count() > FEW_FRACTIONS) {
                warnings.add(new Warning(
                        "subgroup-fractions",
                        "subgroups.by: " + column.name() + " holds fractions, and makes a group for each value. "
                                + cutAdvice(column.name())));
            }
            if (levels.blanks() > 0) {
                warnings.add(new Warning(
                        "subgroup-blank",
                        "subgroups.by: " + column.name() + " is blank for "
                                + MessageText.share(levels.blanks(), column.size())
                                + " of the exposed units. Their sets are in none of its groups."
                                + (ColumnLevels.blanks(baseline) < levels.blanks()
                                        ? " Fewer are blank at baseline: to read it there, write {column: "
                                                + column.name() + ", at: baseline}."
                                        : "")));
            }
            if (!each.atBaseline() && warnIfChanged(baseline, column, warnings)) {
                changed.add(each.column());
            }
        }
        int groups = columns.stream().mapToInt(column -> column.levels.count()).sum();
        if (groups > Modifiers.MAX_GROUPS) {
            List<String> counts = columns.stream()
                    .map(column -> column.levels.name() + " has " + MessageText.count(column.levels.count(), "level"))
                    .toList();
            throw new InputException("subgroups.by makes " + groups + " groups, and the limit is "
                    + Modifiers.MAX_GROUPS + ": " + MessageText.list(counts)
                    + ". Merge levels, or list the column under discovery.covariates, where a tree finds the groups. "
                    + cutAdvice("NAME"));
        }
    }

    /** The groups among some of the sample's sets. */
    public List<CandidateGroup> among(int[] sets) {
        List<CandidateGroup> groups = new ArrayList<>();
        for (GroupColumn column : columns) {
            column.levels
                    .among(sets)
                    .forEach((label, members) -> groups.add(new CandidateGroup(
                            label + column.suffix, null, column.levels.name(), null, null, members)));
        }
        return groups;
    }

    /** Whether many exposed units had another value of a column at baseline. */
    public boolean isChanged(String column) {
        return changed.contains(column);
    }

    /** Each column as it was read, with a row for each set. */
    public List<Covariate> covariates() {
        return columns.stream().map(GroupColumn::values).toList();
    }

    /** The same groups as {@link #among} gives, to be compared with the rest. */
    public <T> List<T> each(GroupVisitor<T> visitor) {
        List<T> groups = new ArrayList<>();
        for (GroupColumn column : columns) {
            ColumnLevels levels = column.levels;
            for (String level : levels.levels()) {
                List<String> others = levels.levels().stream()
                        .filter(other -> !other.equals(level))
                        .toList();
                String rest = others.size() == 1 && levels.blanks() == 0
                        ? levels.label(others.get(0))
                        : levels.name() + "≠" + level;
                groups.add(visitor.visit(
                        new Group.Rule(levels.label(level) + column.suffix, null, null, List.of(level), false),
                        rest + column.suffix,
                        column.values,
                        values -> levels.having(level, values)));
            }
        }
        return groups;
    }

    /** Takes one named group. */
    public interface GroupVisitor<T> {
        /** The function says which rows are in the group, given its column for any units. */
        T visit(Group.Rule rule, String restText, Covariate ofSets, Function<Covariate, IntPredicate> rows);
    }

    private static String cutAdvice(String column) {
        return "To cut a column of numbers, write {column: " + column + ", cut: quartiles}.";
    }

    private static boolean warnIfChanged(Covariate baseline, Covariate atExposure, List<Warning> warnings) {
        long moved = IntStream.range(0, baseline.size())
                .filter(set -> !baseline.isBlank(set) && !atExposure.isBlank(set))
                .filter(set -> (baseline.isNumeric() && atExposure.isNumeric())
                        ? baseline.value(set) != atExposure.value(set)
                        : !Objects.equals(baseline.label(set), atExposure.label(set)))
                .count();
        boolean many = moved > MANY * baseline.size();
        if (many) {
            warnings.add(new Warning(
                    "subgroup-changed",
                    "subgroups.by: " + baseline.name() + " is read in the period of exposure, and "
                            + MessageText.share(moved, baseline.size())
                            + " of the exposed units had another value at baseline."
                            + " That is right for a level of the exposure. If the event may have changed it, write"
                            + " {column: " + baseline.name() + ", at: baseline}."));
        }
        return many;
    }

    private record GroupColumn(ColumnLevels levels, Covariate values, String suffix) {}
}
