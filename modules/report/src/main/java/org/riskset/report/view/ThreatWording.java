package org.riskset.report.view;

import java.util.List;
import java.util.stream.Stream;
import org.riskset.inference.result.StoredWording;
import org.riskset.inference.stress.BuiltInStress;
import org.riskset.inference.stress.LaterExposureStress;
import org.riskset.inference.stress.RetentionStress;
import org.riskset.report.json.JsonObject;

/** How a stress test is explained. A built-in test has its own words, and a third party's are stored with its results. */
public record ThreatWording(String name, StoredWording words) {
    public static final ThreatWording LATER_EXPOSURE = builtIn(LaterExposureStress.FACTORY.name());
    public static final ThreatWording TREND = builtIn("trend");
    public static final ThreatWording BASELINE = builtIn("baseline");
    public static final ThreatWording NEGATIVE_CONTROL = builtIn("negative-control");
    public static final ThreatWording RETENTION = builtIn(RetentionStress.FACTORY.name());

    /** That of a test which was run or skipped. One from a later release is known only by its name. */
    public static ThreatWording of(JsonObject test) {
        String name = test.text("test");
        if (BuiltInStress.wording(name).isPresent()) {
            return builtIn(name);
        }
        JsonObject stored = test.child("wording");
        return new ThreatWording(
                name,
                test.has("wording")
                        ? new StoredWording(
                                stored.text("title"),
                                stored.text("seen"),
                                stored.text("supposing"),
                                stored.text("remedy"),
                                stored.text("clause"),
                                stored.texts("references"))
                        : new StoredWording(name, "", "Under that test", "", "under the test " + name, List.of()));
    }

    /** Those of the built-in tests, and then of any others that the effects name. */
    public static List<ThreatWording> all(List<JsonObject> effects) {
        return Stream.concat(
                        BuiltInStress.METHODS.stream().map(test -> builtIn(test.name())),
                        effects.stream()
                                .flatMap(effect -> Stream.concat(
                                        effect.children("stress").stream(), effect.children("stressSkipped").stream()))
                                .map(ThreatWording::of))
                .distinct()
                .toList();
    }

    public static String titleOf(JsonObject test) {
        return of(test).title();
    }

    public boolean names(JsonObject test) {
        return name.equals(test.text("test"));
    }

    public String title() {
        return words.title();
    }

    public String seen(String columns) {
        return words.seen().replace("{columns}", columns);
    }

    public String remedy(String columns) {
        return words.remedy().replace("{columns}", columns);
    }

    private static ThreatWording builtIn(String name) {
        return new ThreatWording(
                name, StoredWording.of(BuiltInStress.wording(name).orElseThrow()));
    }
}
