package org.riskset.report.mask;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.riskset.report.json.JsonObject;
import org.riskset.report.json.JsonText;
import org.riskset.spi.InputException;

/** A message does not say which of its words come from the data, so it keeps no number and quotes only the study. */
public final class WarningMask {
    private static final String MASKED = "[masked]";

    /** A number other than 0, on its own: not part of a date or a name. */
    private static final Pattern NUMBER = Pattern.compile(
            "(?<![\\p{L}\\d_=/]|[\\p{L}\\d]-|\\d[.,])(?!0(?![\\d.,]*\\d))\\d++(,\\d{3})*+(\\.\\d++)?+([eE][-+]?\\d++)?+(?![\\p{L}\\d_/-])");

    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*\"");

    /** A warning about groups ends with their labels, which would tell the smallest from the rest. */
    private static final Pattern GROUPS = Pattern.compile("(?s)(?<=\\.) \\(.*\\)$");

    private WarningMask() {}

    /**
     * Masks the refusal of a design without a set, which counts the exposed by their fates and repeats the warnings. Any
     * other failure is about a mistake that its reader has to find in the data, and stays as it is.
     */
    public static InputException ofRefusal(InputException failure, String study) {
        if (failure.problems().stream().noneMatch(problem -> problem.startsWith("No matched set was formed"))) {
            return failure;
        }
        String lowerCase = study.toLowerCase(Locale.ROOT);
        return new InputException(failure.problems().stream()
                .map(problem -> problem.lines()
                        .map(line -> line.startsWith("Most to blame") ? line : withoutData(line, lowerCase))
                        .collect(Collectors.joining("\n")))
                .toList());
    }

    private static String withoutData(String message, String study) {
        String unquoted = QUOTED.matcher(message)
                .replaceAll(quote -> study.contains(quote.group().toLowerCase(Locale.ROOT)) ? "$0" : MASKED);
        return NUMBER.matcher(unquoted).replaceAll(MASKED);
    }

    static void apply(JsonObject results, Set<String> rareNames, Clearance clearance) {
        Set<String> aboutFew = new HashSet<>();
        List<JsonObject> owners = results.children("effects");
        for (JsonObject effect : owners) {
            if (clearance.isSmall(effect.number("sets"))) {
                effect.children("warnings").forEach(warning -> aboutFew.add(warning.text("message")));
            }
        }
        String study = JsonText.write(results.child("provenance.study")).toLowerCase(Locale.ROOT);
        owners.add(results);
        for (JsonObject owner : owners) {
            Map<String, JsonObject> kept = new LinkedHashMap<>();
            for (JsonObject warning : owner.children("warnings")) {
                String message = warning.text("message");
                String unlisted = GROUPS.matcher(message).replaceFirst("");
                if (aboutFew.contains(message)
                        || warning.text("code").equals("group-untested")
                        || rareNames.stream().anyMatch(unlisted::contains)) {
                    continue;
                }
                String masked = withoutData(unlisted, study);
                kept.putIfAbsent(
                        warning.text("code") + masked,
                        masked.equals(message)
                                ? warning
                                : warning.put("message", masked).put("masked", true));
            }
            owner.put("warnings", new ArrayList<>(kept.values()));
        }
    }
}
