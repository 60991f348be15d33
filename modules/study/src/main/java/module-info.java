import org.jspecify.annotations.NullMarked;

/** The study file as immutable records, with its parser and its JSON Schema. */
@NullMarked
@SuppressWarnings("module") // The modules that it exports plumbing to are built after it.
module org.riskset.study {
    requires transitive org.riskset.design;
    requires com.fasterxml.jackson.core;
    requires org.yaml.snakeyaml;
    requires org.riskset.notation;
    requires static org.jspecify;

    exports org.riskset.study;
    exports org.riskset.study.formula to
            org.riskset.engine;
    exports org.riskset.study.spelling to
            org.riskset.engine,
            org.riskset.panel,
            org.riskset.pipeline;
}
