package org.riskset.it.records;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Seeded spells and claims with every kind of untidiness, and the panel that an analyst would build from them. */
final class UntidyClaims {
    static final YearMonth FIRST = YearMonth.of(2012, 1);
    static final int PEOPLE = 160;
    private static final String[] CODES = {"4019", "250.00", "008.45", "v70.0", "M54.5", "m545", "724.2", "", "W35"};
    private static final String[] INJURIES = {"E922.0", "e9229", "W32.0XXA", "w34", " E922 "};
    private static final LocalDate NEW_CODES = LocalDate.of(2012, 9, 1);

    /** An open spell has no end. */
    record Spell(int person, LocalDate from, LocalDate to, boolean full, String plan, double risk) {}

    /** The date and the amount may be blank. */
    record Claim(int person, LocalDate date, String dx1, String dx2, Integer cents) {
        boolean has(String... prefixes) {
            return Stream.of(dx1, dx2)
                    .map(code -> code.replace(".", "").strip().toUpperCase(Locale.ROOT))
                    .anyMatch(code -> Stream.of(prefixes).anyMatch(code::startsWith));
        }

        boolean isInjury() {
            return date != null && (date.isBefore(NEW_CODES) ? has("E922") : has("W32", "W33", "W34"));
        }
    }

    final int months;
    final int gap;
    final List<Spell> spells = new ArrayList<>();
    final List<Claim> medical = new ArrayList<>();
    final List<Claim> drugs = new ArrayList<>();
    final Map<Integer, LocalDate> births = new HashMap<>();
    final Map<Integer, LocalDate> deaths = new HashMap<>();
    private final Map<Integer, List<Spell>> tidied = new HashMap<>();
    private final Random random;

    UntidyClaims(long seed, int months, int gap) {
        this.months = months;
        this.gap = gap;
        random = new Random(seed);
        for (int person = 1; person <= PEOPLE; person++) {
            births.put(person, LocalDate.of(1970, 1, 1).plusDays(random.nextInt(5000)));
            if (random.nextInt(12) == 0) {
                deaths.put(person, anyDay());
            }
            enrol(person);
        }
        for (int person = 1; person <= PEOPLE + 5; person++) {
            claim(person);
        }
        Collections.shuffle(spells, random);
        Collections.shuffle(medical, random);
    }

    boolean isKnown(int person) {
        return person <= PEOPLE;
    }

    boolean isInSpan(LocalDate day) {
        return !YearMonth.from(day).isBefore(FIRST) && YearMonth.from(day).isBefore(FIRST.plusMonths(months));
    }

    /** The spell that supplies a month's columns. */
    Optional<Spell> spellOf(int person, YearMonth month) {
        return tidySpells(person).stream()
                .filter(spell -> !spell.from().isAfter(month.atEndOfMonth())
                        && !spell.to().isBefore(month.atDay(1)))
                .max(Comparator.comparing(Spell::from));
    }

    /** A person's spells that count, with their lapses bridged. */
    List<Spell> tidySpells(int person) {
        return tidied.computeIfAbsent(person, this::tidy);
    }

    /** Whether a spell that the filter removes touches a month. */
    boolean isFilteredOut(int person, YearMonth month) {
        return spells.stream()
                .anyMatch(spell -> spell.person() == person
                        && !spell.full()
                        && !end(spell).isBefore(spell.from())
                        && !spell.from().isAfter(month.atEndOfMonth())
                        && !end(spell).isBefore(month.atDay(1)));
    }

    /** The earlier of its end and its person's death. */
    LocalDate end(Spell spell) {
        return Stream.of(spell.to(), deaths.get(spell.person()), LocalDate.of(9999, 12, 31))
                .filter(Objects::nonNull)
                .min(Comparator.naturalOrder())
                .orElseThrow();
    }

    /** Writes spells.csv, medical.csv, drugs.csv, prices.csv and panel.csv. The prefix comes before each id. */
    void write(Path folder, String prefix) throws IOException {
        write(
                folder,
                "spells",
                "id,from,to,death,birth,coverage,plan,risk",
                spells.stream()
                        .map(spell -> line(
                                prefix + spell.person(),
                                spell.from(),
                                spell.to(),
                                deaths.get(spell.person()),
                                births.get(spell.person()),
                                spell.full() ? "full" : "dental",
                                spell.plan(),
                                spell.risk())));
        write(
                folder,
                "medical",
                "id,date,dx1,dx2,paid",
                medical.stream()
                        .map(claim -> line(
                                prefix + claim.person(),
                                claim.date(),
                                claim.dx1(),
                                claim.dx2(),
                                dollars(claim.cents()))));
        write(
                folder,
                "drugs",
                "member,filled,paid",
                drugs.stream().map(claim -> line(prefix + claim.person(), claim.date(), dollars(claim.cents()))));
        write(folder, "prices", "year,index", IntStream.range(2011, 2020).mapToObj(year -> line(year, index(year))));
        write(
                folder,
                "panel",
                "id,month,start,plan,risk,age,spending,pain",
                IntStream.rangeClosed(1, PEOPLE).boxed().flatMap(person -> rowsOf(person, prefix)));
    }

    private Stream<String> rowsOf(int person, String prefix) {
        List<Claim> own = medical.stream()
                .filter(claim -> claim.person() == person && claim.date() != null)
                .toList();
        List<Claim> fills = drugs.stream()
                .filter(claim -> claim.person() == person && claim.date() != null)
                .toList();
        YearMonth start = own.stream()
                .filter(Claim::isInjury)
                .map(claim -> YearMonth.from(claim.date()))
                .min(Comparator.naturalOrder())
                .orElse(null);
        return IntStream.range(0, months)
                .mapToObj(FIRST::plusMonths)
                .flatMap(month -> spellOf(person, month).stream().map(spell -> {
                    Predicate<Claim> then =
                            claim -> YearMonth.from(claim.date()).equals(month);
                    int cents = Stream.concat(own.stream(), fills.stream())
                            .filter(then)
                            .mapToInt(claim -> Objects.requireNonNullElse(claim.cents(), 0))
                            .sum();
                    return line(
                            prefix + person,
                            month,
                            start,
                            spell.plan(),
                            spell.risk(),
                            births.get(person).until(month.atDay(1), ChronoUnit.YEARS),
                            cents / 100.0 / index(month.getYear()),
                            own.stream()
                                    .filter(then)
                                    .filter(claim -> claim.has("M54", "724"))
                                    .count());
                }));
    }

    private List<Spell> tidy(int person) {
        List<Spell> own = spells.stream()
                .filter(spell ->
                        spell.person() == person && spell.full() && !end(spell).isBefore(spell.from()))
                .toList();
        List<Spell> tidy = new ArrayList<>();
        for (Spell spell : own) {
            LocalDate next = end(spell).plusDays(1);
            boolean lapses = own.stream()
                    .noneMatch(
                            other -> !other.from().isAfter(next) && !end(other).isBefore(next));
            LocalDate to = own.stream()
                    .map(Spell::from)
                    .filter(from -> lapses && from.isAfter(next) && !from.isAfter(next.plusDays(gap)))
                    .min(Comparator.naturalOrder())
                    .orElse(next)
                    .minusDays(1);
            tidy.add(new Spell(person, spell.from(), to, true, spell.plan(), spell.risk()));
        }
        return tidy;
    }

    private void enrol(int person) {
        String plan = random.nextBoolean() ? "HMO" : "PPO";
        LocalDate from = FIRST.atDay(1).plusDays(random.nextInt(200) - 150);
        while (from.isBefore(FIRST.plusMonths(months + 2).atDay(1))) {
            int days = random.nextInt(25) == 0 ? -5 : 20 + random.nextInt(500);
            plan = random.nextInt(6) == 0
                    ? (random.nextInt(5) == 0 ? null : random.nextBoolean() ? "HMO" : "PPO")
                    : plan;
            spells.add(new Spell(
                    person,
                    from,
                    random.nextInt(20) == 0 ? null : from.plusDays(days),
                    random.nextInt(15) > 0,
                    plan,
                    random.nextInt(300) / 100.0));
            int lapse = switch (random.nextInt(8)) {
                case 0 -> -random.nextInt(100);
                case 1 -> random.nextInt(90);
                case 2 -> gap + random.nextInt(2);
                default -> 0;
            };
            from = from.plusDays(Math.max(1, days + 1 + lapse));
        }
    }

    private void claim(int person) {
        for (int line = 0; line < months; line++) {
            Claim claim = new Claim(
                    person,
                    random.nextInt(40) == 0 ? null : anyDay(),
                    pick(CODES),
                    pick(CODES),
                    random.nextInt(20) == 0 ? null : random.nextInt(50_000));
            List<Claim> table = random.nextInt(3) == 0 ? drugs : medical;
            table.add(claim);
            if (random.nextInt(10) == 0 && claim.cents() != null) {
                table.add(new Claim(
                        person,
                        claim.date(),
                        claim.dx1(),
                        claim.dx2(),
                        (random.nextBoolean() ? -1 : 1) * claim.cents()));
            }
        }
        while (random.nextInt(5) < 2) {
            boolean first = random.nextBoolean();
            medical.add(new Claim(
                    person, anyDay(), pick(first ? INJURIES : CODES), pick(first ? CODES : INJURIES), 900_000));
        }
    }

    private LocalDate anyDay() {
        return FIRST.atDay(1).plusDays(random.nextInt(31 * months + 90) - 60);
    }

    private String pick(String[] codes) {
        return codes[random.nextInt(codes.length)];
    }

    static double index(int year) {
        return 1 + (year - 2011) / 16.0;
    }

    static BigDecimal dollars(Integer cents) {
        return cents == null ? null : BigDecimal.valueOf(cents, 2);
    }

    static String line(Object... cells) {
        return Stream.of(cells).map(cell -> Objects.toString(cell, "")).collect(Collectors.joining(","));
    }

    static void write(Path folder, String name, String header, Stream<String> lines) throws IOException {
        Files.write(
                folder.resolve(name + ".csv"),
                Stream.concat(Stream.of(header), lines).toList());
    }
}
