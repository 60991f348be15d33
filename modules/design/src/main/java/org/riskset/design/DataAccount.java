package org.riskset.design;

import static org.riskset.design.field.MaskingClass.COUNT;
import static org.riskset.design.field.MaskingClass.OPEN;
import static org.riskset.design.field.MaskingClass.OWN_RULE;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.riskset.design.field.AccountFields;
import org.riskset.design.field.AddedField;
import org.riskset.design.field.Published;

/**
 * What became of a study's rows on their way to its risk sets. It holds no unit's id.
 *
 * @param units the source population: every unit that has a row
 * @param unitsObserved those of them that have a period left after any filter
 * @param possibleControls those that could be a control in some period of exposure, before their columns are looked at
 * @param tables the rows of the panel and of each table of records
 * @param definitions the derived columns that the study uses
 * @param added the fields that have methods of their own
 */
public record DataAccount(
        @Published(COUNT) long units,
        @Published(COUNT) long unitsObserved,
        @Published(COUNT) long possibleControls,
        @Published(OWN_RULE) List<TableAccount> tables,
        @Published(OWN_RULE) List<Definition> definitions,
        @AddedField.DeclaredIn(AccountFields.class) AddedFields added) {
    /** Copies the lists. */
    public DataAccount {
        tables = List.copyOf(tables);
        definitions = List.copyOf(definitions);
    }

    /** Without {@code added}. */
    public DataAccount(
            long units,
            long unitsObserved,
            long possibleControls,
            List<TableAccount> tables,
            List<Definition> definitions) {
        this(units, unitsObserved, possibleControls, tables, definitions, AddedField.NONE);
    }

    /** What each entry of the study's code lists caught, in the order of the entries. It is not masked. */
    public List<CodeMatch> codeMatches() {
        return Objects.requireNonNull(AccountFields.CODE_MATCHES.in(added));
    }

    /** The same with other {@link #codeMatches}. */
    public DataAccount withCodeMatches(List<CodeMatch> matches) {
        return AccountFields.CODE_MATCHES.set(this, matches.isEmpty() ? null : List.copyOf(matches));
    }

    /**
     * One code that an entry of a list caught.
     *
     * @param column the derived column whose definition holds the list, or {@code data.where}
     * @param entry as the list has it
     * @param code as the data have it; empty for an entry that caught none
     * @param records how often it stands in the columns that the list was laid over, whatever the other conditions
     * @param units at least so many units have it; they are counted only under {@code report.minCell}, and else 0
     */
    public record CodeMatch(String column, String entry, String code, long records, long units) {}

    /**
     * The rows of one table.
     *
     * @param table its path or, for records, its name in the study
     * @param holds {@code rows}, {@code spells} or {@code records}
     * @param rows all of them
     * @param fates those that were not used as they stand; a row is counted once
     */
    public record TableAccount(
            @Published(OPEN) String table,
            @Published(OPEN) String holds,
            @Published(COUNT) long rows,
            @Published(OWN_RULE) List<RowFate> fates) {
        /** Copies the list. */
        public TableAccount {
            fates = List.copyOf(fates);
        }
    }

    /**
     * Rows that met one fate.
     *
     * @param fate {@code filtered-out}, {@code empty}, {@code outside-periods}, {@code bridged}, {@code blank-date},
     *     {@code unknown-unit}, {@code after-death} or {@code not-enrolled}
     * @param meaning the same in words, such as "have a blank date"
     * @param rows how many
     */
    public record RowFate(
            @Published(OPEN) String fate,
            @Published(OPEN) String meaning,
            @Published(COUNT) long rows) {}

    /**
     * A derived column.
     *
     * @param column its name
     * @param meaning its definition in words, with its codes
     * @param records for a column made from records, those that it caught among the dated ones of known units
     * @param units the units that they belong to
     * @param unusedCodes the entries of its code lists that no code in the data starts with
     * @param model for a propensity, its fit
     */
    public record Definition(
            @Published(OPEN) String column,
            @Published(OPEN) String meaning,
            @Published(COUNT) @Nullable Long records,
            @Published(COUNT) @Nullable Long units,
            @Published(OPEN) List<String> unusedCodes,
            @Published(OWN_RULE) @Nullable PropensityModel model) {
        /** Copies the list. */
        public Definition {
            unusedCodes = List.copyOf(unusedCodes);
        }
    }

    /**
     * A logistic model of exposure.
     *
     * @param exposed the exposed units in it
     * @param controls the possible controls in it, each counted once for each period
     * @param sampled the share of those that was sampled; 1 if all were taken
     * @param coefficients the log odds ratios, without the periods' own terms
     */
    public record PropensityModel(
            @Published(COUNT) long exposed,
            @Published(COUNT) long controls,
            @Published(OPEN) double sampled,
            @Published(OWN_RULE) List<Coefficient> coefficients) {
        /** Copies the list. */
        public PropensityModel {
            coefficients = List.copyOf(coefficients);
        }
    }

    /**
     * One term of a model.
     *
     * @param covariate the column
     * @param level for a category, the level that is compared with the first
     * @param estimate the log odds ratio
     */
    public record Coefficient(
            @Published(OPEN) String covariate,
            @Published(OPEN) @Nullable String level,
            @Published(OWN_RULE) double estimate) {}
}
