/** Synthetic health insurance claims with planted effects of an injury. No row describes a real person. */
@NullMarked
package org.riskset.simulation.claims;

import org.jspecify.annotations.NullMarked;
