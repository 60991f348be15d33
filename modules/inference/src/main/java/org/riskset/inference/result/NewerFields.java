package org.riskset.inference.result;

import static org.riskset.design.field.MaskingClass.INTERNAL;

import java.util.List;
import org.riskset.design.field.AddedField;
import org.riskset.design.field.Published;
import org.riskset.inference.Effect;
import org.riskset.inference.SkippedStressTest;
import org.riskset.inference.StressTest;

/** The fields that released results have gained, in the order in which they are written. */
public final class NewerFields {
    private NewerFields() {}

    public interface OfEffect {
        @Published(INTERNAL)
        AddedField<Effect, List<StressTest>> STRESS_TESTS = new AddedField<>("stressTests", null);

        @Published(INTERNAL)
        AddedField<Effect, List<SkippedStressTest>> STRESS_TESTS_SKIPPED = new AddedField<>("stressTestsSkipped", null);
    }

    public interface OfOffset {}

    public interface OfGroup {}
}
