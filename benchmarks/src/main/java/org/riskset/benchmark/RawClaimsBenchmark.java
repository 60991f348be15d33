package org.riskset.benchmark;

import static org.riskset.benchmark.CommandLines.java;
import static org.riskset.benchmark.CommandLines.riskset;
import static org.riskset.benchmark.Printout.line;
import static org.riskset.benchmark.Printout.ratio;
import static org.riskset.benchmark.Printout.stages;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The full study of raw synthetic claims, at the size of the paper's and at a tenth of it. */
final class RawClaimsBenchmark {
    private static final int ROUNDS = 3;

    /** A diagnosis and the spending of the year before, and two criteria. */
    private static final List<String> PROTOCOL = List.of(
            "columns.prior_psychiatric={max: psychiatric_diagnosis, over: [-12, -1]}",
            "columns.psychiatric_history={is: {prior_psychiatric: {above: 0}}}",
            "columns.prior_spending={mean: spending, over: [-12, -1]}",
            "columns.earlier_substance_use={max: substance_use_diagnosis, over: [ever, -1]}",
            "match.exact=[sex, plan, drug_coverage, area, payer, psychiatric_history]",
            "match.balance.prior_spending=0.2sd",
            "eligible={Aged 18 to 64: {age: {atLeast: 18, below: 65}}, No substance use: {earlier_substance_use: 0}}");

    private static final List<String> WASHOUT = List.of("data.exposure.washout=12");

    /** Five that change only the inference. */
    private static final List<String> VARIANTS = List.of("""
            variants={Adjusted: {inference.adjust: [age, risk_score]}, Huber: {inference.statistic: huber},
              Censored: {inference.laterExposed: censor}, Strict: {inference.alpha: 0.01}, By area: {inference.cluster: area}}
            """);

    private final Path folder;

    RawClaimsBenchmark(Path folder) {
        this.folder = folder;
    }

    /** A tenth of the paper's size, in turns with the floor. */
    void tenth() throws IOException, InterruptedException {
        Path claims = claims(1);
        List<Timing> floors = new ArrayList<>();
        List<Timing> ours = new ArrayList<>();
        for (int round = 0; round < ROUNDS; round++) {
            floors.add(floor(claims));
            ours.add(study(claims, "4g", List.of()));
        }
        line("floor", Timing.median(floors), "");
        line("riskset", Timing.median(ours), ratio(Timing.median(ours), Timing.median(floors)) + " the floor");
        stages(Timing.median(ours));
    }

    /** What a protocol, a washout and variants add to the plain study of a tenth. */
    void protocol() throws IOException, InterruptedException {
        Path claims = claims(1);
        List<List<String>> studies = List.of(List.of(), PROTOCOL, WASHOUT, VARIANTS);
        List<String> names = List.of("plain", "protocol", "washout", "five variants");
        List<List<Timing>> timings = Stream.<List<Timing>>generate(ArrayList::new)
                .limit(studies.size())
                .toList();
        for (int round = 0; round < ROUNDS; round++) {
            for (int study = 0; study < studies.size(); study++) {
                timings.get(study).add(study(claims, "4g", studies.get(study)));
            }
        }
        for (int study = 0; study < studies.size(); study++) {
            report(
                    names.get(study),
                    Timing.median(timings.get(study)),
                    Timing.median(timings.get(0)),
                    "the plain study");
        }
    }

    /** The protocol at the paper's size, once, beside its tenth. */
    void whole() throws IOException, InterruptedException {
        Path claims = claims(10);
        Timing tenth = study(claims(1), "4g", PROTOCOL);
        line("a tenth", tenth, "");
        report("protocol", study(claims, "12g", PROTOCOL), tenth, "the tenth");
    }

    private static void report(String what, Timing timing, Timing other, String otherName) {
        line(
                what,
                timing,
                ratio(timing, other) + " " + otherName + "; " + Math.round(timing.scratchMegabytes())
                        + " MB of scratch files");
        stages(timing);
    }

    private Path claims(int tenths) throws IOException, InterruptedException {
        Path claims = folder.resolve("raw-claims-" + tenths);
        if (!Files.exists(claims.resolve("study.yaml"))) {
            line(
                    "simulation",
                    Timing.of(riskset(
                            "simulate",
                            "claims",
                            "--raw",
                            "--years=14",
                            "--people=" + tenths * 4_000_000,
                            "--claims=" + tenths * 100_000_000,
                            "--exposed=" + tenths * 1_500,
                            "--out",
                            claims)),
                    "");
        }
        return claims;
    }

    private static Timing floor(Path claims) throws IOException, InterruptedException {
        return Timing.of(java(RawClaimsFloor.class.getName(), claims));
    }

    private Timing study(Path claims, String memory, List<String> settings) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(riskset(
                "run",
                claims.resolve("study.yaml"),
                "--out",
                folder.resolve("results"),
                "--debug",
                "--memory",
                memory));
        settings.forEach(setting -> command.add("--set=" + setting));
        return Timing.of(command);
    }
}
