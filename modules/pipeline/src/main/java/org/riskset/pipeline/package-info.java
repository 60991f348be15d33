/** Runs a study with the plugins that it names. */
@NullMarked
package org.riskset.pipeline;

import org.jspecify.annotations.NullMarked;
