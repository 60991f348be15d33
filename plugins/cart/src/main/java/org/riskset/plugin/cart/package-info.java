/** Pruned regression trees, on Smile. */
@NullMarked
package org.riskset.plugin.cart;

import org.jspecify.annotations.NullMarked;
