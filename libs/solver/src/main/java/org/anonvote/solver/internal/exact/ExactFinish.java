package org.anonvote.solver.internal.exact;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.anonvote.model.Rule;
import org.anonvote.model.Tally;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.tally.TallySpace;
import org.anonvote.solver.internal.lp.Vertex;
import org.anonvote.solver.internal.lp.WelfareLp;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Takes any basis, usually the one that SCIP found in floating point, to the exact optimum of the welfare LP, by the bound-flipping dual
 * simplex method in integers. Usually SCIP's vertex is optimal, and no step is needed. Rows of monotonicity are left to
 * the package {@code monotone}. The LP is
 *
 * <pre>{@code
 * maximize    sum_m c_m f_m
 * subject to  sum_m a_rm f_m + s_r  =  b_r     for each row r
 *             0 <= f_m <= 1,  0 <= s_r <= upper_r
 * }</pre>
 *
 * <p>Here f_m is the probability of reform at tally m, and s_r is a slack, whose upper bound is 0 in an equality and
 * out of any rule's reach in an inequality. A tally that a restriction fixes keeps the best majority rule's decision.
 * Every variable has two bounds, so any basis is dual feasible once each nonbasic variable sits at the bound that its
 * reduced cost asks for. No first phase is needed, and a poor start only costs steps. Each step does this:
 *
 * <ul>
 *   <li>{@link Pricing} finds the basis's duals, and the exact sign of each tally's score, which is its reduced cost.
 *       If these prove the best majority rule optimal, that rule is the answer.
 *   <li>Each nonbasic tally that is not fixed is put at 1 if its score is positive and at 0 if it is negative, and each
 *       nonbasic slack likewise at one of its bounds; the tie costs of {@link
 *       Variables} decide a score of 0. The rule is held as its departures, the tallies at which it reverses the
 *       majority rule, because that rule's summed columns are known and only the departures need summing.
 *   <li>The rows are solved for the basic variables. If all are within their bounds, the basis is optimal.
 *   <li>Otherwise one that is out of its bounds leaves ({@link #leavingPosition}), and {@link RatioTest} chooses the one that enters. The flips of
 *       the step are not recorded, since the next pricing puts every nonbasic variable at its bound afresh.
 * </ul>
 *
 * <p>Each step lowers the bound on welfare as the tie costs perturb it. So no basis comes twice, unless those
 * pseudo-random costs tie as well.
 */
public final class ExactFinish {
    private final WelfareLp lp;
    private final Coefficients coefficients;
    private final Variables variables;
    private final Basis basis;
    private int steps;

    public ExactFinish(WelfareLp lp) {
        this.lp = lp;
        coefficients = lp.coefficients();
        variables = new Variables(lp);
        basis = new Basis(
                lp.rows(),
                variables.slack(0),
                m -> lp.inRows(coefficients.exact().column(m)),
                coefficients.deadline());
    }

    /**
     * Returns an optimal rule, with the final duals as its certificate. An instance is run once.
     *
     * @throws org.anonvote.model.internal.StoppedException if the deadline passes
     * @throws IllegalStateException if no rule meets the rows
     */
    public CandidateProof run(Vertex start) {
        load(start);
        while (true) {
            Pricing pricing = new Pricing(lp, variables, basis);
            if (pricing.provesMajority()) {
                return new CandidateProof(lp.majorities().best(), pricing.certificate());
            }
            // Neither set holds a basic tally: its score is exactly 0, and the tied departures are all nonbasic.
            BitSet tiedDepartures = pricing.tiedDepartures();
            BitSet departures = pricing.scoredDepartures();
            departures.or(tiedDepartures);
            BigInteger[] values = basicValues(pricing, departures);
            int leaving = leavingPosition(values);
            if (leaving < 0) {
                return new CandidateProof(rule(tiedDepartures, values), pricing.certificate());
            }
            RatioTest test = new RatioTest(lp, variables, basis, pricing, departures);
            basis.replace(leaving, test.entering(leaving, excess(leaving, values[leaving])));
            steps++;
        }
    }

    /** Returns how many dual simplex steps were taken after SCIP's basis was loaded. */
    public int steps() {
        return steps;
    }

    /**
     * Pivots SCIP's basic tallies into the basis of all slacks, skipping any that depend on those before them. Exact
     * columns come from a walk, a costly pass of a recurrence over all tallies, so one walk first sums the rule that SCIP found, and keeps the
     * columns that the steps are likely to need. That sum is cached, and later ones only add what has changed.
     */
    private void load(Vertex start) {
        BitSet basic = new BitSet();
        Arrays.stream(start.basicTallies()).forEach(basic::set);
        coefficients.exact().expect(basic);
        coefficients.exact().expect(start.nearTies());
        coefficients.sums(start.departures());
        for (int tally : start.basicTallies()) {
            basis.offer(tally, start.tightRows());
        }
    }

    /** Solves the rows for the basic variables, and returns their values by position, times the determinant. */
    private BigInteger[] basicValues(Pricing pricing, BitSet departures) {
        // The residual is what each row lacks with the nonbasic variables at their bounds, the basic tallies at the
        // majority rule's decisions, and the basic slacks at 0.
        BigInteger[] residual = lp.slacks(coefficients.sums(departures));
        for (int r = 0; r < residual.length; r++) {
            if (pricing.isSlackAtUpper(r)) {
                residual[r] = residual[r].subtract(variables.upper(variables.slack(r)));
            }
        }
        // For a basic tally the solution is thus a change from the majority rule's decision, which is added back.
        BigInteger[] values = basis.solve(residual);
        for (int i = 0; i < values.length; i++) {
            int member = basis.member(i);
            if (!variables.isSlack(member) && coefficients.majorityReforms(member)) {
                values[i] = values[i].add(basis.determinant());
            }
        }
        return values;
    }

    /**
     * Returns how far a basic variable is out of its bounds, times the determinant. The result is positive above the
     * upper bound, negative below 0, and 0 in between.
     */
    private BigInteger excess(int position, BigInteger value) {
        if (value.signum() < 0) {
            return value;
        }
        BigInteger upper = variables.upper(basis.member(position)).multiply(basis.determinant());
        return value.subtract(upper).max(BigInteger.ZERO);
    }

    /**
     * Returns the position of the variable that should leave the basis, or -1 if all are within their bounds. It has
     * the largest excess against the length of its row of the inverse, as in dual steepest-edge pricing. The length
     * here is the largest entry, with the LP's rows scaled alike, and sizes are compared by their logarithms.
     */
    private int leavingPosition(BigInteger[] values) {
        int worst = -1;
        double steepest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < values.length; i++) {
            BigInteger excess = excess(i, values[i]);
            if (excess.signum() != 0) {
                double log2Length = Double.NEGATIVE_INFINITY;
                for (int r = 0; r < values.length; r++) {
                    log2Length = Math.max(log2Length, Binary.log2(basis.inverseRow(i)[r]) + lp.log2Unit(r));
                }
                double steepness = Binary.log2(excess) - log2Length;
                if (steepness > steepest) {
                    steepest = steepness;
                    worst = i;
                }
            }
        }
        return worst;
    }

    /**
     * Writes the optimal vertex as a rule that follows the sign of the score. Such a rule lists only the tallies with a
     * score of 0 at which it differs from the best majority rule: the tied departures, and the basic tallies whose
     * value is not that rule's decision.
     */
    private Rule rule(BitSet tiedDepartures, BigInteger[] values) {
        Map<Tally, BigFraction> ties = new HashMap<>();
        TallySpace space = coefficients.space();
        tiedDepartures.stream()
                .forEach(m ->
                        ties.put(space.tally(m), coefficients.majorityReforms(m) ? BigFraction.ZERO : BigFraction.ONE));
        for (int i = 0; i < values.length; i++) {
            int m = basis.member(i);
            if (variables.isSlack(m)) {
                continue;
            }
            BigInteger majorityValue = coefficients.majorityReforms(m) ? basis.determinant() : BigInteger.ZERO;
            if (!values[i].equals(majorityValue)) {
                ties.put(space.tally(m), BigFraction.of(values[i], basis.determinant()));
            }
        }
        return new Rule.Scored(lp.majorities().best().threshold(), ties);
    }
}
