import org.jspecify.annotations.NullMarked;

/** The matcher {@code optimal}. */
@NullMarked
module org.riskset.plugin.optimal {
    requires static org.jspecify;
    requires org.riskset.search;
    requires org.riskset.spi;
    requires ortools.java;

    provides org.riskset.spi.Plugin with
            org.riskset.plugin.optimal.OptimalPlugin;
}
