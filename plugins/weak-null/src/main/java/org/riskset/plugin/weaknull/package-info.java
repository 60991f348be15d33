/** A sensitivity model for the average effect. */
@NullMarked
package org.riskset.plugin.weaknull;

import org.jspecify.annotations.NullMarked;
