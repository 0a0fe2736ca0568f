package org.anonvote.solver.internal.monotone;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.program.Multipliers;
import org.anonvote.solver.internal.exact.Basis;
import org.anonvote.solver.internal.lp.WelfareLp;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The best mixture of the monotone rules that it has been offered, found by the primal simplex method in integers. It
 * is the master problem of the column generation in {@link MonotoneSolve#finish}. A mixture of monotone rules is
 * monotone, so it needs no row for that.
 *
 * <p>Let d_k be the summed columns of rule k less those of the best majority rule. With c for the objective, A_r for
 * row r, and s_r for that row's slack under the majority rule, the LP is
 *
 * <pre>{@code
 * maximize    sum_k x_k c.d_k
 * subject to  sum_k x_k A_r.d_k  =  s_r     for each row r (<= s_r for an inequality)
 *             sum_k x_k  <=  1,  x_k >= 0
 * }</pre>
 *
 * <p>The slack of the last row is the majority rule's share. So the basis of all slacks is feasible, and no first phase
 * is needed. A rule that leaves the basis is forgotten, and may be offered again.
 */
final class Mixture {
    /** The number of the first row's slack. A rule's variable is numbered by the step in which it entered. */
    private static final int FIRST_SLACK = 1 << 30;

    private final WelfareLp lp;
    private final BigInteger[] objective;

    /** The index of the last row, in which the shares add up to 1. */
    private final int shareRow;

    private final Basis basis;
    private final BigInteger[] sides;
    private final SplittableRandom random = new SplittableRandom(0);

    /** The rules in the basis, by the numbers of their variables. */
    private final Map<Integer, Upset> rules = new HashMap<>();

    /**
     * An infinitely small random addition to the sides, which breaks ties in the ratio test. With it no step has length
     * 0, except one that removes an equality's slack, so the method cannot cycle.
     */
    private BigInteger[] nudge;

    /** The duals of all rows, times the basis's determinant. */
    private BigInteger[] duals;

    private int steps;

    Mixture(WelfareLp lp) {
        this.lp = lp;
        objective = lp.objective();
        shareRow = lp.rows();
        basis = new Basis(
                shareRow + 1, FIRST_SLACK, this::column, lp.coefficients().deadline());
        sides = new BigInteger[shareRow + 1];
        Arrays.setAll(sides, r -> r == shareRow ? BigInteger.ONE : lp.majoritySlack(r));
        nudge = freshNudge();
        duals = Vectors.zeros(shareRow + 1);
    }

    int steps() {
        return steps;
    }

    /** Returns the duals of the welfare LP's rows, counted from the centre. An inequality's is never negative. */
    Multipliers duals() {
        return new Multipliers(Arrays.copyOf(duals, shareRow), basis.determinant());
    }

    /** Returns the factors by slot of the score under those duals, times their denominator. */
    BigInteger[] score() {
        return lp.score(duals());
    }

    /**
     * Pivots a rule in if its reduced cost is positive, and says whether it did. That is so if it scores more above the
     * majority rule than the dual of the last row, which is what each rule in the basis scores. Slacks then enter until
     * no inequality has a negative dual.
     */
    boolean offer(Upset rule) {
        if (rule.gain(score()).compareTo(duals[shareRow]) <= 0) {
            return false;
        }
        rules.put(steps, rule);
        enter(steps);
        for (int slack = improvingSlack(); slack >= 0; slack = improvingSlack()) {
            enter(slack);
        }
        return true;
    }

    /** Returns the rules in the basis. */
    Collection<Upset> rules() {
        return rules.values();
    }

    /**
     * Returns the mixture's probability of reform at each tally. If the mixture gains nothing over the best majority
     * rule, this is that rule's decision.
     */
    BigFraction[] chances() {
        Coefficients coefficients = lp.coefficients();
        BigInteger[] shares = basis.solve(sides);
        boolean gains = Vectors.dot(duals, sides).signum() > 0;
        // The majority rule comes first, and keeps whatever share the others leave.
        List<IntPredicate> mixed = new ArrayList<>(List.of(coefficients::majorityReforms));
        List<BigInteger> weights = new ArrayList<>(List.of(basis.determinant()));
        for (int i = 0; i <= shareRow && gains; i++) {
            if (basis.member(i) < FIRST_SLACK) {
                mixed.add(rule(basis.member(i)).reforms());
                weights.add(shares[i]);
                weights.set(0, weights.get(0).subtract(shares[i]));
            }
        }
        // Tallies at which the same rules reform share one fraction, which saves a long gcd for each.
        Map<BitSet, BigFraction> known = new HashMap<>();
        BigFraction[] chances = new BigFraction[coefficients.space().size()];
        for (int m = 0; m < chances.length; m++) {
            BitSet reforming = new BitSet();
            for (int i = 0; i < mixed.size(); i++) {
                reforming.set(i, mixed.get(i).test(m));
            }
            chances[m] = known.computeIfAbsent(
                    reforming,
                    those -> BigFraction.of(
                            those.stream().mapToObj(weights::get).reduce(BigInteger.ZERO, BigInteger::add),
                            basis.determinant()));
        }
        return chances;
    }

    /** Returns the slack of the first inequality whose dual is negative, or -1 if there is none. */
    private int improvingSlack() {
        return IntStream.rangeClosed(0, shareRow)
                .filter(r -> duals[r].signum() < 0 && !isEqualitySlack(FIRST_SLACK + r))
                .map(r -> FIRST_SLACK + r)
                .findFirst()
                .orElse(-1);
    }

    /**
     * Pivots a variable in. If it would move an equality's slack off 0, that slack leaves in a step of length 0.
     * Otherwise the ratio test chooses what leaves.
     */
    private void enter(int variable) {
        BigInteger[] rates = basis.solve(basis.column(variable));
        OptionalInt equalitySlack = IntStream.rangeClosed(0, shareRow)
                .filter(i -> isEqualitySlack(basis.member(i)) && rates[i].signum() != 0)
                .findFirst();
        int leaving = equalitySlack.orElseGet(() -> firstToVanish(rates));
        rules.remove(basis.member(leaving));
        basis.pivot(leaving, variable, rates);
        // Such a step may leave the nudged solution infeasible, so the nudge is drawn again. An equality's slack never
        // comes back, so this happens at most once for each row.
        nudge = equalitySlack.isPresent() ? freshNudge() : nudge;
        duals = basis.duals(member -> member < FIRST_SLACK ? rule(member).gain(objective) : BigInteger.ZERO);
        steps++;
    }

    /** The ratio test: returns the position whose variable falls to 0 first as the entering one rises. */
    private int firstToVanish(BigInteger[] rates) {
        Comparator<Integer> sooner =
                byRatio(basis.solve(sides), rates).thenComparing(byRatio(basis.solve(nudge), rates));
        return IntStream.rangeClosed(0, shareRow)
                .filter(i -> rates[i].signum() > 0)
                .boxed()
                .min(sooner)
                .orElseThrow();
    }

    /** Orders positions with positive rates by {@code values[i] / rates[i]}. */
    private static Comparator<Integer> byRatio(BigInteger[] values, BigInteger[] rates) {
        return (i, j) -> values[i].multiply(rates[j]).compareTo(values[j].multiply(rates[i]));
    }

    /** Returns a change of the sides that raises each basic variable by a random amount, except an equality's slack. */
    private BigInteger[] freshNudge() {
        BigInteger[] sum = Vectors.zeros(shareRow + 1);
        for (int i = 0; i <= shareRow; i++) {
            if (!isEqualitySlack(basis.member(i))) {
                BigInteger size = BigInteger.valueOf(random.nextLong(1L << 61, 1L << 62));
                Vectors.accumulate(sum, Vectors.times(basis.column(basis.member(i)), size), true);
            }
        }
        return sum;
    }

    /** Says whether this variable is an equality's slack, which must stay 0. */
    private boolean isEqualitySlack(int variable) {
        int row = variable - FIRST_SLACK;
        return row >= 0 && row < shareRow && !lp.isInequality(row);
    }

    private BigInteger[] column(int variable) {
        BigInteger[] column = Arrays.copyOf(lp.inRows(rule(variable).change()), shareRow + 1);
        column[shareRow] = BigInteger.ONE;
        return column;
    }

    private Upset rule(int variable) {
        return Objects.requireNonNull(rules.get(variable));
    }
}
