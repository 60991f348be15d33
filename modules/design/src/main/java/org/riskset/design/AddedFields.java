package org.riskset.design;

import org.riskset.design.field.AddedField;

/** The last component of a result that can grow. It holds the newer fields, which the result's own methods give. */
public sealed interface AddedFields permits AddedField.Values {}
