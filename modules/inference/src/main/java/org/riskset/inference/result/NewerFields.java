package org.riskset.inference.result;

/** The fields that released results have gained, in the order in which they are written. */
public final class NewerFields {
    private NewerFields() {}

    public interface OfEffect {}

    public interface OfOffset {}

    public interface OfGroup {}
}
