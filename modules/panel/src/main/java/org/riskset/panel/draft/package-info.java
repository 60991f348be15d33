/** Guesses the parts of a study from a data file. */
@NullMarked
package org.riskset.panel.draft;

import org.jspecify.annotations.NullMarked;
