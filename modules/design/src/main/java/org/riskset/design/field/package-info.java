/** How the fields of results are declared. */
@NullMarked
package org.riskset.design.field;

import org.jspecify.annotations.NullMarked;
