import org.jspecify.annotations.NullMarked;

/** Walks the periods, forms risk sets, counts attrition and measures balance. */
@NullMarked
@SuppressWarnings("module") // the modules named below are compiled later
module org.riskset.design {
    requires transitive org.riskset.spi;
    requires org.riskset.notation;
    requires static org.jspecify;

    exports org.riskset.design;
    exports org.riskset.design.balance to
            org.riskset.engine;
    exports org.riskset.design.eligibility to
            org.riskset.engine;
    exports org.riskset.design.field to
            org.riskset.inference,
            org.riskset.report;
    exports org.riskset.design.matching to
            org.riskset.engine;
    exports org.riskset.design.stratum to
            org.riskset.engine,
            org.riskset.panel;
}
