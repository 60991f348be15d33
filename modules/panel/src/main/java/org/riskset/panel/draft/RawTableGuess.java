package org.riskset.panel.draft;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.riskset.panel.read.FolderTables.FolderTable;

/** One table of a folder, and what its columns' names and values say that they are. */
record RawTableGuess(FolderTable files, SurveyedTable table) {
    static final Pattern BIRTH = Pattern.compile("birth|\\b(dob|born|yob)\\b");
    static final Pattern DEATH = Pattern.compile("death|\\b(dod|died)\\b");
    private static final Pattern PERSON =
            Pattern.compile("person|patient|member|subject|enrol|bene|\\b(pat|pt|mbr|p)\\s?id\\b");
    private static final Pattern NOT_A_PERSON =
            Pattern.compile("claim|clm|encounter|visit|provider|prvdr|family|payer|plan|prod|org|npi");
    private static final Pattern FROM = Pattern.compile("start|from|begin|\\beff");
    private static final Pattern TO = Pattern.compile("end|stop|thru|through|term|\\bto\\b");
    private static final Pattern SERVICE = Pattern.compile("serv|srvc|svc|fill|from|start|adm");
    private static final Pattern ENROLMENT =
            Pattern.compile("enrol|elig|member|cover|beneficiar|payer|spell|registr|observation period|insur");
    private static final Pattern DIAGNOSIS = Pattern.compile("\\bdx|diag|dgns|icd(?!.*pr)");
    private static final Pattern CODE =
            Pattern.compile("\\bdx|diag|dgns|icd|code\\b|hcpcs|cpt|ndc|\\bproc|prcdr|drg|prod srvc|\\batc\\b|concept");
    private static final Pattern AMOUNT =
            Pattern.compile("\\b(amt|am|cst|pmt)\\b|amount|paid|pay\\b|payment|cost|charge|coins|deduct");
    private static final List<Pattern> PAYMENTS = List.of(
            Pattern.compile("\\btot.*(paid|pay|cost|cst)"), Pattern.compile("\\bpmt\\b|paid|payment|copay"), AMOUNT);
    private static final String YEAR_CAPTURE = "<year>";

    /** The columns that could name a person, the likeliest first. */
    List<SurveyedColumn> ids() {
        return table.columns().stream()
                .filter(column -> (column.isNamed(PanelKeys.ID) || column.isNamed(PERSON))
                        && !column.isNamed(NOT_A_PERSON)
                        && column.blankShare() < 0.05
                        && !column.holdsDates())
                .sorted(Comparator.comparing(
                                (SurveyedColumn column) -> !(column.isNamed(PERSON) && column.isNamed(PanelKeys.ID)))
                        .thenComparing(column -> -column.distinct()))
                .toList();
    }

    /** This table's column for the ids of another: one of the same name, or else one with its values. */
    @Nullable
    SurveyedColumn idLike(SurveyedColumn other) {
        Set<String> known = other.labels().collect(Collectors.toSet());
        return Stream.concat(
                        table.columns().stream()
                                .filter(column -> column.name().equalsIgnoreCase(other.name())
                                        && (!column.name().equalsIgnoreCase("id") || shares(column, known))),
                        ids().stream()
                                .filter(column -> (column.isNamed(PERSON) || !column.isInteger() || isUnique(column))
                                        && shares(column, known)))
                .findFirst()
                .orElse(null);
    }

    private static boolean shares(SurveyedColumn column, Set<String> known) {
        return 2 * column.labels().filter(known::contains).count()
                > Math.min(known.size(), column.values().size());
    }

    boolean isUnique(SurveyedColumn column) {
        return column.distinct() == table.rows();
    }

    boolean hasYearInItsName() {
        return files.path().contains(YEAR_CAPTURE);
    }

    /** How much it looks like a table of enrolment spells; 0 if not at all. */
    int enrolmentScore() {
        if (ids().isEmpty()) {
            return 0;
        }
        boolean named = ENROLMENT.matcher(SurveyedColumn.words(name())).find();
        boolean oneRowEach = isUnique(ids().get(0));
        boolean dated = (date(FROM) != null && date(TO) != null) || (hasYearInItsName() && oneRowEach);
        return (named ? 4 : 0)
                + (dated && (named || codes().isEmpty() || oneRowEach) ? 3 : 0)
                + (table.named(BIRTH) != null ? 2 : 0);
    }

    @Nullable
    SurveyedColumn from() {
        return date(FROM);
    }

    @Nullable
    SurveyedColumn to() {
        return table.columns().stream()
                .filter(column -> column.isNamed(TO) && (column.holdsDates() || column.distinct() == 0))
                .findFirst()
                .orElse(null);
    }

    @Nullable
    SurveyedColumn date(Pattern words) {
        return table.columns().stream()
                .filter(column -> column.isNamed(words) && column.holdsDates())
                .findFirst()
                .orElse(null);
    }

    /** The dates on which a record could have happened, the likeliest first. */
    List<SurveyedColumn> recordDates() {
        return table.columns().stream()
                .filter(column -> column.holdsDates()
                        && !column.isNamed(BIRTH)
                        && !column.isNamed(DEATH)
                        && column.blankShare() < 0.5)
                .sorted(Comparator.comparing(column -> !column.isNamed(SERVICE)))
                .toList();
    }

    /** The columns of codes, diagnoses first. */
    List<String> codes() {
        return patterns(table.columns().stream()
                .filter(column -> column.isNamed(CODE) && !column.isNamed(AMOUNT))
                .sorted(Comparator.comparing((SurveyedColumn column) -> !column.isNamed(DIAGNOSIS))
                        .thenComparing(column -> pattern(column).equals(column.name()))));
    }

    List<String> amounts() {
        return amounts(AMOUNT);
    }

    /** A total if there is one, or else what each party paid. */
    List<String> payments() {
        List<String> found = PAYMENTS.stream()
                .map(this::amounts)
                .filter(names -> !names.isEmpty())
                .findFirst()
                .orElse(List.of());
        return found.size() <= 2 ? found : found.subList(0, 1);
    }

    private List<String> amounts(Pattern words) {
        return patterns(table.columns().stream()
                .filter(column ->
                        column.isNamed(words) && column.isNamed(AMOUNT) && column.isNumeric() && !column.holdsDates()));
    }

    private List<String> patterns(Stream<SurveyedColumn> columns) {
        return columns.map(this::pattern).distinct().toList();
    }

    /** Numbered columns such as dx1 and dx2 are dx*, unless that would take in others. */
    private String pattern(SurveyedColumn column) {
        String stem = column.name().replaceFirst("\\d+$", "");
        List<String> fitting =
                files.columns().stream().filter(name -> name.startsWith(stem)).toList();
        return fitting.size() > 1
                        && fitting.stream()
                                .allMatch(name -> name.substring(stem.length()).matches("\\d+"))
                ? stem + "*"
                : column.name();
    }

    /** The name of its largest file, or of that file's folder if it is only a numbered part. */
    String name() {
        return files.largest()
                .replaceFirst("(/[^/]*=[^/]*)*/(part|data)?[-_\\d]+[^/]*$", "")
                .replaceFirst(".*[/:]", "")
                .replaceFirst("\\..*", "");
    }
}
