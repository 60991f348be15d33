/** Rosenbaum's sensitivity model for a constant effect. */
@NullMarked
package org.riskset.plugin.rosenbaum;

import org.jspecify.annotations.NullMarked;
