import org.jspecify.annotations.NullMarked;

/** Honest causal trees. */
@NullMarked
module org.riskset.plugin.causaltree {
    requires org.riskset.inference;
    requires static org.jspecify;

    provides org.riskset.spi.Plugin with
            org.riskset.plugin.causaltree.CausalTreePlugin;
}
