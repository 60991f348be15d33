package org.riskset.design;

import static org.riskset.design.field.MaskingClass.COUNT;
import static org.riskset.design.field.MaskingClass.OPEN;
import static org.riskset.design.field.MaskingClass.OWN_RULE;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.riskset.design.field.AddedField;
import org.riskset.design.field.Published;
import org.riskset.design.field.SummaryFields;

/**
 * A design in aggregate, with no unit's id.
 *
 * @param exposed the units whose exposure starts by the last period
 * @param sets the matched sets
 * @param setsByControls the number of sets with each number of controls
 * @param attrition why the other exposed units have no set; these add up to {@code exposed - sets}
 * @param notProvenLargest the exposed units for which the matcher could not rule out a larger set
 * @param controlsLaterExposed the controls that are exposed by the last {@code after} period
 * @param byPeriod the exposed and the sets of each period that has any, earliest first
 * @param balance the match and discovery columns
 * @param controls the distinct units that serve as controls
 * @param data what became of the rows; null for rows in memory and for data matched elsewhere
 * @param added the fields that have methods of their own
 */
public record DesignSummary(
        @Published(COUNT) int exposed,
        @Published(COUNT) int sets,
        @Published(COUNT) SortedMap<Integer, Integer> setsByControls,
        @Published(OWN_RULE) List<Attrition> attrition,
        @Published(COUNT) int notProvenLargest,
        @Published(COUNT) int controlsLaterExposed,
        @Published(OWN_RULE) List<Period> byPeriod,
        @Published(OWN_RULE) List<BalanceRow> balance,
        @Published(COUNT) int controls,
        @Published(OWN_RULE) @Nullable DataAccount data,
        @AddedField.DeclaredIn(SummaryFields.class) AddedFields added) {

    /** Copies the collections. */
    public DesignSummary {
        setsByControls = Collections.unmodifiableSortedMap(new TreeMap<>(setsByControls));
        attrition = List.copyOf(attrition);
        byPeriod = List.copyOf(byPeriod);
        balance = List.copyOf(balance);
    }

    /** Without {@code added}. */
    public DesignSummary(
            int exposed,
            int sets,
            SortedMap<Integer, Integer> setsByControls,
            List<Attrition> attrition,
            int notProvenLargest,
            int controlsLaterExposed,
            List<Period> byPeriod,
            List<BalanceRow> balance,
            int controls,
            @Nullable DataAccount data) {
        this(
                exposed,
                sets,
                setsByControls,
                attrition,
                notProvenLargest,
                controlsLaterExposed,
                byPeriod,
                balance,
                controls,
                data,
                AddedField.NONE);
    }

    /** A design that reuses no control, without an account of its rows. */
    public DesignSummary(
            int exposed,
            int sets,
            SortedMap<Integer, Integer> setsByControls,
            List<Attrition> attrition,
            int notProvenLargest,
            int controlsLaterExposed,
            List<Period> byPeriod,
            List<BalanceRow> balance) {
        this(
                exposed,
                sets,
                setsByControls,
                attrition,
                notProvenLargest,
                controlsLaterExposed,
                byPeriod,
                balance,
                setsByControls.entrySet().stream()
                        .mapToInt(size -> size.getKey() * size.getValue())
                        .sum(),
                null);
    }

    /** Each criterion of {@code eligible}, in the study's order. Their units add up to those that are {@code not-eligible}. */
    public List<CriterionLoss> criteria() {
        return Objects.requireNonNullElse(SummaryFields.CRITERIA.in(added), List.of());
    }

    /** The controls' means before matching come from one unit in so many, drawn by a hash of the id; 1 if from all. */
    public int controlsSampledOneIn() {
        return Objects.requireNonNullElse(SummaryFields.CONTROLS_SAMPLED_ONE_IN.in(added), 1);
    }

    /** How exposure ends and returns; null for a study that takes no notice of that. With episodes, {@link #exposed} counts onsets. */
    public @Nullable EpisodeCounts episodes() {
        return SummaryFields.EPISODES.in(added);
    }

    /**
     * The units behind the onsets, and what followed.
     *
     * @param units those with an onset
     * @param matchedUnits those with a set
     * @param exposedAgain the sets whose exposed unit has another onset by the last {@code after} period
     * @param ended the sets whose exposed unit's episode ends by then
     * @param courses null unless the panel is small
     */
    public record EpisodeCounts(
            @Published(COUNT) int units,
            @Published(COUNT) int matchedUnits,
            @Published(COUNT) int exposedAgain,
            @Published(COUNT) int ended,
            @Published(OWN_RULE) @Nullable ExposureCourses courses) {}

    /**
     * Who is exposed when.
     *
     * @param from the first period
     * @param to the last
     * @param units for each unit, with no name, a character for each period: 1, 0, or a dot where its exposure is unknown
     */
    public record ExposureCourses(
            @Published(OPEN) String from,
            @Published(OPEN) String to,
            @Published(OWN_RULE) List<String> units) {
        /** Copies the list. */
        public ExposureCourses {
            units = List.copyOf(units);
        }
    }

    /** Who in the sets has died by the last {@code after} period; null for a study without {@code data.death}. */
    public @Nullable DeathShares deaths() {
        return SummaryFields.DEATHS.in(added);
    }

    /**
     * The deaths in the sets.
     *
     * @param exposed the exposed units that died
     * @param controls the controls that died, each counted once for each of its sets
     * @param exposedShare their share of the exposed units
     * @param controlShare the mean over the sets of their share of the controls
     */
    public record DeathShares(
            @Published(COUNT) int exposed,
            @Published(COUNT) int controls,
            @Published(OWN_RULE) double exposedShare,
            @Published(OWN_RULE) double controlShare) {}

    /**
     * The exposed units that a criterion is the first to keep out.
     *
     * @param name as the study has it
     * @param units how many
     */
    public record CriterionLoss(
            @Published(OPEN) String name, @Published(COUNT) int units) {}

    /**
     * The exposed units lost for one reason.
     *
     * @param reason the first that applies
     * @param units how many
     */
    public record Attrition(
            @Published(OPEN) Reason reason,
            @Published(COUNT) int units) {}

    /**
     * One period's exposures.
     *
     * @param time the period, in the data's own terms
     * @param exposed the units whose exposure starts in it
     * @param sets those of them with a set
     */
    public record Period(
            @Published(OPEN) String time,
            @Published(COUNT) int exposed,
            @Published(COUNT) int sets) {}
}
