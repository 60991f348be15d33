package org.riskset.engine;

import java.util.LinkedHashSet;
import java.util.Set;
import org.riskset.design.MatchSettings;
import org.riskset.engine.Warehouse.Kind;
import org.riskset.study.DiscoveryPlan;
import org.riskset.study.Origin;
import org.riskset.study.OutcomePlan;
import org.riskset.study.Study;
import org.riskset.study.SubgroupPlan;

/** The columns that a study reads about its units, by when they are read. */
final class Wants {
    /** Outside the match columns, those that the balance table covers. */
    final Set<String> described = new LinkedHashSet<>();

    final Set<String> baseline = new LinkedHashSet<>();
    final Set<String> atExposure = new LinkedHashSet<>();
    final Set<String> outcomes = new LinkedHashSet<>();

    private final Tables tables;
    private final Origin origin;

    Wants(Tables tables, Origin origin) {
        this.tables = tables;
        this.origin = origin;
    }

    void design(Study study) {
        if (study.data() != null) {
            MatchSettings match = study.match().settings();
            match.exact().forEach(name -> atBaseline(name, Kind.TEXT, "match.exact"));
            match.balance().forEach(bound -> atBaseline(bound.column(), Kind.NUMBER, "match.balance"));
            match.caliper().forEach(bound -> atBaseline(bound.column(), Kind.NUMBER, "match.caliper"));
        }
        DiscoveryPlan discovery = study.discovery();
        if (discovery != null) {
            discovery.covariates().forEach(name -> describe(name, "discovery.covariates"));
        }
    }

    void describe(String name, String key) {
        if (!baseline.contains(name)) {
            described.add(name);
        }
        atBaseline(name, Kind.AUTO, key);
    }

    void analysis(Study study) {
        for (OutcomePlan outcome : study.outcomes()) {
            outcomes.add(outcome.column());
            tables.want(outcome.column(), Kind.NUMBER, origin.where("outcomes", outcome.name()));
            outcome.where().keySet().forEach(name -> level(name, "outcomes"));
        }
        for (SubgroupPlan.By by : study.subgroups().by()) {
            level(by.column(), "subgroups.by");
            if (by.at() == SubgroupPlan.At.EXPOSURE) {
                atExposure.add(by.column());
            }
        }
        DiscoveryPlan discovery = study.discovery();
        if (discovery != null && discovery.within() != null) {
            level(discovery.within(), "discovery.within");
        }
    }

    /** A column that the design already reads keeps its kind, so that `match` and `run` give one balance table. */
    private void level(String name, String key) {
        if (!baseline.contains(name)) {
            atBaseline(name, Kind.TEXT, key);
        }
    }

    private void atBaseline(String name, Kind kind, String key) {
        baseline.add(name);
        tables.want(name, kind, origin.where(key, name));
    }
}
