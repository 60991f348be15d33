package org.riskset.report.mask;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.riskset.design.field.MaskingClass;
import org.riskset.report.json.JsonObject;
import org.riskset.report.view.ReportedStudy;
import org.riskset.report.view.ThreatWording;

/** Clears the statistics of the effects and their parts, unless a sum or difference of them would describe a few sets. */
final class StatisticMask {
    /** Who stays is much the same for every column. */
    private final List<Double> retentionSizes = new ArrayList<>();

    private final JsonObject results;
    private final SetsBehind membership;
    private final Clearance clearance;

    private StatisticMask(JsonObject results, SetsBehind membership, Clearance clearance) {
        this.results = results;
        this.membership = membership;
        this.clearance = clearance;
    }

    static void clear(JsonObject results, SetsBehind membership, Clearance clearance) {
        StatisticMask mask = new StatisticMask(results, membership, clearance);
        ReportedStudy study = ReportedStudy.of(results);
        List<JsonObject> effects = results.children("effects");
        effects.sort(Comparator.comparingDouble(effect -> -effect.number("sets")));
        effects.stream()
                .collect(Collectors.groupingBy(
                        effect -> study.column(effect).strip().toLowerCase(Locale.ROOT)))
                .values()
                .forEach(mask::ofOneColumn);
        mask.balanceInGroups(effects);
        mask.blurBorrowedP(effects, study.alpha());
    }

    /** The main estimates go first, then the named groups, then the trees, then the cohorts. */
    private void ofOneColumn(List<JsonObject> effects) {
        Populations populations = new Populations(clearance.minCell());
        List<JsonObject> shown = admit(populations, effects);
        Map<String, List<Double>> subsets = new HashMap<>();
        for (JsonObject effect : shown) {
            clearance.clearStatistics(effect);
            subsets(effect, shown, subsets);
        }
        admit(populations, parts(shown, "subgroups.groups")).forEach(clearance::clearStatistics);
        List<JsonObject> trees = admit(populations, parts(shown, "discovery"));
        trees.forEach(clearance::clearStatistics);
        admit(populations, parts(trees, "groups")).forEach(clearance::clearStatistics);
        admit(populations, parts(shown, "byCohort")).forEach(clearance::clearStatistics);

        // The deviate that decided a test is that of one of its groups.
        for (JsonObject test : Stream.concat(parts(shown, "subgroups").stream(), trees.stream())
                .toList()) {
            if (test.children("groups").stream().allMatch(group -> clearance.isCleared(group, "estimate"))) {
                clearance.clear(test, "deviate critical");
            }
        }
    }

    /** Statistics on all of an effect's sets but those that lack a value. */
    private void subsets(JsonObject effect, List<JsonObject> ofColumn, Map<String, List<Double>> published) {
        Function<String, List<Double>> sizes = kind -> published.computeIfAbsent(
                kind,
                absent -> new ArrayList<>(
                        ofColumn.stream().map(other -> other.number("sets")).toList()));
        for (String key : effect.keys(MaskingClass.SUBSET)) {
            effect.objects(key)
                    .forEach(part -> subset(part, sizes.apply(part.knows("offset") ? part.text("offset") : key)));
        }
        if (effect.children("eventTime").stream()
                .allMatch(offset -> offset.number("offset") >= 0 || clearance.isCleared(offset, "estimate"))) {
            clearance.clear(effect, "placebo.jointP");
        }
        covariance(effect);
        boolean fewLaterExposed = clearance.isSmall(results.number("design.controlsLaterExposed"));
        for (JsonObject test : effect.children("stress")) {
            boolean fewChanged = clearance.isSmall(test.number("changedSets"));
            fewLaterExposed |= fewChanged && ThreatWording.LATER_EXPOSURE.names(test);
            if (ThreatWording.RETENTION.names(test)) {
                if (!fewChanged && !fewLeft(test)) {
                    subset(test, retentionSizes);
                }
            } else if (!fewChanged) {
                subset(test, sizes.apply(test.text("test")));
            }
        }
        // Beside the main estimate, this one counts the controls that were exposed.
        if (!fewLaterExposed) {
            clearance.clearStatistics(effect.child("instrumented"));
        }
    }

    /** Whether a share counts a few who left or stayed, or the bounds trim a few. Controls number at least their weight. */
    private boolean fewLeft(JsonObject retention) {
        double exposed = retention.number("exposedStaying");
        double controls = retention.number("controlsStaying");
        return DoubleStream.of(exposed, controls, 1 - exposed, 1 - controls, Math.abs(exposed - controls))
                .anyMatch(share -> clearance.isSmall(Math.ceil(share * retention.number("sets") - 1e-6)));
    }

    private void covariance(JsonObject effect) {
        List<JsonObject> offsets = effect.children("eventTime");
        List<?> matrix = effect.list("eventTimeCovariance");
        for (int i = 0; i < matrix.size(); i++) {
            List<?> line = (List<?>) matrix.get(i);
            for (int j = 0; j < line.size(); j++) {
                if (!clearance.isCleared(offsets.get(i), "estimate")
                        || !clearance.isCleared(offsets.get(j), "estimate")) {
                    line.set(j, null);
                }
            }
        }
        clearance.clear(effect, "eventTimeCovariance");
    }

    /** Holm's method can hand an effect the adjusted p-value of a masked one. It then gets a round bound on that instead. */
    private void blurBorrowedP(List<JsonObject> effects, double alpha) {
        Set<Double> secret = effects.stream()
                .filter(effect -> !clearance.isCleared(effect, "estimate"))
                .map(effect -> effect.number("headline.adjustedP"))
                .filter(p -> p > 0 && p < 1)
                .collect(Collectors.toSet());
        for (JsonObject headline : parts(effects, "headline")) {
            double p = headline.number("adjustedP");
            if (secret.contains(p)) {
                headline.put("adjustedP", p > alpha ? 1 : p > 0.001 ? alpha : Math.min(alpha, 0.001))
                        .put("masked", true);
            }
        }
    }

    /** Clears a statistic unless it has a few sets, or a few more or fewer than one that it could be subtracted from. */
    private void subset(JsonObject statistic, List<Double> publishedSizes) {
        double sets = statistic.number("sets");
        if (!clearance.isSmall(sets)
                && publishedSizes.stream().noneMatch(other -> clearance.isSmall(Math.abs(other - sets)))) {
            publishedSizes.add(sets);
            clearance.clearStatistics(statistic);
        }
    }

    /** All effects share the covariates with the design. Means stay masked, as they would count the rare values. */
    private void balanceInGroups(List<JsonObject> effects) {
        Populations populations = new Populations(clearance.minCell());
        BitSet all = new BitSet();
        all.set(0, (int) results.number("design.sets"));
        populations.admit(List.of(all));
        List<JsonObject> groups = parts(effects, "subgroups.groups");
        groups.addAll(parts(parts(effects, "discovery"), "groups"));
        groups.removeIf(group -> !clearance.isCleared(group, "estimate"));
        Set<List<String>> comparable = results.children("design.balance").stream()
                .filter(row -> clearance.isCleared(row.child("after"), "difference"))
                .map(BalanceMask::name)
                .collect(Collectors.toSet());
        for (JsonObject row : parts(admit(populations, groups), "balance")) {
            if (comparable.contains(BalanceMask.name(row))) {
                clearance.clear(row, "after.difference afterPooled.difference");
            }
        }
    }

    /** Those of the results that the populations can take, offered largest first. */
    private List<JsonObject> admit(Populations populations, List<JsonObject> candidates) {
        populations.admit(candidates.stream()
                .map(membership::of)
                .filter(Objects::nonNull)
                .sorted(Comparator.comparingInt(BitSet::cardinality).reversed())
                .toList());
        return candidates.stream()
                .filter(result -> populations.isAdmitted(membership.of(result)))
                .toList();
    }

    private static List<JsonObject> parts(List<JsonObject> wholes, String key) {
        List<JsonObject> parts = new ArrayList<>();
        wholes.forEach(whole -> parts.addAll(whole.objects(key)));
        return parts;
    }
}
