package org.riskset.study;

/**
 * Data matched elsewhere, with a row for each unit and the response itself in each outcome column.
 *
 * @param source its files
 * @param set the column that names the matched set
 * @param exposed the column that marks each set's exposed unit
 */
public record MatchedData(Source source, String set, String exposed) {}
