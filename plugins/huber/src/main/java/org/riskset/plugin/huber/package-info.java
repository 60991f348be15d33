/** Huber's M-statistic. */
@NullMarked
package org.riskset.plugin.huber;

import org.jspecify.annotations.NullMarked;
