import org.jspecify.annotations.NullMarked;

/** Each group's mean difference against that of the other sets. */
@NullMarked
module org.riskset.plugin.contrast {
    requires org.riskset.inference;
    requires static org.jspecify;

    provides org.riskset.spi.Plugin with
            org.riskset.plugin.contrast.ContrastPlugin;
}
