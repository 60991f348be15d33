package org.riskset.engine;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.riskset.design.DesignSummary;
import org.riskset.design.Matched;
import org.riskset.design.Matching;
import org.riskset.design.SavedDesign;
import org.riskset.engine.Warehouse.Kind;
import org.riskset.spi.Covariate;
import org.riskset.spi.InputException;
import org.riskset.spi.Matcher;
import org.riskset.spi.Named;
import org.riskset.spi.Progress;
import org.riskset.study.Data;
import org.riskset.study.MatchedData;
import org.riskset.study.Origin;
import org.riskset.study.Study;

/** Takes one study from its tables to its matched sets. An engine does one job, and then tells how it read the data. */
public final class Engine {
    private final Sql sql;
    private final Study study;
    private final Named<Matcher> matcher;
    private final Progress progress;
    private final Notes notes = new Notes();
    private final Tables tables;
    private final Wants wants;

    /** Sets up a job. The caller closes the warehouse, and may do so as soon as the job is done. */
    public Engine(Warehouse warehouse, Study study, Named<Matcher> matcher, Progress progress) {
        this.sql = new Sql(warehouse);
        this.study = study;
        this.matcher = matcher;
        this.progress = progress;
        tables = new Tables(sql, notes);
        wants = new Wants(tables, study.origin());
    }

    /** The design alone, reading no outcome. */
    public Matched design() {
        return match(load(false));
    }

    /** The design, with all that inference reads. */
    public Matched sample() {
        return match(load(true));
    }

    /** Checks the data and counts what is in them, without forming sets. */
    public void check() {
        SavedDesign saved = load(true);
        Data data = study.data();
        if (data == null || saved != null) {
            match(saved);
        } else {
            screen(data);
        }
        Set<String> names = new LinkedHashSet<>(wants.baseline);
        names.addAll(wants.outcomes);
        names.forEach(name -> notes.fact("column " + name, Profiles.of(sql, tables, tables.column(name), notes)));
    }

    private void screen(Data data) {
        Matching matching = matching();
        SqlPanel panel = panel(data, matching);
        long eligible = panel.exposedCount();
        List<DesignSummary.Attrition> losses;
        try {
            losses = matching.screen(panel);
        } catch (InputException noSet) {
            throw notes.addWarningsTo(noSet);
        }
        for (DesignSummary.Attrition lost : losses) {
            notes.fact(lost.reason().code(), Sql.grouped(lost.units()) + " exposed units cannot be matched");
            eligible -= lost.units();
        }
        notes.fact("eligible", Sql.grouped(eligible) + " exposed units can be matched, if controls are found");
        if (eligible == 0) {
            notes.warn("nobody-eligible", "No exposed unit can be matched, so a run will form no set.");
        }
    }

    /** How the data were understood. */
    public Reading reading() {
        return notes.reading();
    }

    private @Nullable SavedDesign load(boolean outcomes) {
        progress.step("reading the data", 0, 0);
        Data data = study.data();
        Origin origin = study.origin();
        if (data == null) {
            MatchedData layout = Objects.requireNonNull(study.matched());
            tables.open(layout.source(), "matched.path");
            tables.want(layout.set(), Kind.TEXT, origin.where("matched.set"));
            tables.want(layout.exposed(), Kind.TEXT, origin.where("matched.exposed"));
        } else {
            open(data, origin);
        }
        wants.design(study);
        String from = study.match().from();
        SavedDesign saved = from == null ? null : SavedFile.read(sql, from, origin, tables::has, notes);
        if (saved != null) {
            saved.baseline().stream().map(Covariate::name).forEach(name -> wants.describe(name, "match.from"));
        }
        if (outcomes) {
            wants.analysis(study);
        }
        tables.load();
        return saved;
    }

    private void open(Data data, Origin origin) {
        tables.open(data.source(), "data.path");
        tables.want(data.unit(), Kind.TEXT, origin.where("data.unit"));
        tables.want(data.time(), Kind.TEXT, origin.where("data.time"));
        for (int table = 1; table <= data.joins().size(); table++) {
            Data.Join join = data.joins().get(table - 1);
            tables.open(join.source(), "data.join");
            for (String name : join.by()) {
                tables.want(name, Kind.TEXT, origin.where("data.join", name), table);
                tables.wantKey(table, name, origin.where("data.join", name));
            }
        }
        tables.want(
                data.exposure().column(),
                Kind.TEXT,
                origin.where(data.exposure().key()));
        String group = data.exposure().viaGroup();
        if (group != null) {
            tables.want(group, Kind.TEXT, origin.where("data.exposure.viaGroup"));
        }
    }

    private Matched match(@Nullable SavedDesign saved) {
        Data data = study.data();
        if (data == null) {
            return MatchedFile.read(sql, tables, wants, Objects.requireNonNull(study.matched()), notes);
        }
        Matching matching = matching();
        SqlPanel panel = panel(data, matching);
        if (saved == null) {
            try {
                return matching.match(panel, progress);
            } catch (InputException noSet) {
                throw notes.addWarningsTo(noSet);
            }
        }
        if (study.match().settings().columns().isEmpty() && !saved.baseline().isEmpty()) {
            notes.warn(
                    "saved-design-without-settings",
                    "The study gives match.from but not the exact and balance settings"
                            + " behind it. The sets are as saved; but one that loses a control to a blank outcome cannot be checked"
                            + " against its tolerances. Keep those settings beside match.from.");
        }
        return matching.restore(panel, saved);
    }

    private Matching matching() {
        return new Matching(study.match().settings(), study.windows(), matcher, study.seed());
    }

    private SqlPanel panel(Data data, Matching matching) {
        progress.step("checking the panel", 0, 0);
        return new SqlPanel(sql, tables, wants, data, matching, notes);
    }
}
