package org.riskset.inference.comparison;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.riskset.design.Window;
import org.riskset.inference.cautious.ClusterDeletion;
import org.riskset.inference.cautious.SetTerms;
import org.riskset.inference.cautious.SharedClusters;
import org.riskset.inference.response.OutcomeSeries;
import org.riskset.inference.response.SetGaps;
import org.riskset.inference.response.WindowResponses;
import org.riskset.spi.SetSeries;

/** The exposed units' change from one span to another, against their controls'. It is for one thread. */
public final class WindowComparison {
    private final OutcomeSeries series;
    private final SharedClusters shared;
    private final Window window;
    private final WindowResponses changes;
    private @Nullable SetTerms differences;
    private @Nullable List<SetGaps> gaps;

    public WindowComparison(OutcomeSeries series, SharedClusters shared, Window window, WindowResponses changes) {
        this.series = series;
        this.shared = shared;
        this.window = window;
        this.changes = changes;
    }

    public OutcomeSeries series() {
        return series;
    }

    public SharedClusters shared() {
        return shared;
    }

    public Window window() {
        return window;
    }

    public WindowResponses changes() {
        return changes;
    }

    /** The same window of another series, whose units are in these clusters. */
    public WindowComparison of(OutcomeSeries other, SharedClusters clusters) {
        return new WindowComparison(
                other, clusters, window, other == series ? changes : other.change(window.before(), window.after()));
    }

    /** Each set's difference. */
    public SetTerms differences() {
        if (differences == null) {
            differences = ClusterDeletion.ofDifferences(shared, changes, series.gaps(window.before(), window.after()));
        }
        return differences;
    }

    /** Any other number for each set. */
    public SetTerms terms(ToDoubleFunction<SetSeries> term) {
        return ClusterDeletion.ofGaps(shared, changes, gaps(), term);
    }

    /** Each set's gaps, which are read once for all who ask. */
    public List<SetGaps> gaps() {
        if (gaps == null) {
            SetGaps room = series.gaps(window.before(), window.after());
            gaps = new ArrayList<>();
            for (int set = 0; set < changes.sets().size(); set++) {
                SetGaps own = room.sibling();
                changes.read(set, own);
                gaps.add(own);
            }
        }
        return gaps;
    }
}
