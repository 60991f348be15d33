/** Reads the tables of the databases that a study names. Nothing else in Riskset opens a connection. */
@NullMarked
package org.riskset.panel.jdbc;

import org.jspecify.annotations.NullMarked;
