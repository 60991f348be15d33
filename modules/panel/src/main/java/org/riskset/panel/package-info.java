/** The local engine: data files on embedded DuckDB. */
@NullMarked
package org.riskset.panel;

import org.jspecify.annotations.NullMarked;
