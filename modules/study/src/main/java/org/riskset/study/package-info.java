/** A study: everything that an analysis is told, read from a file or built in code. */
@NullMarked
package org.riskset.study;

import org.jspecify.annotations.NullMarked;
