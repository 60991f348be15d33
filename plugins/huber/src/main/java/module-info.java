import org.jspecify.annotations.NullMarked;

/** Huber's M-statistic. */
@NullMarked
module org.riskset.plugin.huber {
    requires org.riskset.spi;
    requires hipparchus.core;
    requires static org.jspecify;

    provides org.riskset.spi.Plugin with
            org.riskset.plugin.huber.HuberPlugin;
}
