package org.riskset.report.figure;

/**
 * A drawing that stands alone as a file and also goes into the page.
 *
 * @param file its path in the results folder
 * @param svg its markup, in which all text is already escaped
 */
public record Figure(String file, String svg) {}
