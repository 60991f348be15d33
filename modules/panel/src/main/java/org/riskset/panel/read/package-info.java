/** Turns data files, however they were saved, into typed tables of an embedded database. */
@NullMarked
package org.riskset.panel.read;

import org.jspecify.annotations.NullMarked;
