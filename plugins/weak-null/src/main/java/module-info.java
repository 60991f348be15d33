import org.jspecify.annotations.NullMarked;

/** A sensitivity model for the average effect. */
@NullMarked
module org.riskset.plugin.weaknull {
    requires org.riskset.spi;
    requires static org.jspecify;

    provides org.riskset.spi.Plugin with
            org.riskset.plugin.weaknull.WeakNullPlugin;
}
