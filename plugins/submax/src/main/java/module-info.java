import org.jspecify.annotations.NullMarked;

/** The subgroup maximum test. */
@NullMarked
module org.riskset.plugin.submax {
    requires org.riskset.inference;
    requires static org.jspecify;

    provides org.riskset.spi.Plugin with
            org.riskset.plugin.submax.SubmaxPlugin;
}
