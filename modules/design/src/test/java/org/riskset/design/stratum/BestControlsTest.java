package org.riskset.design.stratum;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BestControlsTest {
    private static final Comparator<Control> BEST_FIRST =
            Comparator.comparingDouble(Control::distance).thenComparingLong(Control::rank);

    private record Control(double distance, long rank, double value) {}

    @Test
    void keepsWhatSortingWouldWithEachOnesRow() {
        Random random = new Random(1);
        for (int trial = 0; trial < 300; trial++) {
            int capacity = 1 + random.nextInt(20);
            List<Control> controls = new ArrayList<>();
            for (int rank = random.nextInt(200); rank > 0; rank--) {
                controls.add(new Control(random.nextInt(8) / 7.0, rank, random.nextGaussian()));
            }
            Collections.shuffle(controls, random);

            BestControls best = new BestControls(capacity, 2);
            for (Control control : controls) {
                if (!best.isFull() || BEST_FIRST.compare(control, worstOf(best)) < 0) {
                    best.add(
                            control.distance(),
                            control.rank(),
                            new double[] {Double.NaN, control.distance(), control.value()},
                            1);
                }
            }

            List<Control> kept = new ArrayList<>();
            best.sort();
            for (int entry = 0; entry < best.size(); entry++) {
                kept.add(new Control(best.rowOf(entry)[0], best.rankOf(entry), best.rowOf(entry)[1]));
            }
            assertThat(kept)
                    .containsExactlyElementsOf(
                            controls.stream().sorted(BEST_FIRST).limit(capacity).toList());
        }
    }

    private static Control worstOf(BestControls best) {
        return new Control(best.worstDistance(), best.worstRank(), 0);
    }
}
