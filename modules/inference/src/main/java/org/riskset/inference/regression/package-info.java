/** The regression among controls by which differences are adjusted. */
@NullMarked
package org.riskset.inference.regression;

import org.jspecify.annotations.NullMarked;
