/** The checks, joins, risk sets and outcome windows of a study, on any {@link org.riskset.engine.Warehouse}. */
@NullMarked
package org.riskset.engine;

import org.jspecify.annotations.NullMarked;
