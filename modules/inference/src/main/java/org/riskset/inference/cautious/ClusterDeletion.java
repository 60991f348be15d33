package org.riskset.inference.cautious;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.riskset.inference.response.ClusteredResponses;
import org.riskset.inference.response.SetGaps;
import org.riskset.inference.response.WindowResponses;
import org.riskset.spi.Responses;
import org.riskset.spi.SetSeries;

/** Makes {@link SetTerms}, by working out each set's number again without each cluster of its controls. */
public final class ClusterDeletion {
    private ClusterDeletion() {}

    /** The differences of responses that have nothing filled in, as those at one offset have not. */
    public static SetTerms ofResponses(SharedClusters shared, ClusteredResponses sets, int[] unitInSample) {
        Responses responses = sets.responses();
        ControlClusters controls = new ControlClusters(shared);
        SetTerms terms = newTerms(shared, sets);
        for (int set = 0; set < sets.size(); set++) {
            addSet(terms, responses.difference(set), shared, sets, unitInSample, set, controls);
            addLinksOfMeans(terms, sets, set, controls);
        }
        return terms;
    }

    /** The differences in a window. Only the sets that have blanks and a shared cluster are read again. */
    public static SetTerms ofDifferences(SharedClusters shared, WindowResponses changes, SetGaps gaps) {
        ClusteredResponses sets = changes.sets();
        Responses responses = sets.responses();
        ControlClusters controls = new ControlClusters(shared);
        SetGaps without = gaps.sibling();
        SetTerms terms = newTerms(shared, sets);
        for (int set = 0; set < sets.size(); set++) {
            addSet(terms, responses.difference(set), shared, sets, changes.unitInSample(), set, controls);
            if (controls.count() > 0 && changes.withBlanks().get(set)) {
                // Deleting from filled-in responses would understate the few controls that last.
                changes.read(set, gaps);
                for (int place = 0; place < controls.count(); place++) {
                    delete(gaps, without, controls, place, changes.unitInSample());
                    addLink(terms, sets, set, controls, place, responses.difference(set) - without.difference());
                }
            } else {
                addLinksOfMeans(terms, sets, set, controls);
            }
        }
        return terms;
    }

    /** The terms of any function of a set's gaps. */
    public static SetTerms ofGaps(
            SharedClusters shared, WindowResponses changes, List<SetGaps> gaps, ToDoubleFunction<SetSeries> term) {
        ClusteredResponses sets = changes.sets();
        ControlClusters controls = new ControlClusters(shared);
        SetTerms terms = newTerms(shared, sets);
        if (gaps.isEmpty()) {
            return terms;
        }
        SetGaps without = gaps.get(0).sibling();
        for (int set = 0; set < sets.size(); set++) {
            addSet(terms, term.applyAsDouble(gaps.get(set)), shared, sets, changes.unitInSample(), set, controls);
            for (int place = 0; place < controls.count(); place++) {
                delete(gaps.get(set), without, controls, place, changes.unitInSample());
                addLink(terms, sets, set, controls, place, terms.value(set) - term.applyAsDouble(without));
            }
        }
        return terms;
    }

    private static SetTerms newTerms(SharedClusters shared, ClusteredResponses sets) {
        return new SetTerms(shared.count(), sets.size(), 0);
    }

    /** Adds a set, and leaves its controls sorted by cluster. */
    private static void addSet(
            SetTerms terms,
            double value,
            SharedClusters shared,
            ClusteredResponses sets,
            int[] unitInSample,
            int set,
            ControlClusters controls) {
        int exposed = sets.responses().first(set);
        int size = sets.responses().size(set) - 1;
        controls.sort(exposed + 1, exposed + 1 + size, control -> unitInSample[control]);
        double unlinked = 0;
        for (int control = exposed + 1; control <= exposed + size; control++) {
            if (shared.of(unitInSample[control]) == SharedClusters.ALONE) {
                unlinked += sets.relativeWeight(control) * sets.relativeWeight(control);
            }
        }
        terms.addSet(value, sets.weight(set), shared.of(unitInSample[exposed]), unlinked / size / size);
    }

    private static void addLinksOfMeans(SetTerms terms, ClusteredResponses sets, int set, ControlClusters controls) {
        Responses responses = sets.responses();
        double controlMean = responses.value(responses.first(set)) - terms.value(set);
        for (int place = 0; place < controls.count(); place++) {
            double above = 0;
            for (int control = controls.first(place);
                    control != ControlClusters.END;
                    control = controls.after(control)) {
                above += sets.relativeWeight(control) * (sets.actual(control) - controlMean);
            }
            addLink(
                    terms,
                    sets,
                    set,
                    controls,
                    place,
                    -above / (responses.size(set) - 1 - controls.weight(place, sets)));
        }
    }

    private static void addLink(
            SetTerms terms, ClusteredResponses sets, int set, ControlClusters controls, int place, double shift) {
        int size = sets.responses().size(set) - 1;
        terms.addLink(
                controls.cluster(place),
                controls.weight(place, sets) / size,
                controls.size(place) == size ? Double.NaN : shift);
    }

    private static void delete(SetGaps gaps, SetGaps without, ControlClusters controls, int place, int[] unitInSample) {
        without.copy(gaps);
        for (int control = controls.first(place); control != ControlClusters.END; control = controls.after(control)) {
            without.remove(unitInSample[control]);
        }
    }
}
