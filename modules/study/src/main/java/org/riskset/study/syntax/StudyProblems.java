package org.riskset.study.syntax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.riskset.spi.InputException;

/** What is wrong with a study, gathered so that one run reports it all. */
public final class StudyProblems {
    private static final int MOST = 50;

    private record Problem(int line, String message) {}

    private final List<Problem> problems = new ArrayList<>();
    private final Function<String, List<String>> homes;

    /** Takes the sections in which a key of some name belongs. */
    public StudyProblems(Function<String, List<String>> homes) {
        this.homes = homes;
    }

    public List<String> homes(String name) {
        return homes.apply(name);
    }

    public static String join(String key, String child) {
        return key.isEmpty() ? child : key + "." + child;
    }

    public void add(StudyNode node, String key, String text) {
        String digits = node.place().substring(node.place().lastIndexOf(':') + 1);
        problems.add(new Problem(
                digits.matches("\\d{1,9}") ? Integer.parseInt(digits) : 0,
                node.place() + (key.isEmpty() ? "" : "  " + key) + ": " + text));
    }

    public void throwIfAny() {
        if (problems.isEmpty()) {
            return;
        }
        List<String> messages = new ArrayList<>(problems.stream()
                .sorted(Comparator.comparingInt(Problem::line))
                .limit(MOST)
                .map(Problem::message)
                .toList());
        if (problems.size() > MOST) {
            messages.add("... and " + (problems.size() - MOST) + " more.");
        }
        throw new InputException(messages);
    }
}
