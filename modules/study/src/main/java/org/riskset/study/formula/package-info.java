/** Formulas as trees, so that nothing a user wrote becomes SQL. */
@NullMarked
package org.riskset.study.formula;

import org.jspecify.annotations.NullMarked;
