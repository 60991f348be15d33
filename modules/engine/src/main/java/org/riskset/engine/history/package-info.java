/** Histories, worked out only for the units and baselines that ask for them. */
@NullMarked
package org.riskset.engine.history;

import org.jspecify.annotations.NullMarked;
