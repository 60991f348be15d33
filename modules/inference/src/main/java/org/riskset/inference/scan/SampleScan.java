package org.riskset.inference.scan;

import java.nio.DoubleBuffer;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riskset.design.Sample;
import org.riskset.inference.Group;
import org.riskset.inference.Modifiers;
import org.riskset.inference.group.ColumnLevels;
import org.riskset.inference.regression.Adjustment;
import org.riskset.inference.regression.Regressors;
import org.riskset.inference.response.Recent;
import org.riskset.spi.Chance;
import org.riskset.spi.Covariate;
import org.riskset.spi.GroupProposer;
import org.riskset.spi.GroupRule;
import org.riskset.spi.Named;
import org.riskset.spi.PluginException;
import org.riskset.spi.StressMethod;

/** What the scans of all the effects of one sample share. It may be shared between threads. */
public final class SampleScan {
    /** Each side of a proposed group needs this many sets, and a twentieth of those that are scanned. */
    private static final int FEWEST_SETS = 30;

    private static final int SMALLEST_SHARE = 20;

    private static final int PROFILE_PARTS = 5;
    private static final int MOST_PROFILE_LEVELS = 20;

    private record CellsRequest(List<ScanCandidate> candidates, IntBuffer sets, DoubleBuffer weights) {}

    private record ProfileRequest(String column, IntBuffer sets) {}

    final ScanColumns columns;
    final List<Named<StressMethod>> stressTests;
    final int effects;
    final double alpha;
    final Runnable stopIfCancelled;
    private final long seed;
    private final Regressors regressors;
    private final Named<GroupProposer> proposer;
    private final Recent<IntBuffer, List<ScanCandidate>> proposed = new Recent<>(16);
    private final Recent<CellsRequest, List<CandidateCells>> cells = new Recent<>(16);
    private final Recent<ProfileRequest, Map<String, int[]>> profiles;

    /** The discovery covariates of the exposed units, with a row for each set. */
    private final Map<String, Covariate> covariates = new LinkedHashMap<>();

    /**
     * The choices behind a scan.
     *
     * @param effects how many the run has, negative controls apart
     */
    public record ScanChoices(
            Named<GroupProposer> proposer,
            List<Named<StressMethod>> stressTests,
            int effects,
            double alpha,
            long seed) {}

    public SampleScan(
            Sample sample, Adjustment adjustment, Modifiers modifiers, ScanChoices choices, Runnable stopIfCancelled) {
        this.stopIfCancelled = stopIfCancelled;
        regressors = adjustment.regressors();
        proposer = choices.proposer();
        stressTests = choices.stressTests().stream()
                .filter(test -> test.call(StressMethod::testsDifferences))
                .toList();
        effects = choices.effects();
        alpha = choices.alpha();
        seed = choices.seed();
        columns = new ScanColumns(sample, adjustment, allColumns(modifiers));
        scanned(modifiers).forEach(column -> covariates.put(column, ColumnLevels.ofExposed(sample, column)));
        profiles = new Recent<>(2 * covariates.size());
    }

    /** The discovery covariates, with {@code within} as one more, and then the columns of the named groups. */
    public static List<String> allColumns(Modifiers modifiers) {
        return Stream.concat(scanned(modifiers), modifiers.by().stream().map(Modifiers.By::column))
                .distinct()
                .toList();
    }

    /** The covariates that are scanned, with a row for each of the sample's sets. */
    public List<Covariate> covariates() {
        return List.copyOf(covariates.values());
    }

    /** The proposer's groups among some of the sample's sets, if they leave enough on each side. */
    List<ScanCandidate> candidates(int[] sets) {
        return proposed.get(IntBuffer.wrap(sets), () -> propose(sets));
    }

    /** Some candidates as cells of some of the sample's sets, which have these weights. */
    List<CandidateCells> cells(List<ScanCandidate> candidates, int[] sets, double[] weights) {
        return cells.get(
                new CellsRequest(candidates, IntBuffer.wrap(sets), DoubleBuffer.wrap(weights)),
                () -> CandidateCells.byColumns(candidates, sets, weights));
    }

    /** The parts of a covariate's profile, each with its places among some of the sample's sets. */
    Map<String, int[]> profileLevels(Covariate column, int[] sets) {
        return profiles.get(
                new ProfileRequest(column.name(), IntBuffer.wrap(sets)),
                () -> ProfileLevels.of(column.select(sets), PROFILE_PARTS, MOST_PROFILE_LEVELS));
    }

    private List<ScanCandidate> propose(int[] sets) {
        int fewest = Math.max(FEWEST_SETS, (sets.length + SMALLEST_SHARE - 1) / SMALLEST_SHARE);
        if (sets.length < 2 * fewest) {
            return List.of();
        }
        List<Covariate> seen =
                covariates.values().stream().map(column -> column.select(sets)).toList();
        List<String> withBlanks = seen.stream()
                .filter(column -> IntStream.range(0, sets.length).anyMatch(column::isBlank))
                .map(Covariate::name)
                .toList();
        return proposer.call(method -> method.propose(seen).stream()
                .distinct()
                .map(rule -> candidate(rule, sets, withBlanks))
                .filter(candidate -> {
                    long inside = Arrays.stream(sets).filter(candidate.sets()).count();
                    return Math.min(inside, sets.length - inside) >= fewest;
                })
                .toList());
    }

    /** The draws of one scan, which depend on nothing but the seed and its name. */
    SplittableRandom draws(String name) {
        return new SplittableRandom(Chance.of(seed, "scan").hash(name));
    }

    double adjusted(double p) {
        return Math.min(1, p * effects);
    }

    private ScanCandidate candidate(GroupRule rule, int[] sets, List<String> withBlanks) {
        IntPredicate inside = rule.on(this::covariate);
        boolean blanksOutside = rule.columns().stream()
                .anyMatch(column -> withBlanks.contains(column) && !rule.equals(GroupRule.blank(column)));
        return new ScanCandidate(
                rule.columns(),
                new Group.Rule(
                        rule.text(),
                        rule.upperCut().stream().boxed().findAny().orElse(null),
                        rule.lowerCut().stream().boxed().findAny().orElse(null),
                        rule.levels(),
                        false),
                restText(rule, sets) + (blanksOutside ? " or blank" : ""),
                inside,
                rule.columns().stream().anyMatch(regressors::describesEvent) ? null : rule.on(regressors::baseline));
    }

    /** Beside one of two levels, the rest is the other. */
    private String restText(GroupRule rule, int[] sets) {
        String name = rule.columns().get(0);
        if (rule.levels().isEmpty()
                || !rule.equals(GroupRule.level(name, rule.levels().get(0)))) {
            return rule.restText();
        }
        List<String> others = Arrays.stream(sets)
                .mapToObj(covariate(name)::label)
                .filter(Objects::nonNull)
                .filter(level -> !rule.levels().contains(level))
                .distinct()
                .limit(2)
                .toList();
        return others.size() == 1 ? GroupRule.level(name, others.get(0)).text() : rule.restText();
    }

    private Covariate covariate(String name) {
        Covariate column = covariates.get(name);
        if (column == null) {
            throw new PluginException(
                    proposer.name(), "proposed a group by " + name + ", which is not a discovery covariate");
        }
        return column;
    }

    private static Stream<String> scanned(Modifiers modifiers) {
        Modifiers.Search search = modifiers.search();
        return search == null
                ? Stream.empty()
                : Stream.concat(search.covariates().stream(), Stream.ofNullable(search.within()))
                        .distinct();
    }
}
