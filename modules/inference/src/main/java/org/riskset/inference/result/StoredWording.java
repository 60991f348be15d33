package org.riskset.inference.result;

import static org.riskset.design.field.MaskingClass.OPEN;

import java.util.List;
import org.riskset.design.field.Published;
import org.riskset.spi.Citation;
import org.riskset.spi.StressWording;

/** The wording of a third party's stress test, kept with the results so that a report needs no plugin. */
public record StoredWording(
        @Published(OPEN) String title,
        @Published(OPEN) String seen,
        @Published(OPEN) String supposing,
        @Published(OPEN) String remedy,
        @Published(OPEN) String clause,
        @Published(OPEN) List<String> references) {
    public static StoredWording of(StressWording wording) {
        return new StoredWording(
                wording.title(),
                wording.seen(),
                wording.supposing(),
                wording.remedy(),
                wording.clause(),
                wording.citations().stream().map(Citation::reference).toList());
    }
}
