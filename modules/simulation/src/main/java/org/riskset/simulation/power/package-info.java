/** The power study of Cohn, Song and Zubizarreta, run through whichever plugins it is given. */
@NullMarked
package org.riskset.simulation.power;

import org.jspecify.annotations.NullMarked;
