package org.riskset.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.riskset.spi.InputException;
import org.riskset.spi.Match;
import org.riskset.spi.MatchRules;
import org.riskset.spi.Matcher;
import org.riskset.spi.RiskSet;

/** The contract of a {@link Matcher}. Rules that it refuses in {@link Matcher#check} are not tried. */
public abstract class MatcherContract extends MethodContract<Matcher> {
    private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

    /** For a plugin's test. */
    protected MatcherContract() {}

    /** Over plentiful and scarce controls, ties, calipers, and no columns at all. */
    @Test
    public void setsKeepTheRules() {
        Matcher matcher = method();
        int tried = 0;
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(7919L * seed);
            int columns = random.nextInt(4);
            int min = 1 + random.nextInt(2);
            List<MatchRules.Column> bounds = IntStream.range(0, columns)
                    .mapToObj(c -> new MatchRules.Column(
                            "x" + c, random.nextInt(5) == 0 ? UNBOUNDED : 0.5, random.nextBoolean() ? UNBOUNDED : 1.5))
                    .toList();
            MatchRules rules = new MatchRules(bounds, min, min + random.nextInt(4));
            if (accepts(matcher, rules)) {
                RiskSet riskSet = RiskSet.of(
                        draw(random, 1 + random.nextInt(6), columns), draw(random, 1 + random.nextInt(40), columns));
                check(matcher, riskSet, rules);
                tried++;
            }
        }
        assertTrue(tried > 0, "The matcher refused all rules");
    }

    /** A matcher that forms no sets would keep every rule. */
    @Test
    public void matchesUnitsThatHaveTwins() {
        double[][] exposed = {{0, 0}, {10, 0}, {0, 10}};
        double[][] controls = new double[30][];
        Arrays.setAll(controls, control -> exposed[control % 3]);
        Matcher matcher = method();
        List<Match> matches = check(matcher, RiskSet.of(exposed, controls), plainRules(matcher));
        assertEquals(
                3, matches.stream().filter(match -> match.shortfall().isEmpty()).count(), "Sets formed");
    }

    /** The engine withholds controls on the strength of this claim, so a false one would change the sets. */
    @Test
    public void takesTurnsIfItSaysSo() {
        Matcher matcher = method();
        assumeTrue(matcher.takesTurns(), "The matcher does not say that it takes turns");
        MatchRules rules = plainRules(matcher);
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(7919L * seed);
            RiskSet riskSet = RiskSet.of(drawTied(random, 12), drawTied(random, 60));
            List<Match> matches = new ArrayList<>(check(matcher, riskSet, rules));
            matches.sort(Comparator.comparingInt(Match::exposed));
            assertEquals(riskSet.exposedCount(), matches.size(), "Units answered");
            Set<Integer> taken = new HashSet<>();
            for (Match match : matches) {
                Set<Integer> nearest = IntStream.range(0, riskSet.controlCount())
                        .boxed()
                        .filter(control -> !taken.contains(control))
                        .sorted(Comparator.comparingDouble(
                                control -> rules.distance(riskSet, match.exposed(), control)))
                        .limit(rules.maxControls())
                        .collect(Collectors.toSet());
                assertEquals(
                        nearest,
                        Arrays.stream(match.controls()).boxed().collect(Collectors.toSet()),
                        "The nearest free controls, as takesTurns is true");
                taken.addAll(nearest);
            }
        }
    }

    @Override
    Object answer(Matcher matcher, int seed) {
        Random random = new Random(seed);
        return matcher.match(RiskSet.of(draw(random, 20, 2), draw(random, 150, 2)), plainRules(matcher)).stream()
                .map(Match::toString)
                .sorted()
                .toList();
    }

    private static List<Match> check(Matcher matcher, RiskSet riskSet, MatchRules rules) {
        List<Match> matches = matcher.match(riskSet, rules);
        Set<Integer> answered = new HashSet<>();
        Set<Integer> used = new HashSet<>();
        for (Match match : matches) {
            int exposed = match.exposed();
            int[] set = match.controls();
            String where = ", in " + match + " under " + rules;
            assertFalse(exposed < 0 || exposed >= riskSet.exposedCount(), "No such exposed unit" + where);
            assertTrue(answered.add(exposed), "A second answer for one exposed unit" + where);
            for (int control : set) {
                assertFalse(control < 0 || control >= riskSet.controlCount(), "No such control" + where);
                assertTrue(used.add(control), "A control is used twice" + where);
                assertTrue(rules.withinCaliper(riskSet, exposed, control), "A caliper is broken" + where);
            }
            if (match.shortfall().isEmpty()) {
                assertFalse(set.length < rules.minControls() || set.length > rules.maxControls(), "Wrong size" + where);
                assertTrue(
                        !matcher.balancesEachSet() || rules.balanced(riskSet, exposed, set),
                        "A tolerance is broken, though balancesEachSet is true" + where);
            }
        }
        return matches;
    }

    private static MatchRules plainRules(Matcher matcher) {
        List<MatchRules.Column> columns =
                List.of(new MatchRules.Column("x", 0.5, UNBOUNDED), new MatchRules.Column("y", 0.5, UNBOUNDED));
        MatchRules sets = new MatchRules(columns, 1, 3);
        return accepts(matcher, sets) ? sets : new MatchRules(columns, 1, 1);
    }

    private static boolean accepts(Matcher matcher, MatchRules rules) {
        try {
            matcher.check(rules);
            return true;
        } catch (InputException refused) {
            return false;
        }
    }

    /** Two columns of few values, all at a distance below 1 under the plain rules. */
    private static double[][] drawTied(Random random, int units) {
        double[][] rows = new double[units][];
        Arrays.setAll(rows, unit -> new double[] {random.nextInt(3) / 8.0, random.nextInt(3) / 8.0});
        return rows;
    }

    /** The first column has whole numbers, and so ties. */
    private static double[][] draw(Random random, int units, int columns) {
        double[][] rows = new double[units][columns];
        for (double[] row : rows) {
            Arrays.setAll(row, c -> c == 0 ? random.nextInt(5) : random.nextGaussian());
        }
        return rows;
    }
}
