/** Honest causal trees. */
@NullMarked
package org.riskset.plugin.causaltree;

import org.jspecify.annotations.NullMarked;
