package org.riskset.design.field;

import java.util.List;
import org.riskset.design.DataAccount;

/** The fields that a {@link DataAccount} has gained. */
public interface AccountFields {
    /** There can be many thousands, so they have a file of their own. */
    @Published(MaskingClass.INTERNAL)
    AddedField<DataAccount, List<DataAccount.CodeMatch>> CODE_MATCHES = new AddedField<>("codeMatches", List.of());
}
