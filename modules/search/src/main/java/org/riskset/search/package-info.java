/** An index of a risk set's free controls, and the loading of OR-Tools. */
@NullMarked
package org.riskset.search;

import org.jspecify.annotations.NullMarked;
