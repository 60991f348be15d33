package org.riskset.benchmark;

import java.util.List;
import org.riskset.pipeline.ExtensionPoint;
import org.riskset.pipeline.Plugins;
import org.riskset.spi.Named;

/** The built-in methods, with their default options. */
final class Methods {
    private static final Plugins PLUGINS = Plugins.find(List.of());

    private Methods() {}

    static <T> Named<T> named(ExtensionPoint<T> point, String name) {
        return PLUGINS.get(point, name).factory().create();
    }
}
