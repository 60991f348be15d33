package org.riskset.spi;

import org.jspecify.annotations.Nullable;

/** A plugin failed, or returned something that its contract forbids. */
public final class PluginException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The fault continues the sentence: {@code The plugin "x" ...}. */
    public PluginException(String plugin, String fault) {
        this(plugin, fault, null);
    }

    /** As above, with what the plugin threw. */
    public PluginException(String plugin, String fault, @Nullable Throwable cause) {
        super("The plugin \"" + plugin + "\" " + fault + ".", cause);
    }
}
