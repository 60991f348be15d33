/** Optimal matching within a risk set, after Li, Propert and Rosenbaum (2001). */
@NullMarked
package org.riskset.plugin.optimal;

import org.jspecify.annotations.NullMarked;
