/**
 * Parts that subgroup tests and discovery methods have in common: maxima of correlated normal deviates, closed testing,
 * and growing and pruning a tree. A plugin may use them, and need not.
 */
@NullMarked
package org.riskset.inference.method;

import org.jspecify.annotations.NullMarked;
