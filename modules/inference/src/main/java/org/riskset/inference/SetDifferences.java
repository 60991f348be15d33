package org.riskset.inference;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.inference.result.SetDifferenceValues;
import org.riskset.spi.Covariate;

/**
 * The sets behind one effect, a row for each. These are unit-level data, so they stand apart from the {@link Effect}.
 * A set is given by its place in the design, counted from 0.
 */
public sealed interface SetDifferences permits SetDifferenceValues {
    /** The number of rows, which is the effect's number of sets. */
    int size();

    /** A row's set. The rows are in ascending order of it. */
    int set(int row);

    /** The id of its exposed unit, or the set's own id in data matched elsewhere. */
    String key(int row);

    /** The number of its controls that have a response. */
    int controls(int row);

    /** Its weight. */
    double weight(int row);

    /** The exposed unit's response. */
    double exposedResponse(int row);

    /** The exposed unit's response less the mean of its controls'. */
    double difference(int row);

    /** The sets of the named group with this label. */
    int[] group(String label);

    /** The sets of a node of the tree for a level of {@code within}. The label "" gives all its testing sets. */
    int[] node(@Nullable String within, String label);

    /** The sets of the cohort at this place in {@link Effect#byCohort}. */
    int[] cohort(int place);

    /** The exposed units' discovery covariates and the columns of the named groups, with a row for each of the design's sets. */
    List<Covariate> covariates();
}
