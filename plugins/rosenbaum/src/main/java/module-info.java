import org.jspecify.annotations.NullMarked;

/** Rosenbaum's sensitivity model for a constant effect. */
@NullMarked
module org.riskset.plugin.rosenbaum {
    requires org.riskset.spi;
    requires static org.jspecify;

    provides org.riskset.spi.Plugin with
            org.riskset.plugin.rosenbaum.RosenbaumPlugin;
}
