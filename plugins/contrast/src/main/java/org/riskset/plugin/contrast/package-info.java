/** Each group's mean difference against that of the other sets. */
@NullMarked
package org.riskset.plugin.contrast;

import org.jspecify.annotations.NullMarked;
