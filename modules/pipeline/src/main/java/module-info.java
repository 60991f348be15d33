import org.jspecify.annotations.NullMarked;

/** Finds plugins, wires a study's choices and runs its stages. */
@NullMarked
module org.riskset.pipeline {
    requires static org.jspecify;
    requires transitive org.riskset.spi;
    requires transitive org.riskset.study;

    exports org.riskset.pipeline;

    uses org.riskset.spi.Plugin;
}
