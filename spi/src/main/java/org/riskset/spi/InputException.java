package org.riskset.spi;

import java.util.List;

/** The study or the data are wrong. Each problem says where, what, and what to change; the command exits with 2. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final List<String> problems;

    /** One problem. */
    public InputException(String problem) {
        this(List.of(problem));
    }

    /** One problem that a lower layer found. */
    public InputException(String problem, Throwable cause) {
        super(problem, cause);
        this.problems = List.of(problem);
    }

    /** Several problems, reported together. */
    public InputException(List<String> problems) {
        super(String.join("\n", problems));
        this.problems = List.copyOf(problems);
    }

    /** The problems, one message each. */
    public List<String> problems() {
        return problems;
    }
}
