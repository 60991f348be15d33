package org.riskset.it.records;

import static org.riskset.it.records.UntidyClaims.FIRST;
import static org.riskset.it.records.UntidyClaims.line;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.riskset.it.records.UntidyClaims.Claim;
import org.riskset.it.records.UntidyClaims.Spell;

/** Every kind of column over some {@link UntidyClaims}, worked out day by day and claim by claim. Periods count from {@link UntidyClaims#FIRST}. */
final class ProtocolPanel {
    static final String COLUMNS = """
            columns:
              age: {yearsSince: birth}
              stay: {any: medical, where: {"dx*": {codes: [E922, W32-W35], not: {codes: [W35, W34]}}}}
              twice: {any: medical, where: {"dx*": {codes: [008]}, setting: {not: [1, 2]}}, confirmed: [30, 60]}
              event: {formula: "max(stay, twice)"}
              same_day: {any: [medical, drugs], confirmed: [0, 3]}
              visit_days: {count: [medical, drugs], distinct: [date, filled]}
              codes: {count: medical, distinct: "dx*"}
              covered: {days: drugs, length: supply}
              in_bed: {days: medical, until: left, where: {paid: {above: 100, not: {atLeast: 400}}}}
              first_setting: {first: setting, in: medical}
              last_paid: {last: paid, in: [medical, drugs]}
              dollars: {sum: paid, in: [medical, drugs]}
              spending: {divide: dollars, by: index}
              logged: {formula: "log(dollars) - sqrt(risk) / (visit_days - 1) + 2 ^ -abs(`visit_days`)"}
              quiet: {is: {visit_days: 0}}
              died: {since: died_on}
              pain: {any: medical, where: {dx1: {codes: [M54]}}}
              pain3: {max: pain, over: [-3, -1]}
              stay_ever: {max: stay, over: [ever, -2]}
              dollars_ever: {sum: dollars, over: [ever, -1]}
              covered_ever: {mean: covered, over: [ever, -1]}
              prior: {mean: spending, over: [-6, -1]}
              fewest: {min: visit_days, over: [-3, -2]}
              quiet4: {sum: quiet, over: [-4, -1]}
              risk_ever: {max: risk, over: [ever, -1]}
              latest_paid: {last: last_paid, over: [ever, -1]}
              latest_setting: {last: first_setting, over: [-5, -1]}
              latest_days: {last: visit_days, over: [-5, -3]}
              enrolled: {observed: [-4, -1]}
              enrolled_ever: {observed: [ever, -1]}
              score: {formula: "pain3 + 2 * min(quiet4, 2)"}
            """;

    /** No record lies further before the first period. */
    private static final int EVER = -4;

    final UntidyClaims claims;
    private final int minDays;
    private final boolean keepsTheDead;
    private final Map<Integer, LocalDate> deaths = new HashMap<>();
    private final Map<List<Integer>, List<Claim>> medical;
    private final Map<List<Integer>, List<Claim>> drugs;
    private final Map<List<Integer>, Optional<Spell>> rows = new HashMap<>();
    private final Map<List<Object>, Double> values = new HashMap<>();

    /** Some die as their spells end, some a little after a spell, and some within one. */
    ProtocolPanel(UntidyClaims claims, long seed, int minDays, boolean keepsTheDead) {
        this.claims = claims;
        this.minDays = minDays;
        this.keepsTheDead = keepsTheDead;
        Random random = new Random(seed);
        for (Spell spell : claims.spells) {
            if (spell.to() != null && random.nextInt(2 * claims.months / 3) == 0) {
                deaths.put(spell.person(), spell.to().plusDays(random.nextInt(140) - 60));
            }
        }
        deaths.putAll(claims.deaths);
        medical = byMonth(claims.medical);
        drugs = byMonth(claims.drugs);
    }

    /** The costs, and the dates that end a life or a spell, stand in tables of their own. */
    void write(Path folder, String prefix) throws IOException {
        claims.write(folder, prefix);
        UntidyClaims.write(
                folder,
                "medical",
                "claim,id,date,dx1,dx2,setting,left",
                IntStream.range(0, claims.medical.size()).mapToObj(number -> {
                    Claim claim = claims.medical.get(number);
                    return line(
                            number,
                            prefix + claim.person(),
                            claim.date(),
                            claim.dx1(),
                            claim.dx2(),
                            setting(claim),
                            left(claim));
                }));
        UntidyClaims.write(
                folder,
                "costs",
                "claim,paid",
                IntStream.range(0, claims.medical.size())
                        .filter(number -> claims.medical.get(number).cents() != null)
                        .mapToObj(number -> line(
                                number,
                                UntidyClaims.dollars(claims.medical.get(number).cents()))));
        UntidyClaims.write(
                folder,
                "drugs",
                "member,filled,paid,supply",
                claims.drugs.stream()
                        .map(claim -> line(
                                prefix + claim.person(),
                                claim.date(),
                                UntidyClaims.dollars(claim.cents()),
                                supply(claim))));
        UntidyClaims.write(
                folder,
                "deaths",
                "id,died_on,ended",
                deaths.keySet().stream()
                        .map(person -> line(prefix + person, deaths.get(person), claims.deaths.get(person))));
    }

    /** The spell that supplies a period's columns, if the person is observed in it. */
    Optional<Spell> row(int person, int period) {
        List<Integer> key = List.of(person, period);
        if (!rows.containsKey(key)) {
            rows.put(key, period < 0 || period >= claims.months ? Optional.empty() : findRow(person, period));
        }
        return rows.get(key);
    }

    /** The period of death, if the study knows of it. */
    int death(int person) {
        return keepsTheDead && deaths.containsKey(person) ? periodOf(deaths.get(person)) : Integer.MAX_VALUE;
    }

    /** The first period with the event, enrolled or not. */
    Optional<Integer> start(int person) {
        return IntStream.range(EVER, claims.months)
                .filter(period -> value("event", person, period) > 0)
                .boxed()
                .findFirst();
    }

    /** NaN for a blank. A history stands in the period before its exposure. */
    double value(String column, int person, int period) {
        List<Object> key = List.of(column, person, period);
        if (!values.containsKey(key)) {
            values.put(key, workOut(column, person, period));
        }
        return values.get(key);
    }

    private double workOut(String column, int person, int period) {
        List<Claim> seen = recorded(medical, person, period, period).toList();
        List<Claim> all = Stream.concat(seen.stream(), recorded(drugs, person, period, period))
                .toList();
        ToDoubleFunction<String> of = other -> value(other, person, period);
        return switch (column) {
            case "age" ->
                claims.births.get(person).until(FIRST.plusMonths(period).atDay(1), ChronoUnit.YEARS);
            case "risk" -> row(person, period).map(Spell::risk).orElse(Double.NaN);
            case "stay" -> flag(seen.stream().anyMatch(claim -> claim.has("E922", "W32", "W33")));
            case "twice" ->
                confirmed(
                        seen.stream().filter(ProtocolPanel::isRare),
                        recorded(medical, person, EVER, period)
                                .filter(ProtocolPanel::isRare)
                                .toList(),
                        30,
                        60);
            case "event" -> Math.max(of.applyAsDouble("stay"), of.applyAsDouble("twice"));
            case "same_day" ->
                confirmed(
                        all.stream(),
                        Stream.concat(recorded(medical, person, EVER, period), recorded(drugs, person, EVER, period))
                                .toList(),
                        0,
                        3);
            case "visit_days" -> all.stream().map(Claim::date).distinct().count();
            case "codes" ->
                seen.stream()
                        .flatMap(claim -> Stream.of(claim.dx1(), claim.dx2()))
                        .map(String::strip)
                        .filter(code -> !code.isEmpty())
                        .distinct()
                        .count();
            case "covered" ->
                covered(
                        person,
                        period,
                        recorded(drugs, person, EVER, period).toList(),
                        claim -> supply(claim) == null ? null : claim.date().plusDays(supply(claim) - 1L));
            case "in_bed" ->
                covered(
                        person,
                        period,
                        recorded(medical, person, EVER, period)
                                .filter(claim ->
                                        claim.cents() != null && claim.cents() > 10_000 && claim.cents() < 40_000)
                                .toList(),
                        ProtocolPanel::left);
            case "first_setting" -> pick(seen, Comparator.naturalOrder(), ProtocolPanel::setting);
            case "last_paid" -> pick(all, Comparator.reverseOrder(), Claim::cents) / 100;
            case "dollars" ->
                all.stream()
                                .map(Claim::cents)
                                .filter(Objects::nonNull)
                                .mapToInt(cents -> cents)
                                .sum()
                        / 100.0;
            case "spending" ->
                of.applyAsDouble("dollars")
                        / UntidyClaims.index(FIRST.plusMonths(period).getYear());
            case "logged" ->
                DoubleStream.of(Math.log(of.applyAsDouble("dollars"))
                                - Math.sqrt(of.applyAsDouble("risk")) / (of.applyAsDouble("visit_days") - 1)
                                + Math.pow(2, -of.applyAsDouble("visit_days")))
                        .filter(Double::isFinite)
                        .findAny()
                        .orElse(Double.NaN);
            case "quiet" -> flag(all.isEmpty());
            case "died" -> flag(deaths.containsKey(person) && period >= periodOf(deaths.get(person)));
            case "pain" ->
                flag(seen.stream()
                        .anyMatch(claim -> claim.dx1().toUpperCase(Locale.ROOT).startsWith("M54")));
            case "score" -> of.applyAsDouble("pain3") + 2 * Math.min(of.applyAsDouble("quiet4"), 2);
            default -> history(column, person, period + 1);
        };
    }

    private double history(String column, int person, int exposure) {
        return switch (column) {
            case "pain3" ->
                past("pain", person, exposure - 3, exposure - 1).max().orElse(Double.NaN);
            case "stay_ever" -> ever("stay", person, exposure - 2).max().orElse(Double.NaN);
            case "dollars_ever" ->
                ever("dollars", person, exposure - 1).reduce(Double::sum).orElse(Double.NaN);
            case "covered_ever" ->
                ever("covered", person, exposure - 1).average().orElse(Double.NaN);
            case "prior" ->
                past("spending", person, exposure - 6, exposure - 1).average().orElse(Double.NaN);
            case "fewest" ->
                past("visit_days", person, exposure - 3, exposure - 2).min().orElse(Double.NaN);
            case "quiet4" ->
                past("quiet", person, exposure - 4, exposure - 1)
                        .reduce(Double::sum)
                        .orElse(Double.NaN);
            case "risk_ever" -> past("risk", person, 0, exposure - 1).max().orElse(Double.NaN);
            case "latest_paid" ->
                latest(IntStream.range(EVER, exposure).mapToDouble(period -> value("last_paid", person, period)));
            case "latest_setting" -> latest(past("first_setting", person, exposure - 5, exposure - 1));
            case "latest_days" -> latest(past("visit_days", person, exposure - 5, exposure - 3));
            case "enrolled" -> past("quiet", person, exposure - 4, exposure - 1).count();
            case "enrolled_ever" -> past("quiet", person, 0, exposure - 1).count();
            default -> throw new IllegalArgumentException(column);
        };
    }

    private DoubleStream past(String column, int person, int from, int to) {
        return IntStream.rangeClosed(from, to)
                .filter(period -> row(person, period).isPresent())
                .mapToDouble(period -> value(column, person, period));
    }

    /** A period outside enrolment counts if its records come to something. */
    private DoubleStream ever(String column, int person, int to) {
        return IntStream.rangeClosed(EVER, to)
                .filter(period -> row(person, period).isPresent() || value(column, person, period) != 0)
                .mapToDouble(period -> value(column, person, period));
    }

    private Optional<Spell> findRow(int person, int period) {
        int death = death(person);
        if (period > death) {
            return row(person, death);
        }
        YearMonth month = FIRST.plusMonths(period);
        Optional<Spell> reaching = death >= claims.months
                ? Optional.empty()
                : claims.spells.stream()
                        .filter(spell -> spell.person() == person
                                && spell.full()
                                && !claims.end(spell).isBefore(spell.from()))
                        .filter(spell -> !spell.from().isAfter(deaths.get(person))
                                && !claims.end(spell).plusDays(claims.gap).isBefore(deaths.get(person)))
                        .max(Comparator.comparing(claims::end));
        long days = days(period)
                .filter(day -> reaching.filter(spell -> !day.isBefore(spell.from()) && !day.isAfter(deaths.get(person)))
                                .isPresent()
                        || claims.tidySpells(person).stream()
                                .anyMatch(spell -> !day.isBefore(spell.from()) && !day.isAfter(spell.to())))
                .count();
        if (days < Math.min(minDays, month.lengthOfMonth()) && !(period == death && reaching.isPresent())) {
            return Optional.empty();
        }
        // A period that is reached only over the last lapse takes the columns of the latest one that a spell touches.
        return IntStream.iterate(period, earlier -> earlier >= 0, earlier -> earlier - 1)
                .boxed()
                .flatMap(earlier -> claims.spellOf(person, FIRST.plusMonths(earlier)).stream())
                .findFirst();
    }

    private Stream<Claim> recorded(Map<List<Integer>, List<Claim>> table, int person, int from, int to) {
        return IntStream.rangeClosed(from, Math.min(to, death(person)))
                .boxed()
                .flatMap(period -> table.getOrDefault(List.of(person, period), List.of()).stream());
    }

    private double covered(int person, int period, List<Claim> records, Function<Claim, LocalDate> end) {
        return period > death(person)
                ? 0
                : (double) days(period)
                        .filter(day -> records.stream()
                                .anyMatch(claim -> !day.isBefore(claim.date())
                                        && end.apply(claim) != null
                                        && !day.isAfter(end.apply(claim))))
                        .count();
    }

    private static double confirmed(Stream<Claim> records, List<Claim> all, int fewest, int most) {
        return flag(records.anyMatch(claim -> all.stream()
                        .mapToLong(other -> other.date().until(claim.date(), ChronoUnit.DAYS))
                        .filter(days -> days >= fewest && days <= most)
                        .count()
                > (fewest == 0 ? 1 : 0)));
    }

    private static double pick(List<Claim> records, Comparator<LocalDate> order, Function<Claim, Integer> value) {
        LocalDate day = records.stream().map(Claim::date).min(order).orElse(null);
        return records.stream()
                .filter(claim -> claim.date().equals(day))
                .map(value)
                .filter(Objects::nonNull)
                .mapToDouble(number -> number)
                .min()
                .orElse(Double.NaN);
    }

    private static double latest(DoubleStream values) {
        return values.filter(value -> !Double.isNaN(value))
                .reduce((earlier, later) -> later)
                .orElse(Double.NaN);
    }

    private static boolean isRare(Claim claim) {
        return claim.has("008") && setting(claim) != null && setting(claim) > 2;
    }

    private static Integer setting(Claim claim) {
        return claim.cents() == null ? null : new int[] {1, 2, 9, 10}[Math.abs(claim.cents()) % 4];
    }

    private static Integer supply(Claim claim) {
        return claim.cents() == null ? null : claim.cents() % 95;
    }

    private static LocalDate left(Claim claim) {
        return claim.date() == null || claim.cents() == null || claim.cents() % 17 == 0
                ? null
                : claim.date().plusDays(claim.cents() % 45 - 2L);
    }

    private static Stream<LocalDate> days(int period) {
        return FIRST.plusMonths(period)
                .atDay(1)
                .datesUntil(FIRST.plusMonths(period + 1L).atDay(1));
    }

    private static int periodOf(LocalDate day) {
        return (int) FIRST.until(YearMonth.from(day), ChronoUnit.MONTHS);
    }

    private static double flag(boolean holds) {
        return holds ? 1 : 0;
    }

    private static Map<List<Integer>, List<Claim>> byMonth(List<Claim> table) {
        return table.stream()
                .filter(claim -> claim.date() != null)
                .collect(Collectors.groupingBy(claim -> List.of(claim.person(), periodOf(claim.date()))));
    }
}
