/** The design of a study: who is compared with whom, decided without any outcome. */
@NullMarked
package org.riskset.design;

import org.jspecify.annotations.NullMarked;
