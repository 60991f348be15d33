package org.riskset.inference.stress;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Sample;
import org.riskset.inference.cautious.SharedClusters;
import org.riskset.inference.regression.Regressors;
import org.riskset.inference.response.SampleLayout;
import org.riskset.spi.DesignVariant;
import org.riskset.spi.Named;
import org.riskset.spi.StressMethod;

/** A second design that was formed, linked to the main one by exposed unit and by cluster. It may be shared between threads. */
public final class LinkedDesign {
    private final Sample main;
    private final SampleLayout layout;
    private final SharedClusters clusters;
    private @Nullable List<SharedClusters> common;

    /** For each of its sets, the main design's set of the same unit and onset, or −1. */
    private final int[] mainSet;

    private final Regressors regressors;

    private LinkedDesign(Sample main, Sample second, List<String> adjust) {
        regressors = new Regressors(second, adjust, List.of());
        this.main = main;
        layout = new SampleLayout(second);
        clusters = SharedClusters.of(second);
        Map<List<Object>, Integer> byKey = new HashMap<>();
        for (int set = 0; set < main.sets(); set++) {
            byKey.put(List.of(main.key(set), main.onset(set)), set);
        }
        mainSet = IntStream.range(0, second.sets())
                .map(set -> byKey.getOrDefault(List.of(second.key(set), second.onset(set)), -1))
                .toArray();
    }

    /** Those of the designs that some tests ask for which were formed. */
    public static Map<DesignVariant, LinkedDesign> all(
            Sample main, List<Named<StressMethod>> tests, List<String> adjust) {
        Map<DesignVariant, LinkedDesign> formed = new HashMap<>();
        for (DesignVariant variant : variants(tests)) {
            main.secondDesign(variant)
                    .sample()
                    .ifPresent(second -> formed.put(variant, new LinkedDesign(main, second, adjust)));
        }
        return formed;
    }

    /** The designs that some tests ask for. */
    public static List<DesignVariant> variants(List<Named<StressMethod>> tests) {
        return tests.stream()
                .flatMap(test -> test.call(StressMethod::design).stream())
                .distinct()
                .toList();
    }

    Regressors regressors() {
        return regressors;
    }

    SampleLayout layout() {
        return layout;
    }

    SharedClusters clusters() {
        return clusters;
    }

    /** The clusters of the main design and then of this one, numbered alike. */
    synchronized List<SharedClusters> commonClusters() {
        if (common == null) {
            common = SharedClusters.across(main, layout.sample());
        }
        return common;
    }

    int mainSet(int set) {
        return mainSet[set];
    }
}
