/** For whom an effect was larger: contrasts between groups of sets, allowing for the search among them. */
@NullMarked
package org.riskset.inference.scan;

import org.jspecify.annotations.NullMarked;
