package org.riskset.inference.result;

import static org.riskset.design.field.MaskingClass.OPEN;
import static org.riskset.design.field.MaskingClass.PART;
import static org.riskset.design.field.MaskingClass.STATISTIC;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.riskset.design.field.Published;
import org.riskset.inference.GroupDifference;
import org.riskset.inference.ModifierScan;

/** The values of a {@link ModifierScan}. */
public record ModifierScanValues(
        @Published(value = STATISTIC, csv = 1) @Nullable Double p,
        @Published(value = STATISTIC, csv = 1) @Nullable Double adjustedP,
        @Published(value = STATISTIC, csv = 1) @Nullable Double detectable,
        @Published(OPEN) @Nullable String skipped,
        @Published(STATISTIC) List<ModifierScan.AlongColumn> columns,
        @Published(PART) List<GroupDifference> splits)
        implements ModifierScan {
    public ModifierScanValues {
        columns = List.copyOf(columns);
        splits = List.copyOf(splits);
    }

    public static ModifierScan skippedSince(String reason) {
        return new ModifierScanValues(null, null, null, reason, List.of(), List.of());
    }

    /** The values of a {@link ModifierScan.AlongColumn}. */
    public record AlongColumnValues(
            @Published(value = OPEN, csv = 1) String column,
            @Published(value = STATISTIC, csv = 1) @Nullable Double p,
            @Published(value = STATISTIC, csv = 1) @Nullable Double adjustedP,
            @Published(PART) List<GroupDifference.Side> profile)
            implements ModifierScan.AlongColumn {}
}
