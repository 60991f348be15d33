package org.riskset.inference.stress;

/** Marks a stress test that also applies to data matched elsewhere. */
interface NeedsNoPeriods {}
