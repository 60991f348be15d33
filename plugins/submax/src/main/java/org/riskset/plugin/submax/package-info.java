/** The subgroup maximum test. */
@NullMarked
package org.riskset.plugin.submax;

import org.jspecify.annotations.NullMarked;
