import org.jspecify.annotations.NullMarked;

/** What the built-in matchers share. It is no part of the API that Riskset keeps from one version to the next. */
@NullMarked
module org.riskset.search {
    requires static org.jspecify;
    requires transitive org.riskset.spi;
    requires ortools.java;

    exports org.riskset.search;
}
