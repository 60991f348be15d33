package org.riskset.plugin.causaltree;

import java.util.List;
import org.riskset.inference.method.GrownTree;
import org.riskset.spi.Factory;
import org.riskset.spi.ModifierDiscovery;
import org.riskset.spi.Options;
import org.riskset.spi.Plugin;

/** Offers {@code causal-tree}. */
public final class CausalTreePlugin implements Plugin {
    @Override
    public List<Factory<ModifierDiscovery>> discoveryMethods() {
        return List.of(Factory.of(
                "causal-tree",
                "An honest causal tree, which also counts the variance of each leaf's estimate",
                CausalTreePlugin::causalTree,
                GrownTree.MIN_LEAF,
                GrownTree.MAX_DEPTH));
    }

    private static ModifierDiscovery causalTree(Options options) {
        int minLeaf = options.get(GrownTree.MIN_LEAF);
        int maxDepth = options.get(GrownTree.MAX_DEPTH);
        return training -> GrownTree.of(training, new HonestError(training, minLeaf), maxDepth)
                .crossValidated();
    }
}
