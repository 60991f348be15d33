import org.jspecify.annotations.NullMarked;

/** The difference in means as a test statistic. */
@NullMarked
module org.riskset.plugin.permutationalt {
    requires org.riskset.spi;
    requires static org.jspecify;

    provides org.riskset.spi.Plugin with
            org.riskset.plugin.permutationalt.PermutationalTPlugin;
}
