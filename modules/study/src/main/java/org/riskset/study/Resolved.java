package org.riskset.study;

import static org.riskset.study.Values.word;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.riskset.design.MatchSettings;
import org.riskset.design.Span;
import org.riskset.design.Tolerance;
import org.riskset.spi.Covariate;

/** A study as the maps, lists, texts and numbers of a file that states every default. */
final class Resolved {
    private final Map<String, Object> keys = new LinkedHashMap<>();

    private Resolved() {}

    static Map<String, Object> of(Study study) {
        Resolved file = new Resolved().put("title", study.title());
        Data data = study.data();
        MatchedData matched = study.matched();
        DiscoveryPlan discovery = study.discovery();
        if (data != null) {
            file.put("data", data(data)).put("match", match(study.match()));
        } else if (matched != null) {
            Resolved table = table(matched.source()).put("set", matched.set()).put("exposed", matched.exposed());
            file.put("matched", table.keys);
        }
        Resolved windows = new Resolved();
        study.windows()
                .forEach(window -> windows.put(
                        window.name(), Shape.map("before", ends(window.before()), "after", ends(window.after()))));
        return file.put(
                        "outcomes",
                        study.outcomes().stream().map(Resolved::outcome).toList())
                .put("windows", windows.keys)
                .put("inference", inference(study.inference()))
                .put(
                        "subgroups",
                        study.subgroups().equals(SubgroupPlan.DEFAULT) && discovery == null
                                ? null
                                : subgroups(study.subgroups()))
                .put("discovery", discovery == null ? null : discovery(discovery))
                .put("report", study.minCell() == 0 ? null : Shape.map("minCell", study.minCell()))
                .put("seed", study.seed())
                .keys;
    }

    private Resolved put(String key, @Nullable Object value) {
        if (value != null && !value.equals(List.of()) && !value.equals(Map.of())) {
            keys.put(key, value);
        }
        return this;
    }

    private static Map<String, Object> data(Data data) {
        Exposure exposure = data.exposure();
        Resolved coding = new Resolved()
                .put(word(exposure.coding()), exposure.column())
                .put("never", exposure.never())
                .put("between", word(exposure.between()))
                .put("viaGroup", exposure.viaGroup());
        return table(data.source())
                .put("unit", data.unit())
                .put("time", data.time())
                .put("period", data.period().matches("[a-z]+") ? data.period() : new BigDecimal(data.period()))
                .put("dateFormat", data.dateFormat())
                .put("exposure", coding.keys)
                .put(
                        "join",
                        data.joins().stream()
                                .map(join -> table(join.source()).put("by", join.by()).keys)
                                .toList())
                .keys;
    }

    private static Resolved table(Source source) {
        return new Resolved()
                .put("path", relative(source.path()))
                .put("decimal", word(source.decimal()))
                .put("sheet", source.sheet());
    }

    /** An absolute path would tell readers about the machine, and make equal results differ. */
    private static String relative(String path) {
        return path.matches("(?s)([/\\\\~]|[a-zA-Z]\\w*:[/\\\\]).*")
                ? path.replaceFirst("[/\\\\]+$", "").replaceFirst("(?s).*[/\\\\]", "")
                : path;
    }

    private static Map<String, Object> match(MatchPlan match) {
        MatchSettings settings = match.settings();
        String from = match.from();
        return new Resolved()
                .put("from", from == null ? null : relative(from))
                .put("using", method(match.using()))
                .put("exact", settings.exact())
                .put("balance", tolerances(settings.balance()))
                .put("caliper", tolerances(settings.caliper()))
                .put("maxControls", settings.maxControls())
                .put("minControls", settings.minControls())
                .put("controls", word(settings.controls()))
                .put("observed", word(settings.observed()))
                .put("lag", settings.lag())
                .keys;
    }

    private static Map<String, Object> tolerances(List<Tolerance> tolerances) {
        Resolved columns = new Resolved();
        tolerances.forEach(bound -> columns.put(
                bound.column(), bound.inSd() ? Covariate.plain(bound.amount()) + "sd" : number(bound.amount())));
        return columns.keys;
    }

    private static Map<String, Object> outcome(OutcomePlan outcome) {
        Resolved where = new Resolved();
        outcome.where().forEach((column, values) -> where.put(column, values.size() == 1 ? values.get(0) : values));
        return new Resolved()
                .put("column", outcome.column())
                .put("name", outcome.name().equals(outcome.column()) ? null : outcome.name())
                .put("label", outcome.label())
                .put("unit", outcome.unit())
                .put("where", where.keys)
                .keys;
    }

    private static List<Integer> ends(Span span) {
        return List.of(span.from(), span.to());
    }

    private static Map<String, Object> inference(InferencePlan inference) {
        Method crossCheck = inference.crossCheck();
        return new Resolved()
                .put("statistic", method(inference.statistic()))
                .put("sensitivity", method(inference.sensitivity()))
                .put("crossCheck", crossCheck == null ? Grammar.NO_CROSS_CHECK : method(crossCheck))
                .put("alternative", word(inference.alternative()))
                .put("alpha", number(inference.alpha()))
                .put("gammas", inference.gammas().stream().map(Resolved::number).toList())
                .keys;
    }

    private static Map<String, Object> subgroups(SubgroupPlan subgroups) {
        return new Resolved()
                .put("using", method(subgroups.using()))
                .put(
                        "by",
                        subgroups.by().stream()
                                .map(by -> Shape.map("column", by.column(), "at", word(by.at())))
                                .toList())
                .put("against", word(subgroups.against()))
                .put("nuisance", word(subgroups.nuisance()))
                .keys;
    }

    private static Map<String, Object> discovery(DiscoveryPlan discovery) {
        return new Resolved()
                .put("using", method(discovery.using()))
                .put("covariates", discovery.covariates())
                .put("trainFraction", number(discovery.trainFraction()))
                .put("within", discovery.within())
                .keys;
    }

    private static Object method(Method method) {
        return method.options().isEmpty()
                ? method.name()
                : Shape.map("name", method.name(), "options", method.options());
    }

    private static BigDecimal number(double number) {
        return new BigDecimal(Covariate.plain(number));
    }
}
