package org.anonvote.model.internal.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.anonvote.model.Certificate;
import org.anonvote.model.Fractions;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.program.Constraint;
import org.anonvote.model.internal.program.Multipliers;
import org.anonvote.model.internal.program.PairRows;
import org.anonvote.model.internal.program.WelfareProgram;
import org.anonvote.model.internal.tally.LinearForm;
import org.anonvote.model.internal.tally.RoundedColumns;
import org.anonvote.model.internal.tally.Signs;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A valid certificate's score: the objective, less each listed row times its multiplier. With multipliers y, rows
 * {@code A f <= b} and the objective c, a feasible rule f has the welfare {@code c f <= (c - y A) f + y b}. So no
 * feasible rule has more than the sum of the positive scores {@code c - y A}, and {@code y b}.
 *
 * @param form gives a tally's score from its column
 * @param sides the rows' sides times their multipliers
 * @param unit a score is {@code form.at(column) / (unit * welfareUnit)}, and so with {@code sides}
 */
public record Score(LinearForm form, BigInteger sides, BigInteger unit) {
    public static Score of(WelfareProgram program, Certificate certificate) {
        Multipliers multipliers = program.read(certificate);
        BigInteger[] sides = program.rows().stream().map(Constraint::side).toArray(BigInteger[]::new);
        return new Score(
                new LinearForm(program.environment(), program.score(multipliers)),
                Vectors.dot(sides, multipliers.numerators()),
                multipliers.denominator());
    }

    /** The sign of each tally's score, once it has gained its inflow and lost its outflow. */
    public Signs signs(Coefficients coefficients, List<PairRows.Arc> flows) {
        Signs signs = coefficients.signs(form);
        if (flows.isEmpty()) {
            return signs;
        }
        Map<Integer, List<BigFraction>> inflows = new HashMap<>();
        for (PairRows.Arc flow : flows) {
            inflows.computeIfAbsent(flow.to(), m -> new ArrayList<>()).add(flow.amount());
            inflows.computeIfAbsent(flow.from(), m -> new ArrayList<>())
                    .add(flow.amount().negate());
        }
        BitSet touched = new BitSet();
        inflows.keySet().forEach(touched::set);
        BigInteger scoreUnit = unit.multiply(coefficients.environment().welfareUnit());
        coefficients.exact().forEach(touched, (m, column) -> {
            List<BigFraction> own = Objects.requireNonNull(inflows.get(m));
            BigInteger flowUnit = Fractions.commonDenominator(own, Fractions.MOST_BITS);
            BigInteger inflow = Arrays.stream(Fractions.times(own, flowUnit)).reduce(BigInteger.ZERO, BigInteger::add);
            signs.record(
                    m,
                    form.at(column)
                            .multiply(flowUnit)
                            .add(inflow.multiply(scoreUnit))
                            .signum());
        });
        return signs;
    }

    /** The exact bound on welfare that the score proves, without any flow. */
    public BigFraction bound(Coefficients coefficients) {
        BigInteger total = form.at(coefficients.sums(coefficients.departures(coefficients.signs(form))))
                .add(sides);
        return BigFraction.of(total, unit.multiply(coefficients.environment().welfareUnit()));
    }

    /**
     * A number that is no less than the bound on welfare, from one pass in floating point that rounds against itself.
     * It ignores the deadline, since it is what a solve reports once that has passed.
     */
    public BigFraction roundedBound(Coefficients coefficients) {
        int size = coefficients.space().size();
        RoundedColumns.Reader reader = coefficients.rounded().reader();
        double sum = 0;
        for (int m = 0; m < size; m++) {
            int exponent = reader.moveTo(m);
            if (!coefficients.isFixed(m) || coefficients.majorityReforms(m)) {
                double[] entries = reader.entries();
                double most = Math.max(0, form.estimate(entries) + form.error(entries));
                sum += most * Binary.powerOfTwo(Math.max(exponent, Double.MIN_EXPONENT / 2));
            }
        }
        double bound = (sum + size * Double.MIN_NORMAL) * (1 + (size + 4.0) * Math.ulp(1.0));
        return Binary.exactly(bound, form.exponent())
                .divide(unit.multiply(coefficients.environment().stakeUnit()))
                .add(BigFraction.of(
                        sides, unit.multiply(coefficients.environment().welfareUnit())));
    }
}
