package org.riskset.plugin.cart;

import java.util.List;
import org.riskset.inference.method.GrownTree;
import org.riskset.spi.Factory;
import org.riskset.spi.ModifierDiscovery;
import org.riskset.spi.Options;
import org.riskset.spi.Plugin;
import org.riskset.spi.Tree;

/** Offers {@code cart}. */
public final class CartPlugin implements Plugin {
    @Override
    public List<Factory<ModifierDiscovery>> discoveryMethods() {
        return List.of(Factory.of(
                "cart",
                "A regression tree of the sets' differences, pruned by cross-validation",
                CartPlugin::cart,
                GrownTree.MIN_LEAF,
                GrownTree.MAX_DEPTH));
    }

    private static ModifierDiscovery cart(Options options) {
        int minLeaf = options.get(GrownTree.MIN_LEAF);
        int maxDepth = options.get(GrownTree.MAX_DEPTH);
        return training ->
                training.size() / 2 < minLeaf || training.covariates().isEmpty()
                        ? Tree.LEAF
                        : GrownTree.of(training, new SquaredError(training, minLeaf), maxDepth)
                                .crossValidated();
    }
}
