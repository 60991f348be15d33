package org.riskset.it.masking;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A number as a weighted sum of people's outcomes. */
record LinearForm(Map<Cell, Double> weights) {
    /** One person's outcome in one year, in the role of an exposed unit or of a control. */
    record Cell(int person, int year, boolean exposed) {}

    static LinearForm of(Cell cell) {
        return new LinearForm(Map.of(cell, 1.0));
    }

    static LinearForm mean(List<LinearForm> forms) {
        Map<Cell, Double> sum = new HashMap<>();
        forms.forEach(
                form -> form.weights.forEach((cell, weight) -> sum.merge(cell, weight / forms.size(), Double::sum)));
        return new LinearForm(sum);
    }

    LinearForm plus(double times, LinearForm other) {
        Map<Cell, Double> sum = new HashMap<>(weights);
        other.weights.forEach((cell, weight) -> sum.merge(cell, times * weight, Double::sum));
        return new LinearForm(sum);
    }

    LinearForm minus(LinearForm other) {
        return plus(-1, other);
    }
}
