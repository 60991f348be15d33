package org.riskset.design.matching;

import java.util.List;
import java.util.Set;
import org.riskset.design.ColumnTraits;

/** The traits of a design's columns, as its engine found them. */
record KnownTraits(
        List<String> bounded,
        List<String> described,
        Set<String> unsteady,
        Set<String> fromExposureRecords,
        Set<String> outcomesOfDeath)
        implements ColumnTraits {
    @Override
    public boolean isSteady(String column) {
        return !unsteady.contains(column);
    }

    @Override
    public boolean sharesRecordsWithExposure(String outcome) {
        return fromExposureRecords.contains(outcome);
    }

    @Override
    public boolean countsDeaths(String outcome) {
        return outcomesOfDeath.contains(outcome);
    }
}
