/** The exposed against their controls, for one outcome in one design. */
@NullMarked
package org.riskset.inference.comparison;

import org.jspecify.annotations.NullMarked;
