package org.riskset.pipeline;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.riskset.design.Matched;
import org.riskset.engine.Engine;
import org.riskset.engine.Reading;
import org.riskset.engine.Warehouse;
import org.riskset.inference.Analysis;
import org.riskset.inference.Findings;
import org.riskset.inference.Outcome;
import org.riskset.report.Provenance;
import org.riskset.report.Results;
import org.riskset.spi.InputException;
import org.riskset.spi.Matcher;
import org.riskset.spi.Named;
import org.riskset.spi.Progress;
import org.riskset.study.Study;
import org.riskset.study.StudyFile;

/** The stages of one job, in order. */
final class Stages {
    record Sets(Matched matched, Reading reading) {}

    private final Study study;
    private final Wiring wiring;
    private final Progress progress;

    Stages(Study study, Wiring wiring, Progress progress) {
        this.study = study;
        this.wiring = wiring;
        this.progress = progress;
    }

    static String version() {
        try (InputStream in = Objects.requireNonNull(Stages.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    Run run() {
        Analysis analysis = analysis();
        return analyse(withEngine(engine -> sets(engine, analysis)), analysis);
    }

    Study study() {
        return study;
    }

    Analysis analysis() {
        if (study.outcomes().isEmpty()) {
            throw new InputException(study.origin().where("outcomes") + ": name at least one column.");
        }
        return wiring.analysis();
    }

    Engine alongside(Engine first) {
        return first.alongside(study, wiring.matcher());
    }

    static Sets sets(Engine engine, Analysis analysis) {
        return new Sets(engine.sample(analysis.variants()), engine.reading());
    }

    Run analyse(Sets sets, Analysis analysis) {
        try {
            return finish(sets, analysis.run(sets.matched().sample(), outcomes(), study.windows(), progress));
        } catch (InputException refused) {
            List<String> placed =
                    refused.problems().stream().map(this::withLine).toList();
            throw placed.equals(refused.problems()) ? refused : new InputException(placed);
        }
    }

    /** Inference knows a key's name, but not where the study has it. */
    private String withLine(String problem) {
        String key = problem.substring(0, Math.max(0, problem.indexOf(": ")));
        return key.matches("[a-z]+\\.[a-z]+") && study.origin().states(key)
                ? study.origin().where(key) + problem.substring(key.length())
                : problem;
    }

    Run match() {
        return finish(
                withEngine(engine -> new Sets(engine.design(), engine.reading())), new Findings(List.of(), List.of()));
    }

    Reading check() {
        Analysis unused = wiring.analysis();
        return withEngine(engine -> {
            engine.check();
            return engine.reading();
        });
    }

    /** Checks its methods, and the columns that it names, without reading a row. */
    void checkNames() {
        Analysis unused = wiring.analysis();
        withEngine(engine -> engine.canShareWith(study));
    }

    long writePanel(Path file, boolean everyone) {
        return withEngine(engine -> engine.writePanel(file, everyone));
    }

    /** The warehouse gives its memory back before inference starts. */
    <T> T withEngine(Function<Engine, T> job) {
        Named<Matcher> matcher = wiring.matcher();
        try (Warehouse warehouse = wiring.warehouse()) {
            return job.apply(new Engine(warehouse, study, matcher, progress));
        }
    }

    private List<Outcome> outcomes() {
        return study.outcomes().stream()
                .map(plan -> new Outcome(
                        plan.name(),
                        plan.column(),
                        plan.label(),
                        plan.unit(),
                        plan.where(),
                        plan.scale(),
                        plan.percent()))
                .toList();
    }

    private Run finish(Sets sets, Findings findings) {
        Reading reading = sets.reading();
        Provenance provenance = new Provenance(
                version(),
                StudyFile.json(study),
                reading.inputs().stream()
                        .map(input -> new Provenance.Input(input.path(), input.rows()))
                        .toList(),
                reading.period(),
                wiring.used(!findings.effects().isEmpty()));
        Results results = new Results(
                provenance,
                sets.matched().design().summary(),
                findings.effects(),
                Stream.of(reading.warnings(), sets.matched().design().warnings(), findings.warnings())
                        .flatMap(List::stream)
                        .toList());
        List<Path> read = new ArrayList<>(study.origin().file().stream().toList());
        reading.inputs().forEach(input -> read.addAll(input.files()));
        return new Run(
                results,
                findings.setDifferences(),
                study.data() == null ? null : sets.matched().design(),
                read);
    }
}
