package org.anonvote.model.internal.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.anonvote.model.Certificate;
import org.anonvote.model.Fractions;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.tally.Coefficients;
import org.anonvote.model.internal.tally.LinearForm;
import org.anonvote.model.internal.tally.RoundedColumns;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A valid certificate's score: {@code sum over t, v of (n_t * p[t][v] * v + y[t][v]) * Q_t(m - e_v)}.
 *
 * <p>A feasible rule has equal {@code X_t} on each side of zero and more on the positive side, so the terms in y add
 * nothing negative to its welfare. Hence no feasible rule has more welfare than the positive scores add up to.
 *
 * @param unit a score is {@code form.at(column) / (unit * welfareUnit)}
 */
public record Score(LinearForm form, BigInteger unit) {
    public static Score of(IntegerEnvironment environment, Certificate certificate) {
        List<List<BigFraction>> multipliers = certificate.multipliers();
        if (multipliers.size() != environment.types()
                || multipliers.stream().anyMatch(row -> row.size() != environment.values())) {
            throw new ProofException("certificate.multipliers: there must be one for each type and value");
        }
        List<BigFraction> all = new ArrayList<>();
        multipliers.forEach(all::addAll);
        BigInteger unit = Fractions.commonDenominator(all, Fractions.MOST_BITS);
        BigInteger[] coefficients = Vectors.times(environment.objective(), unit);
        for (int t = 0; t < environment.types(); t++) {
            BigInteger[] y = Fractions.times(multipliers.get(t), unit);
            BigInteger scale = environment.total(t).multiply(environment.stakeUnit());
            BigInteger sum = BigInteger.ZERO;
            for (int v = y.length - 1; v >= 0; v--) {
                sum = sum.add(y[v]);
                if (v == environment.negatives() && sum.signum() < 0) {
                    throw new ProofException(
                            "certificate.multipliers[" + t + "]: those of the positive values sum below 0");
                }
                coefficients[environment.slot(t, v)] = coefficients[environment.slot(t, v)].add(y[v].multiply(scale));
            }
            if (sum.signum() != 0) {
                throw new ProofException("certificate.multipliers[" + t + "]: they do not sum to 0");
            }
        }
        return new Score(new LinearForm(environment, coefficients), unit);
    }

    /**
     * A number that is no less than the bound on welfare, from one pass in floating point that rounds against itself.
     * Its deadline is ignored: this is what a stopped solve still does.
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
                .divide(unit.multiply(coefficients.environment().stakeUnit()));
    }
}
