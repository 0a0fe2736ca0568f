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
import org.anonvote.model.internal.program.Multipliers;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.solver.internal.exact.Basis;
import org.anonvote.solver.internal.lp.WelfareLp;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The best mixture of the rules that it has been offered, kept by the exact primal simplex method. It has the program's
 * rows, and a last one whose slack is the share of the best majority rule. So it starts feasible, and stays so.
 */
final class Mixture {
    private static final int FIRST_SLACK = 1 << 30;

    private final WelfareLp lp;
    private final BigInteger[] objective;
    private final int last;
    private final Basis basis;
    private final BigInteger[] sides;
    private final SplittableRandom random = new SplittableRandom(0);

    /** The rules in the basis, by the numbers of their variables. */
    private final Map<Integer, Upset> rules = new HashMap<>();

    /** An infinitely small addition to the sides. It leaves no step of length 0, so the method cannot cycle. */
    private BigInteger[] nudge;

    private BigInteger[] duals;
    private int steps;

    Mixture(WelfareLp lp) {
        this.lp = lp;
        objective = lp.objective();
        last = lp.rows();
        basis = new Basis(last + 1, FIRST_SLACK, this::column, lp.coefficients().deadline());
        sides = new BigInteger[last + 1];
        Arrays.setAll(sides, r -> r == last ? BigInteger.ONE : lp.majoritySlack(r));
        nudge = freshNudge();
        duals = Vectors.zeros(last + 1);
    }

    int steps() {
        return steps;
    }

    /** Those of the program's rows. An inequality's is never negative. */
    Multipliers duals() {
        return new Multipliers(Arrays.copyOf(duals, last), basis.determinant());
    }

    /** The score under the duals, by slot. */
    BigInteger[] score() {
        return lp.score(duals());
    }

    /** Takes the rule in if it scores more than those in the mixture do, and says whether it did. */
    boolean offer(Upset rule) {
        if (rule.gain(score()).compareTo(duals[last]) <= 0) {
            return false;
        }
        rules.put(steps, rule);
        enter(steps);
        for (int slack = wantedSlack(); slack >= 0; slack = wantedSlack()) {
            enter(slack);
        }
        return true;
    }

    Collection<Upset> rules() {
        return rules.values();
    }

    /** The chance of reform at each tally. If the mixture gains nothing, it is the best majority rule's. */
    BigFraction[] chances() {
        Coefficients coefficients = lp.coefficients();
        BigInteger[] shares = basis.solve(sides);
        boolean gains = Vectors.dot(duals, sides).signum() > 0;
        List<IntPredicate> mixed = new ArrayList<>(List.of(coefficients::majorityReforms));
        List<BigInteger> weights = new ArrayList<>(List.of(basis.determinant()));
        for (int i = 0; i <= last && gains; i++) {
            if (basis.member(i) < FIRST_SLACK) {
                mixed.add(rule(basis.member(i)).reforms());
                weights.add(shares[i]);
                weights.set(0, weights.get(0).subtract(shares[i]));
            }
        }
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

    private int wantedSlack() {
        return IntStream.rangeClosed(0, last)
                .filter(r -> duals[r].signum() < 0 && !isPinned(FIRST_SLACK + r))
                .map(r -> FIRST_SLACK + r)
                .findFirst()
                .orElse(-1);
    }

    private void enter(int variable) {
        BigInteger[] rates = basis.solve(basis.column(variable));
        OptionalInt pinned = IntStream.rangeClosed(0, last)
                .filter(i -> isPinned(basis.member(i)) && rates[i].signum() != 0)
                .findFirst();
        int leaving = pinned.orElseGet(() -> firstToVanish(rates));
        rules.remove(basis.member(leaving));
        basis.pivot(leaving, variable, rates);
        // An equality's slack never comes back, so this happens at most once a row.
        nudge = pinned.isPresent() ? freshNudge() : nudge;
        duals = basis.duals(member -> member < FIRST_SLACK ? rule(member).gain(objective) : BigInteger.ZERO);
        steps++;
    }

    private int firstToVanish(BigInteger[] rates) {
        Comparator<Integer> sooner = by(basis.solve(sides), rates).thenComparing(by(basis.solve(nudge), rates));
        return IntStream.rangeClosed(0, last)
                .filter(i -> rates[i].signum() > 0)
                .boxed()
                .min(sooner)
                .orElseThrow();
    }

    private static Comparator<Integer> by(BigInteger[] values, BigInteger[] rates) {
        return (i, j) -> values[i].multiply(rates[j]).compareTo(values[j].multiply(rates[i]));
    }

    private BigInteger[] freshNudge() {
        BigInteger[] sum = Vectors.zeros(last + 1);
        for (int i = 0; i <= last; i++) {
            if (!isPinned(basis.member(i))) {
                BigInteger size = BigInteger.valueOf(random.nextLong(1L << 61, 1L << 62));
                Vectors.accumulate(sum, Vectors.times(basis.column(basis.member(i)), size), true);
            }
        }
        return sum;
    }

    /** Whether this is an equality's slack, which must stay 0. */
    private boolean isPinned(int variable) {
        int row = variable - FIRST_SLACK;
        return row >= 0 && row < last && !lp.isInequality(row);
    }

    private BigInteger[] column(int variable) {
        BigInteger[] column = Arrays.copyOf(lp.inRows(rule(variable).change()), last + 1);
        column[last] = BigInteger.ONE;
        return column;
    }

    private Upset rule(int variable) {
        return Objects.requireNonNull(rules.get(variable));
    }
}
