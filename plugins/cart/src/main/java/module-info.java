import org.jspecify.annotations.NullMarked;

/** Pruned regression trees, on Smile. */
@NullMarked
module org.riskset.plugin.cart {
    requires org.riskset.inference;
    requires java.sql;
    requires smile.base;
    requires smile.core;
    requires static org.jspecify;

    provides org.riskset.spi.Plugin with
            org.riskset.plugin.cart.CartPlugin;
}
