import org.jspecify.annotations.NullMarked;

/** The study file as immutable records, with its parser and its JSON Schema. */
@NullMarked
module org.riskset.study {
    requires transitive org.riskset.design;
    requires static org.jspecify;

    exports org.riskset.study;
}
