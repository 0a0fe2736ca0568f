package org.anonvote.solver.internal.lp;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.model.Certificate;
import org.anonvote.model.Rule;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.limits.Estimate;
import org.anonvote.model.internal.program.Constraint;
import org.anonvote.model.internal.program.Multipliers;
import org.anonvote.model.internal.proof.Outcome;
import org.anonvote.model.internal.proof.Proof;

/**
 * Chooses the rows that the solver's LP states. An agenda repeats the incentive rows for each question, and an exact
 * basis of them all would cost too much. Many of them are slack, or follow from others. So its LP starts with a few rows,
 * and gains those that its optimum breaks, the worst first. An optimum that breaks none is optimal for the whole program.
 */
public final class StatedRows {
    /** A program of several blocks starts with at most so many rows, and the number at most doubles in each round. */
    private static final int FIRST_ROWS = 24;

    /** Once an exact basis is out of reach, SCIP gets up to so many rows for one last bound. */
    private static final int MOST_ROWS_FOR_A_BOUND = 200;

    private final WelfareLp whole;
    private final BitSet stated = new BitSet();
    private boolean affordsExactness = true;

    public StatedRows(WelfareLp whole) {
        this.whole = whole;
        if (whole.program().layout().blocks() == 1 || whole.rows() <= FIRST_ROWS) {
            stated.set(0, whole.rows());
            return;
        }
        // Without any row, the optimum follows the sign of the centre's score.
        Rule unconstrained = new Rule.Scored(whole.majorities().best().threshold(), Map.of());
        if (!addBrokenBy(unconstrained, whole.certificate(Multipliers.zeros(whole.rows())))) {
            stated.set(0);
        }
    }

    /** The LP of the rows that are stated so far. */
    public WelfareLp lp() {
        return whole.withOnly(stated);
    }

    /** Whether that LP can be solved exactly. If not, its duals in floating point still bound the welfare. */
    public boolean affordsExactness() {
        return affordsExactness;
    }

    /** States rows that this rule breaks, and says whether there were any. */
    public boolean addBrokenBy(Rule rule, Certificate certificate) {
        if (stated.cardinality() == whole.rows() || rule instanceof Rule.Majority) {
            return false;
        }
        List<Integer> broken = brokenRows(
                Proof.decisionsOf(whole.coefficients(), rule, certificate).outcome());
        int before = stated.cardinality();
        int added = Math.min(broken.size(), Math.max(FIRST_ROWS, before));
        while (added > 0 && !Estimate.affordsBasis(whole.environment(), before + added)) {
            added /= 2;
        }
        if (added == broken.size() || added > before / 4) {
            broken.subList(0, added).forEach(stated::set);
        } else {
            affordsExactness = false;
            Stream.concat(
                            broken.stream(),
                            IntStream.range(0, whole.rows())
                                    .filter(r -> !whole.isInequality(r))
                                    .boxed())
                    .takeWhile(r -> stated.cardinality() < MOST_ROWS_FOR_A_BOUND)
                    .forEach(stated::set);
        }
        return !broken.isEmpty();
    }

    /** Returns the rows that a rule with this outcome breaks, ordered by how far it is off in probability. */
    private List<Integer> brokenRows(Outcome outcome) {
        record Breach(int row, double log2Size) {}
        List<Breach> breaches = new ArrayList<>();
        for (int r = 0; r < whole.rows(); r++) {
            Constraint row = whole.program().rows().get(r);
            BigInteger excess = row.at(outcome.sums()).subtract(row.side().multiply(outcome.unit()));
            if (excess.signum() > 0 || (excess.signum() < 0 && !row.inequality())) {
                breaches.add(new Breach(r, Binary.log2(excess.abs()) - whole.log2Unit(r)));
            }
        }
        return breaches.stream()
                .sorted(Comparator.comparingDouble(Breach::log2Size).reversed())
                .map(Breach::row)
                .toList();
    }
}
