package org.riskset.inference.cautious;

/**
 * A regression that some {@link SetTerms} rest on.
 *
 * @param places for each of the regression's sets, its place among the terms
 * @param sign −1 where the adjusted numbers were subtracted
 */
@SuppressWarnings("ArrayRecordComponent")
record FitLink(FittedControls fit, SharedClusters shared, int[] places, int sign) {}
