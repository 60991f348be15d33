package org.riskset.inference;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.spi.InputException;
import org.riskset.spi.Warning;

/** Collects the warnings about one effect, and puts in front of each what it is about. */
final class Notes {
    private static final int LISTED = 8;

    private final String subject;
    private final List<Warning> warnings;

    Notes(String subject) {
        this(subject, new ArrayList<>());
    }

    private Notes(String subject, List<Warning> warnings) {
        this.subject = subject;
        this.warnings = warnings;
    }

    /** Notes on a part of the subject, which go into the same list. */
    Notes about(String part) {
        return new Notes(subject + ", " + part, warnings);
    }

    void warn(String code, String message) {
        warnings.add(new Warning(code, subject + ": " + message));
    }

    InputException refusal(InputException cause) {
        return new InputException(subject + ": " + cause.getMessage(), cause);
    }

    List<Warning> warnings() {
        return warnings;
    }

    /** The first few items, and the count of the rest. */
    static String list(List<?> items) {
        List<String> shown = items.stream().limit(LISTED).map(Object::toString).toList();
        return String.join("; ", shown) + (items.size() > LISTED ? " and " + (items.size() - LISTED) + " more" : "");
    }

    /** A number to three significant digits. */
    static String number(@Nullable Double value) {
        if (value == null) {
            return "undefined";
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(3)).stripTrailingZeros();
        return Math.abs(value) < 1e-6 ? rounded.toString() : rounded.toPlainString();
    }

    /** A count with its noun. */
    static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }
}
