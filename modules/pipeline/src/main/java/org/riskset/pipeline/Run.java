package org.riskset.pipeline;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Design;
import org.riskset.inference.SetDifferences;
import org.riskset.report.Report;
import org.riskset.report.Results;
import org.riskset.report.VariantResults;

/** A finished job. Nothing has been written yet. */
public final class Run {
    private final Results results;
    private final List<SetDifferences> differences;
    private final @Nullable Design design;
    private final List<Path> inputs;
    private final List<VariantResults> outcomes = new ArrayList<>();
    private final Map<String, Run> variants = new LinkedHashMap<>();
    private final Map<String, String> failures = new LinkedHashMap<>();
    private volatile @Nullable Report report;

    Run(Results results, List<SetDifferences> differences, @Nullable Design design, List<Path> inputs) {
        this.results = results;
        this.differences = List.copyOf(differences);
        this.design = design;
        this.inputs = List.copyOf(inputs);
    }

    /** The same with its variants, of which each has a run or a failure. */
    Run withVariants(List<String> names, Map<String, Run> runs, Map<String, String> failed) {
        Run all = new Run(
                results,
                differences,
                design,
                Stream.concat(inputs.stream(), runs.values().stream().flatMap(run -> run.inputs.stream()))
                        .distinct()
                        .toList());
        for (String name : names) {
            Run run = runs.get(name);
            if (run == null) {
                String failure = failed.getOrDefault(name, "");
                all.failures.put(name, failure);
                all.outcomes.add(VariantResults.failed(name, failure));
            } else {
                all.variants.put(name, run);
                all.outcomes.add(VariantResults.of(name, run.results, run.differences, run.design));
            }
        }
        return all;
    }

    /** The run of each variant that finished, by name. Each one's report is masked without regard to the others. */
    public Map<String, Run> variants() {
        return Collections.unmodifiableMap(variants);
    }

    /** Why each of the other variants failed. Like any error, a reason is not masked and may name a unit. */
    public Map<String, String> failedVariants() {
        return Collections.unmodifiableMap(failures);
    }

    /** The aggregates, with no count masked. */
    public Results results() {
        return results;
    }

    /** The sets and the unmatched units, by id; empty for data matched elsewhere. */
    public Optional<Design> design() {
        return Optional.ofNullable(design);
    }

    /** The results as they may be shown. */
    public Report report() {
        Report made = report;
        if (made == null) {
            made = Report.of(results, differences, design, outcomes);
            report = made;
        }
        return made;
    }

    /** Writes every output, whole or not at all and never over an input. Gives the files' paths from the folder. */
    public List<String> write(Path folder) throws IOException {
        return report().write(folder, design, inputs);
    }
}
