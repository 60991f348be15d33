package org.riskset.engine.column;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.riskset.design.MatchSettings;
import org.riskset.design.eligibility.Episodes;
import org.riskset.design.eligibility.Weighting;
import org.riskset.design.matching.RiskSetMatching;
import org.riskset.engine.table.ColumnNeed;
import org.riskset.study.Data;
import org.riskset.study.DiscoveryPlan;
import org.riskset.study.OutcomePlan;
import org.riskset.study.Study;
import org.riskset.study.SubgroupPlan;

/** The columns that a study reads about its units, by when they are read. */
public final class RequiredColumns {
    private final Set<String> described = new LinkedHashSet<>();
    private final Set<String> baseline = new LinkedHashSet<>();
    private final Set<String> atExposure = new LinkedHashSet<>();
    private final Set<String> judged = new LinkedHashSet<>();
    private final Set<String> outcomes = new LinkedHashSet<>();
    private final ColumnCatalog catalog;
    private final Study study;
    private final UnitConditions conditions;

    /** Asks for the columns of the design. */
    public RequiredColumns(ColumnCatalog catalog, Study study) {
        this.catalog = catalog;
        this.study = study;
        conditions = new UnitConditions(catalog, study);
        if (study.data() != null) {
            MatchSettings match = study.match().settings();
            match.exact().forEach(name -> atBaseline(name, ColumnNeed.TEXT, "match.exact"));
            match.balance()
                    .forEach(bound -> atBaseline(
                            bound.column(),
                            RiskSetMatching.allowsCategory(match, bound.column())
                                    ? ColumnNeed.NUMBER_OR_CATEGORY
                                    : ColumnNeed.NUMBER,
                            "match.balance"));
            match.caliper().forEach(bound -> atBaseline(bound.column(), ColumnNeed.NUMBER, "match.caliper"));
            match.describe().forEach(name -> describe(name, "match.describe"));
            Episodes episodes = episodes(study);
            if (episodes != null && episodes.stratifies()) {
                atBaseline(Episodes.PAST, ColumnNeed.NUMBER, "data.exposure.history");
            }
        }
        DiscoveryPlan discovery = study.discovery();
        if (discovery != null) {
            discovery.covariates().forEach(name -> describe(name, "discovery.covariates"));
        }
    }

    /** A study's weights; null if it has none. */
    public static @Nullable Weighting weighting(Study study) {
        String column = study.inference().weights();
        return column == null ? null : new Weighting(column, study.inference().weighsControls());
    }

    /** A study's rule for episodes; null if it has none. */
    public static @Nullable Episodes episodes(Study study) {
        Data data = study.data();
        if (data == null) {
            return null;
        }
        Integer washout = data.exposure().washout();
        Integer periods = washout != null ? washout : data.exposure().history();
        return periods == null ? null : new Episodes(data.exposure().column(), periods, washout != null);
    }

    /** Adds a column to the balance table, unless it is there. */
    public void describe(String name, String key) {
        if (!baseline.contains(name)) {
            described.add(name);
        }
        atBaseline(name, ColumnNeed.ANY, key);
    }

    /** Asks for the weights, which the balance table needs too. */
    public void addWeights() {
        String weights = study.inference().weights();
        if (weights != null) {
            atBaseline(weights, ColumnNeed.NUMBER, "inference.weights");
        }
    }

    /** Asks for the columns that only inference reads. */
    public void addAnalysis() {
        for (OutcomePlan outcome : study.outcomes()) {
            outcomes.add(outcome.column());
            catalog.wantInEveryPeriod(
                    outcome.column(), ColumnNeed.NUMBER, study.origin().where("outcomes", outcome.name()));
            outcome.where().keySet().forEach(name -> atBaseline(name, ColumnNeed.LEVELS, "outcomes"));
        }
        for (SubgroupPlan.By by : study.subgroups().by()) {
            atBaseline(by.column(), by.parts() == 0 ? ColumnNeed.LEVELS : ColumnNeed.NUMBER, "subgroups.by");
            judged.add(by.column());
            if (by.at() == SubgroupPlan.At.EXPOSURE) {
                atExposure.add(by.column());
            }
        }
        DiscoveryPlan discovery = study.discovery();
        if (discovery != null && discovery.within() != null) {
            atBaseline(discovery.within(), ColumnNeed.LEVELS, "discovery.within");
            judged.add(discovery.within());
        }
        if (discovery != null) {
            judged.addAll(discovery.covariates());
        }
        study.inference().adjust().forEach(name -> atBaseline(name, ColumnNeed.ANY, "inference.adjust"));
        if (study.inference().stress()) {
            judged.addAll(described);
            judged.addAll(study.inference().adjust());
        }
        String cluster = study.inference().cluster();
        if (cluster != null) {
            atBaseline(cluster, ColumnNeed.LEVELS, "inference.cluster");
        }
    }

    /** What the study asks of its units. */
    public UnitConditions conditions() {
        return conditions;
    }

    /** Adds what another study's inference reads of the same sets, so that one sample serves both. */
    public void addInferenceOf(RequiredColumns other) {
        baseline.addAll(other.baseline);
        judged.addAll(other.judged);
    }

    /** Outside the match columns, those that the balance table covers. */
    public List<String> described() {
        return List.copyOf(described);
    }

    /** Every column that is read at baseline. */
    public List<String> baseline() {
        return List.copyOf(baseline);
    }

    /** Those that are also read in the period of exposure. */
    public List<String> atExposure() {
        return List.copyOf(atExposure);
    }

    /** Those beside the match columns of which inference asks whether they are steady. */
    public List<String> judged() {
        return List.copyOf(judged);
    }

    /** The outcomes' columns. */
    public List<String> outcomes() {
        return List.copyOf(outcomes);
    }

    private void atBaseline(String name, ColumnNeed need, String key) {
        baseline.add(name);
        catalog.want(name, need, study.origin().where(key, name));
    }
}
