import org.jspecify.annotations.NullMarked;

/** Results as JSON, CSV, LaTeX, HTML and text for a terminal. */
@NullMarked
@SuppressWarnings("module") // The module that it exports to is built after it.
module org.riskset.report {
    requires transitive org.riskset.inference;
    requires com.fasterxml.jackson.core;
    requires gg.jte.runtime;
    requires org.riskset.notation;
    requires static java.compiler; // for the annotation on the generated templates
    requires static org.jspecify;

    exports org.riskset.report;
    exports org.riskset.report.mask to
            org.riskset.pipeline;
}
