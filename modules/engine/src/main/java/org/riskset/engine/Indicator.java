package org.riskset.engine;

import java.util.Locale;
import org.riskset.spi.InputException;

/** The spellings of yes and no. */
final class Indicator {
    private Indicator() {}

    static boolean isYes(String label, String where) {
        return switch (label.toLowerCase(Locale.ROOT)) {
            case "1", "true", "yes" -> true;
            case "0", "false", "no" -> false;
            default ->
                throw new InputException(where + ": \"" + label + "\" is not 0 or 1, true or false, yes or no. Recode"
                        + " the column; if it holds the period of the event, name it as data.exposure.start.");
        };
    }
}
