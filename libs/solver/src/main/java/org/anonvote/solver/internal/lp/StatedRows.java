package org.anonvote.solver.internal.lp;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

    /** SCIP gets at most so many rows for a preview. */
    private static final int MOST_ROWS_FOR_A_PREVIEW = 200;

    private final WelfareLp whole;
    private final BitSet stated = new BitSet();
    private final BitSet previewed = new BitSet();

    /** What came of holding an optimum against the rows that are not stated. */
    public enum RowCheck {
        NONE_BROKEN,
        MORE_STATED,
        /** Some are broken, but an exact basis cannot afford enough of them. */
        TOO_MANY
    }

    public StatedRows(WelfareLp whole) {
        this.whole = whole;
        if (whole.program().layout().blocks() == 1 || whole.rows() <= FIRST_ROWS) {
            stated.set(0, whole.rows());
            return;
        }
        // Without any row, the optimum follows the sign of the centre's score.
        Rule unconstrained = new Rule.Scored(whole.majorities().best().threshold(), Map.of());
        List<Integer> broken = brokenRows(unconstrained, whole.certificate(Multipliers.zeros(whole.rows())));
        stated.set(broken.isEmpty() ? 0 : broken.get(0));
        state(broken.stream().skip(1).toList());
        List<Integer> equalities = IntStream.range(0, whole.rows())
                .filter(r -> !whole.isInequality(r))
                .boxed()
                .toList();
        if (!broken.isEmpty() && !affords(equalities.size())) {
            Stream.concat(broken.stream(), equalities.stream())
                    .distinct()
                    .limit(MOST_ROWS_FOR_A_PREVIEW)
                    .forEach(previewed::set);
        }
    }

    /** The LP of the rows that are stated so far. */
    public WelfareLp lp() {
        return whole.withOnly(stated);
    }

    /**
     * An LP of many rows, if the rows may come to outgrow an exact basis. Solving it in floating point gives a close bound
     * on the welfare, and shows how many rows will bind.
     */
    public Optional<WelfareLp> preview() {
        return previewed.isEmpty() ? Optional.empty() : Optional.of(whole.withOnly(previewed));
    }

    /** Whether an exact basis can have so many rows. */
    public boolean affords(int rows) {
        return Estimate.affordsBasis(whole.environment(), rows);
    }

    /** States rows that this rule breaks. */
    public RowCheck addBrokenBy(Rule rule, Certificate certificate) {
        if (stated.cardinality() == whole.rows() || rule instanceof Rule.Majority) {
            return RowCheck.NONE_BROKEN;
        }
        List<Integer> broken = brokenRows(rule, certificate);
        return broken.isEmpty() ? RowCheck.NONE_BROKEN : state(broken) ? RowCheck.MORE_STATED : RowCheck.TOO_MANY;
    }

    /** States the first of these rows, unless so few of them can be afforded that another round is not worth its cost. */
    private boolean state(List<Integer> broken) {
        int before = stated.cardinality();
        int added = Math.min(broken.size(), Math.max(FIRST_ROWS - before, before));
        while (added > 0 && !affords(before + added)) {
            added /= 2;
        }
        boolean isWorthwhile = added == broken.size() || added > before / 4;
        if (isWorthwhile) {
            broken.subList(0, added).forEach(stated::set);
        }
        return isWorthwhile;
    }

    /** Returns the rows that a rule breaks, ordered by how far it is off in probability. */
    private List<Integer> brokenRows(Rule rule, Certificate certificate) {
        record Breach(int row, double log2Size) {}
        Outcome outcome =
                Proof.decisionsOf(whole.coefficients(), rule, certificate).outcome();
        List<Breach> breaches = new ArrayList<>();
        for (int r = 0; r < whole.rows(); r++) {
            Constraint row = whole.program().rows().get(r);
            BigInteger excess = row.violation(outcome.sums(), outcome.unit());
            if (excess.signum() != 0) {
                breaches.add(new Breach(r, Binary.log2(excess.abs()) - whole.log2Unit(r)));
            }
        }
        return breaches.stream()
                .sorted(Comparator.comparingDouble(Breach::log2Size).reversed())
                .map(Breach::row)
                .toList();
    }
}
