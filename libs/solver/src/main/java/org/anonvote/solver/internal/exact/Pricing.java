package org.anonvote.solver.internal.exact;

import org.anonvote.model.internal.program.Assumption;
import java.util.Set;
import java.math.BigInteger;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.anonvote.model.Certificate;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.program.Multipliers;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.tally.LinearForm;
import org.anonvote.model.internal.tally.RoundedColumns;
import org.anonvote.model.internal.tally.Signs;
import org.anonvote.solver.internal.lp.WelfareLp;
import org.jspecify.annotations.Nullable;

/** A basis's exact duals, and the bound at which they put every other variable. */
final class Pricing {
    private final WelfareLp lp;
    private final Variables variables;
    private final Basis basis;
    private final BigInteger[] duals;
    private final LinearForm score;
    private final Signs signs;
    private BigInteger @Nullable [] tieDuals;

    Pricing(WelfareLp lp, Variables variables, Basis basis) {
        this.lp = lp;
        this.variables = variables;
        this.basis = basis;
        duals = basis.duals(variables::cost);
        score = new LinearForm(lp.environment(), lp.score(new Multipliers(duals, basis.determinant())));
        signs = lp.coefficients().signs(score);
    }

    /** A tally's reduced cost, times the determinant. */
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

    /** The tallies that reverse the best majority rule by their score alone. */
    BitSet scoredDepartures() {
        return lp.coefficients().departures(signs);
    }

    /** The tallies outside the basis that are tied, and that the tie cost has reverse the best majority rule. */
    BitSet tiedDepartures() {
        Coefficients coefficients = lp.coefficients();
        RoundedColumns.Reader reader = coefficients.rounded().reader();
        BitSet open = new BitSet();
        signs.zero().stream()
                .filter(m -> !basis.contains(m) && !coefficients.isFixed(m) && reader.moveTo(m) != RoundedColumns.EMPTY)
                .forEach(open::set);
        BitSet departures = new BitSet();
        if (!open.isEmpty()) {
            BigInteger[] known = tieDuals();
            coefficients.exact().forEach(open, (m, column) -> {
                int sign = tieCost(m, lp.inRows(column), known).signum();
                synchronized (departures) {
                    departures.set(m, coefficients.majorityReforms(m) ? sign < 0 : sign > 0);
                }
            });
        }
        return departures;
    }

    /** Whether this row's slack is outside the basis and at its upper bound. */
    boolean isSlackUp(int row) {
        int slack = variables.slack(row);
        if (!lp.isInequality(row) || basis.contains(slack)) {
            return false;
        }
        return duals[row].signum() == 0 ? reducedTieCost(slack).signum() > 0 : duals[row].signum() < 0;
    }

    /** Times the determinant. */
    BigInteger reducedCost(int variable) {
        return variables.isSlack(variable)
                ? Vectors.dot(duals, basis.column(variable)).negate()
                : score.at(lp.coefficients().exact().column(variable));
    }

    /** Times the determinant. */
    BigInteger reducedTieCost(int variable) {
        return tieCost(variable, basis.column(variable), tieDuals());
    }

    private BigInteger tieCost(int variable, BigInteger[] column, BigInteger[] known) {
        return variables.tieCost(variable).multiply(basis.determinant()).subtract(Vectors.dot(known, column));
    }

    private BigInteger[] tieDuals() {
        if (tieDuals == null) {
            tieDuals = basis.duals(variables::tieCost);
        }
        return tieDuals;
    }
}
