package org.riskset.simulation.claims;

/**
 * A planted effect: its expectation over severity, intent and noise, at the ages of those who were injured.
 *
 * @param exposed {@code injured} or {@code relatives}
 * @param outcome the column; for days of prescriptions, the effect is that on people with drug coverage
 * @param window {@code month} or {@code year}
 * @param group {@code all}, a level such as {@code icu=yes}, or {@code age < 18.5} or {@code age >= 18.5}
 * @param effect the mean over the window's {@code after} months
 */
public record TrueEffect(String exposed, String outcome, String window, String group, double effect) {}
