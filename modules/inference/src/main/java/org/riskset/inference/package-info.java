/**
 * Randomization inference on matched sets. {@code Inference} works on responses in memory, and {@code Analysis} on the
 * outcomes of a matched sample. In every result a number is finite, or null where it is undefined or unbounded.
 */
@NullMarked
package org.riskset.inference;

import org.jspecify.annotations.NullMarked;
