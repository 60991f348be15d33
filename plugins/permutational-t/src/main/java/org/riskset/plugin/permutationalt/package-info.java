/** The difference in means as a test statistic. */
@NullMarked
package org.riskset.plugin.permutationalt;

import org.jspecify.annotations.NullMarked;
