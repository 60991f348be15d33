package org.riskset.pipeline;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.riskset.engine.Engine;
import org.riskset.engine.Reading;
import org.riskset.pipeline.Stages.Sets;
import org.riskset.spi.InputException;
import org.riskset.spi.PluginException;
import org.riskset.study.Study;

/** A study and its variants. Those that can share its data do, and each of the others reads its own. */
final class VariantJob {
    private final Stages main;
    private final Map<String, Stages> variants = new LinkedHashMap<>();
    private final Map<String, String> failures = new HashMap<>();

    VariantJob(Stages main, Function<Study, Stages> stagesOf) {
        this.main = main;
        main.study().variants().forEach((name, study) -> variants.put(name, stagesOf.apply(study)));
    }

    Run run() {
        if (variants.isEmpty()) {
            return main.run();
        }
        // A method that is misnamed should stop the run before any data are read.
        var unused = main.analysis();
        Map<Stages, Sets> formed = main.withEngine(this::formTogether);
        Run run = finish(main, formed);
        Map<String, Run> runs = new LinkedHashMap<>();
        variants.forEach((name, stages) -> attempt(name, () -> runs.put(name, finish(stages, formed))));
        return run.withVariants(List.copyOf(variants.keySet()), runs, failures);
    }

    /** Checks the study's data, and the methods and columns that each variant names. */
    Reading check() {
        Reading reading = main.check();
        variants.forEach((name, stages) -> attempt(name, stages::checkNames));
        List<String> problems = new ArrayList<>();
        variants.keySet().stream()
                .filter(failures::containsKey)
                .forEach(name -> problems.add(failures.get(name) + " (In the variant \"" + name + "\".)"));
        if (!problems.isEmpty()) {
            throw new InputException(problems);
        }
        return reading;
    }

    private Map<Stages, Sets> formTogether(Engine first) {
        Map<String, Engine> engines = new HashMap<>();
        variants.forEach((name, stages) -> attempt(name, () -> {
            if (first.canShareWith(stages.study())) {
                engines.put(name, stages.alongside(first));
            }
        }));
        Map<Stages, Sets> formed = new HashMap<>();
        try {
            formed.put(main, Stages.sets(first, main.analysis()));
        } catch (InputException refused) {
            if (engines.isEmpty()) {
                throw refused;
            }
            // A column that only a variant reads may be to blame, so each goes on alone.
            return formed;
        }
        variants.forEach((name, stages) -> {
            Engine engine = engines.get(name);
            if (engine != null) {
                attempt(name, () -> formed.put(stages, Stages.sets(engine, stages.analysis())));
            }
        });
        return formed;
    }

    private static Run finish(Stages stages, Map<Stages, Sets> formed) {
        Sets sets = formed.remove(stages);
        return sets == null ? stages.run() : stages.analyse(sets, stages.analysis());
    }

    /** Takes a variant's next step, unless it has failed already. */
    private void attempt(String name, Runnable step) {
        try {
            if (!failures.containsKey(name)) {
                step.run();
            }
        } catch (InputException | PluginException failure) {
            failures.put(name, String.valueOf(failure.getMessage()));
        }
    }
}
