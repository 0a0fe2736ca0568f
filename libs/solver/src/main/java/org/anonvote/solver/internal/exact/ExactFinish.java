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
 * Takes SCIP's vertex to the exact optimum. Usually that is the same vertex. Where rounding misled SCIP, a basic
 * variable is out of its bounds, and steps of the bound-flipping dual simplex method repair that.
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

    public CandidateProof run(Vertex start) {
        load(start);
        while (true) {
            Pricing pricing = new Pricing(lp, variables, basis);
            if (pricing.provesMajority()) {
                return new CandidateProof(lp.majorities().best(), pricing.certificate());
            }
            BitSet tied = pricing.tiedDepartures();
            BitSet departures = pricing.scoredDepartures();
            departures.or(tied);
            BigInteger[] values = basicValues(pricing, departures);
            int leaving = mostInfeasible(values);
            if (leaving < 0) {
                return new CandidateProof(rule(tied, values), pricing.certificate());
            }
            RatioTest test = new RatioTest(lp, variables, basis, pricing, departures);
            basis.replace(leaving, test.entering(leaving, excess(leaving, values[leaving])));
            steps++;
        }
    }

    public int steps() {
        return steps;
    }

    /** One walk over the tallies sums the rule that SCIP found, and keeps every column that is likely to be needed. */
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

    /** The basic variables' values, times the determinant. */
    private BigInteger[] basicValues(Pricing pricing, BitSet departures) {
        // The basic tallies are summed as the majority rule has them, so their solved values are changes from that.
        BigInteger[] slacks = lp.slacks(coefficients.sums(departures));
        Arrays.setAll(
                slacks,
                r -> pricing.isSlackUp(r) ? slacks[r].subtract(variables.upper(variables.slack(r))) : slacks[r]);
        BigInteger[] values = basis.solve(slacks);
        for (int i = 0; i < values.length; i++) {
            int member = basis.member(i);
            if (!variables.isSlack(member) && coefficients.majorityReforms(member)) {
                values[i] = values[i].add(basis.determinant());
            }
        }
        return values;
    }

    /** How far a basic variable is above its upper bound or, if negative, below 0; times the determinant. */
    private BigInteger excess(int position, BigInteger value) {
        return value.signum() < 0
                ? value
                : value.subtract(variables.upper(basis.member(position)).multiply(basis.determinant()))
                        .max(BigInteger.ZERO);
    }

    /** The largest excess against the length of its row of the inverse (steepest edge), or -1 if there is none. */
    private int mostInfeasible(BigInteger[] values) {
        int worst = -1;
        double steepest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < values.length; i++) {
            BigInteger excess = excess(i, values[i]);
            if (excess.signum() != 0) {
                double length = Double.NEGATIVE_INFINITY;
                for (int r = 0; r < values.length; r++) {
                    length = Math.max(length, Binary.log2(basis.inverseRow(i)[r]) + lp.log2Unit(r));
                }
                if (Binary.log2(excess) - length > steepest) {
                    steepest = Binary.log2(excess) - length;
                    worst = i;
                }
            }
        }
        return worst;
    }

    private Rule rule(BitSet tied, BigInteger[] values) {
        Map<Tally, BigFraction> ties = new HashMap<>();
        TallySpace space = coefficients.space();
        tied.stream()
                .forEach(m ->
                        ties.put(space.tally(m), coefficients.majorityReforms(m) ? BigFraction.ZERO : BigFraction.ONE));
        for (int i = 0; i < values.length; i++) {
            int m = basis.member(i);
            if (!variables.isSlack(m)
                    && !values[i].equals(coefficients.majorityReforms(m) ? basis.determinant() : BigInteger.ZERO)) {
                ties.put(space.tally(m), BigFraction.of(values[i], basis.determinant()));
            }
        }
        return new Rule.Scored(lp.majorities().best().threshold(), ties);
    }
}
