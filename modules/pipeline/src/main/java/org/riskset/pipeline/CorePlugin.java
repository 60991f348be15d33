package org.riskset.pipeline;

import java.util.List;
import org.riskset.inference.method.NormalApproximation;
import org.riskset.inference.method.SingleCuts;
import org.riskset.inference.stress.BuiltInStress;
import org.riskset.spi.Factory;
import org.riskset.spi.GroupProposer;
import org.riskset.spi.NullDistribution;
import org.riskset.spi.Plugin;
import org.riskset.spi.StressMethod;

/** The methods that need no plugin's jar, so that a program which lists its plugins one by one has them too. */
final class CorePlugin implements Plugin {
    @Override
    public List<Factory<NullDistribution>> distributions() {
        return List.of(NormalApproximation.factory());
    }

    @Override
    public List<Factory<GroupProposer>> groupProposers() {
        return List.of(SingleCuts.factory());
    }

    @Override
    public List<Factory<StressMethod>> stressTests() {
        return BuiltInStress.FACTORIES;
    }
}
