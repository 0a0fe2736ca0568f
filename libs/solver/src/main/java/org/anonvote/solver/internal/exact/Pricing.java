package org.anonvote.solver.internal.exact;

import java.math.BigInteger;
import java.util.BitSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.anonvote.model.Certificate;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.program.Assumption;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.program.Multipliers;
import org.anonvote.model.internal.tally.LinearForm;
import org.anonvote.model.internal.tally.RoundedColumns;
import org.anonvote.model.internal.tally.Signs;
import org.anonvote.solver.internal.lp.WelfareLp;
import org.jspecify.annotations.Nullable;

/**
 * The exact duals of one basis, and the bound at which they put each nonbasic variable: the upper one if its reduced
 * cost is positive, and 0 if that is negative. Where it is 0, the reduced tie cost decides in the same way (see {@link
 * Variables}). {@link ExactFinish} makes a new pricing after every pivot.
 */
final class Pricing {
    private final WelfareLp lp;
    private final Variables variables;
    private final Basis basis;

    /** The duals by row, counted from the centre and times the determinant. */
    private final BigInteger[] duals;

    private final LinearForm score;
    private final Signs signs;

    /** The duals for the tie costs, which are found only when they are first needed. */
    private BigInteger @Nullable [] tieDuals;

    Pricing(WelfareLp lp, Variables variables, Basis basis) {
        this.lp = lp;
        this.variables = variables;
        this.basis = basis;
        duals = basis.duals(variables::cost);
        score = new LinearForm(lp.environment(), lp.score(new Multipliers(duals, basis.determinant())));
        signs = lp.coefficients().signs(score);
    }

    /** Returns the form that takes a tally's column to its score, which is its reduced cost, times the determinant. */
    LinearForm score() {
        return score;
    }

    Certificate certificate() {
        return lp.certificate(new Multipliers(duals, basis.determinant()));
    }

    /** Whether the bound is the best majority rule's welfare: no score is against it, and its slacks cost nothing. */
    boolean provesMajority() {
        return lp.program().holds(Set.of(Assumption.MAJORITY_IS_FEASIBLE))
                && lp.coefficients().departures(signs).isEmpty()
                && IntStream.range(0, lp.rows())
                        .noneMatch(r -> lp.isInequality(r)
                                && (duals[r].signum() < 0
                                        || duals[r].signum()
                                                        * lp.majoritySlack(r).signum()
                                                > 0));
    }

    /** Returns the tallies whose score is not 0, and has the sign that reverses the best majority rule. */
    BitSet scoredDepartures() {
        return lp.coefficients().departures(signs);
    }

    /**
     * Returns the nonbasic tallies whose score is 0, and whose reduced tie cost reverses the best majority rule. A
     * tally that is fixed, or whose column is all zeros, is never among them.
     */
    BitSet tiedDepartures() {
        Coefficients coefficients = lp.coefficients();
        RoundedColumns.Reader reader = coefficients.rounded().reader();
        BitSet tied = new BitSet();
        signs.zero().stream()
                .filter(m -> !basis.contains(m) && !coefficients.isFixed(m) && reader.moveTo(m) != RoundedColumns.EMPTY)
                .forEach(tied::set);
        BitSet departures = new BitSet();
        if (!tied.isEmpty()) {
            BigInteger[] dualsOfTies = tieDuals();
            coefficients.exact().forEach(tied, (m, column) -> {
                int sign = reducedTieCost(m, lp.inRows(column), dualsOfTies).signum();
                synchronized (departures) {
                    departures.set(m, coefficients.majorityReforms(m) ? sign < 0 : sign > 0);
                }
            });
        }
        return departures;
    }

    /**
     * Says whether this row's slack is nonbasic and at its upper bound. A slack's reduced cost is minus its row's dual,
     * so a negative dual puts it there.
     */
    boolean isSlackAtUpper(int row) {
        int slack = variables.slack(row);
        if (!lp.isInequality(row) || basis.contains(slack)) {
            return false;
        }
        return duals[row].signum() == 0 ? reducedTieCost(slack).signum() > 0 : duals[row].signum() < 0;
    }

    /** Returns a variable's reduced cost, times the determinant. */
    BigInteger reducedCost(int variable) {
        return variables.isSlack(variable)
                ? Vectors.dot(duals, basis.column(variable)).negate()
                : score.at(lp.coefficients().exact().column(variable));
    }

    /** Returns a variable's reduced cost when the tie costs are the objective, times the determinant. */
    BigInteger reducedTieCost(int variable) {
        return reducedTieCost(variable, basis.column(variable), tieDuals());
    }

    private BigInteger reducedTieCost(int variable, BigInteger[] column, BigInteger[] dualsOfTies) {
        return variables.tieCost(variable).multiply(basis.determinant()).subtract(Vectors.dot(dualsOfTies, column));
    }

    private BigInteger[] tieDuals() {
        if (tieDuals == null) {
            tieDuals = basis.duals(variables::tieCost);
        }
        return tieDuals;
    }
}
