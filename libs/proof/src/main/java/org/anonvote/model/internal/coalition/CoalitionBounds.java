package org.anonvote.model.internal.coalition;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.anonvote.model.EvaluationIntervals;
import org.anonvote.model.EvaluationIntervals.PowerIntervals;
import org.anonvote.model.Interval;
import org.anonvote.model.OwnRule;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.coalition.LatticeChances.Chances;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Evaluates weighted majorities as proved intervals, where {@link Coalitions} would take too long to be exact.
 *
 * <p>Each majority's weights are put on a lattice ({@link LatticeWeights}), over which {@link LatticeChances} bounds
 * every type's two chances of reform in floating point. All other figures follow from those by exact arithmetic on the
 * ends. If the whole weights fit on the lattices, the only error is that of floating point. Otherwise the intervals
 * also span the coalitions that are too near a quota to tell, and their width falls in proportion to the step.
 */
public final class CoalitionBounds {
    /** The ends of the intervals are rounded outward to so many digits, which keeps their fractions short. */
    private static final int DIGITS = 16;

    /** A slack of this share of the spread leaves about 2% of the coalitions in doubt, at worst. */
    private static final double MOST_SLACK = 0.05;

    /** At most two and a half lists of doubles are in use at a time. */
    private static final double BYTES_A_CELL = 2.5 * Double.BYTES;

    private static final Interval ZERO = Interval.of(BigFraction.ZERO);

    private final IntegerEnvironment agenda;

    /** The first question, which serves wherever only the seats matter. */
    private final IntegerEnvironment environment;

    private final OwnRule.Majorities rule;
    private final int mostCells;
    private final List<LatticeWeights> majorities = new ArrayList<>();

    /**
     * Only lays out the lattices, so that a caller can still refuse the work.
     *
     * @param mostCells the most that the product of the lattices' lengths should be
     */
    public CoalitionBounds(IntegerEnvironment agenda, OwnRule.Majorities rule, int mostCells) {
        this.agenda = agenda;
        environment = agenda.question(0);
        this.rule = rule;
        this.mostCells = mostCells;
        // A majority with small weights, such as a count of heads, leaves the cells that it does not need to the rest.
        List<WholeWeights> shortestFirst = WholeWeights.byRisingTotal(rule, environment);
        int cellsLeft = mostCells;
        for (WholeWeights whole : shortestFirst) {
            int share = mostPointsEach(cellsLeft, shortestFirst.size() - majorities.size());
            LatticeWeights lattice = LatticeWeights.of(whole, share, environment);
            majorities.add(lattice);
            cellsLeft /= lattice.points();
        }
    }

    /**
     * Returns how long each of so many lattices can be, if they share the cells evenly. Majorities whose whole weights
     * each sum to less than that need no rounding.
     */
    public static int mostPointsEach(int cells, int lattices) {
        int root = (int) Math.round(Math.pow(cells, 1.0 / lattices));
        return Math.pow(root, lattices) > cells ? root - 1 : root;
    }

    /** Tells whether the lattices fit in the cells, and are fine enough for the intervals to say something. */
    public boolean isUseful() {
        return cells() <= mostCells
                && majorities.stream().allMatch(each -> each.slack() <= MOST_SLACK * each.spread(environment));
    }

    /** Returns about how much memory {@link #evaluate} needs. */
    public double bytes() {
        return cells() * BYTES_A_CELL;
    }

    /** Does the work, in one pass with each question's probabilities and one in which every agent tosses a coin. */
    public EvaluationIntervals evaluate(boolean overridesUnanimity) {
        int types = environment.types();
        List<Interval> in = new ArrayList<>(Collections.nCopies(types, ZERO));
        List<Interval> out = new ArrayList<>(in);
        List<Interval> shares = new ArrayList<>(in);
        Interval reform = ZERO;
        for (int s = 0; s < agenda.questions(); s++) {
            BigFraction weight = BigFraction.of(agenda.share(s), agenda.shareUnit());
            if (weight.signum() == 0) {
                continue;
            }
            IntegerEnvironment question = agenda.question(s);
            List<Chances> chances = LatticeChances.of(question, majorities, t -> Odds.ofSupport(question, t), false);
            for (int t = 0; t < types; t++) {
                Interval ifIn = outward(chances.get(t).in().times(weight));
                Interval ifOut = outward(chances.get(t).out().times(weight));
                Interval share =
                        ifIn.times(expectedStake(question, t, 1)).minus(ifOut.times(expectedStake(question, t, -1)));
                in.set(t, outward(in.get(t).plus(ifIn)));
                out.set(t, outward(out.get(t).plus(ifOut)));
                shares.set(t, outward(shares.get(t).plus(share)));
            }
            reform =
                    outward(reform.plus(chanceOfReform(question, chances.get(0)).times(weight)));
        }
        List<List<Interval>> interim = new ArrayList<>();
        List<Interval> payoffs = new ArrayList<>();
        Interval welfare = ZERO;
        for (int t = 0; t < types; t++) {
            List<Interval> byValue = new ArrayList<>(Collections.nCopies(environment.firstPositive(), out.get(t)));
            byValue.addAll(Collections.nCopies(environment.values() - environment.firstPositive(), in.get(t)));
            interim.add(byValue);
            welfare = welfare.plus(shares.get(t).times(BigFraction.of(environment.count(t))));
            BigFraction welfareWeight = environment.environment().types().get(t).welfareWeight();
            payoffs.add(outward(shares.get(t).times(welfareWeight.reciprocal())));
        }
        // Support never lowers the chance of reform, and no other report changes it. So nobody gains by lying.
        return new EvaluationIntervals(
                outward(welfare), interim, List.of(), overridesUnanimity, payoffs, reform, power());
    }

    private double cells() {
        return majorities.stream().mapToDouble(LatticeWeights::points).reduce(1, (a, b) -> a * b);
    }

    /** Returns the size of the part of a type's expected stake that comes from the values of this sign. */
    private static BigFraction expectedStake(IntegerEnvironment question, int t, int sign) {
        return BigFraction.of(
                question.sideStake(t, sign).abs(), question.total(t).multiply(question.stakeUnit()));
    }

    /** Averages the two chances of an agent of the first type. */
    private static Interval chanceOfReform(IntegerEnvironment question, Chances first) {
        BigFraction support = BigFraction.of(question.sideWeight(0, 1), question.total(0));
        return outward(first.in().times(support).plus(first.out().times(BigFraction.ONE.subtract(support))));
    }

    private List<PowerIntervals> power() {
        List<Interval> penrose = penrose();
        Interval all = IntStream.range(0, environment.types())
                .mapToObj(t -> penrose.get(t).times(BigFraction.of(environment.count(t))))
                .reduce(ZERO, Interval::plus);
        return IntStream.range(0, environment.types())
                .mapToObj(t ->
                        new PowerIntervals(penrose.get(t), banzhaf(penrose.get(t), environment.count(t), all), null))
                .toList();
    }

    /** An agent's Penrose index is the difference that it makes to the chance of reform, if the others toss coins. */
    private List<Interval> penrose() {
        boolean losingIsRarer = majorities.stream().allMatch(each -> each.quota() < each.total() / 2);
        Odds coin = new Odds(BigInteger.ONE, BigInteger.ONE);
        List<Chances> chances = LatticeChances.of(environment, majorities, t -> coin, losingIsRarer);
        List<Interval> indices = new ArrayList<>();
        for (int t = 0; t < environment.types(); t++) {
            Chances own = chances.get(t);
            Interval swing =
                    losingIsRarer ? own.out().minus(own.in()) : own.in().minus(own.out());
            BigFraction least = swing.lower().signum() < 0 ? BigFraction.ZERO : swing.lower();
            indices.add(hasWeight(t) ? outward(new Interval(least, swing.upper())) : ZERO);
        }
        return indices;
    }

    private boolean hasWeight(int t) {
        return rule.quotas().stream().anyMatch(quota -> quota.weights().get(t).signum() > 0);
    }

    /** A type's share of all swings is least where its own index is at its lower end and all others at their upper. */
    private static Interval banzhaf(Interval own, int count, Interval all) {
        BigFraction doubt = own.upper().subtract(own.lower()).multiply(count);
        return outward(new Interval(
                share(own.lower(), all.upper().subtract(doubt)),
                share(own.upper(), all.lower().add(doubt))));
    }

    private static BigFraction share(BigFraction part, BigFraction whole) {
        return part.signum() == 0 ? BigFraction.ZERO : part.divide(whole);
    }

    private static Interval outward(Interval x) {
        return x.outward(DIGITS);
    }
}
