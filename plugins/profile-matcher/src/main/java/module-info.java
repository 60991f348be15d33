import org.jspecify.annotations.NullMarked;

/** The matcher {@code profile}. */
@NullMarked
module org.riskset.plugin.profile {
    requires static org.jspecify;
    requires com.google.protobuf;
    requires org.riskset.search;
    requires org.riskset.spi;
    requires ortools.java;

    provides org.riskset.spi.Plugin with
            org.riskset.plugin.profile.ProfilePlugin;
}
