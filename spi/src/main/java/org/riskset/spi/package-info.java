/** What a plugin implements, starting from {@link org.riskset.spi.Plugin}. */
@NullMarked
package org.riskset.spi;

import org.jspecify.annotations.NullMarked;
