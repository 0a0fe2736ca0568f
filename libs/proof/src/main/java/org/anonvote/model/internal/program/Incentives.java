package org.anonvote.model.internal.program;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.anonvote.model.Certificate;
import org.anonvote.model.Fractions;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.MeanStakes;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Nobody gains by lying: {@code X_t(v) - X_t(v + 1)} is 0 within a sign, and at most 0 where the sign rises. That row
 * has the number of v's slot. A certificate gives {@code y[t][v]}, the multiplier of row v - 1 less that of row v.
 */
record Incentives(IntegerEnvironment environment) implements ProgramPart {
    private static final BigInteger[] DIFFERENCE = {BigInteger.ONE, BigInteger.ONE.negate()};

    @Override
    public List<Constraint> constraints() {
        List<Constraint> rows = new ArrayList<>();
        for (int v = 0; v + 1 < environment.values(); v++) {
            for (int t = 0; t < environment.types(); t++) {
                rows.add(new Constraint(
                        "truth_t" + (t + 1) + "_v" + (v + 1),
                        t,
                        v,
                        DIFFERENCE,
                        BigInteger.ONE,
                        signRises(v),
                        BigInteger.ZERO,
                        lie(t, v)));
            }
        }
        return rows;
    }

    @Override
    public Multipliers read(Certificate certificate) {
        List<List<BigFraction>> y = certificate.multipliers();
        if (y.size() != environment.types() || y.stream().anyMatch(row -> row.size() != environment.values())) {
            throw new ProofException("certificate.multipliers: there must be one for each type and value");
        }
        List<BigFraction> all = new ArrayList<>();
        y.forEach(all::addAll);
        BigInteger unit = Fractions.commonDenominator(all, Fractions.MOST_BITS);
        BigInteger[] rows = new BigInteger[environment.slots() - environment.types()];
        for (int t = 0; t < environment.types(); t++) {
            BigInteger[] whole = Fractions.times(y.get(t), unit);
            BigInteger above = BigInteger.ZERO;
            for (int v = whole.length - 2; v >= 0; v--) {
                above = above.add(whole[v + 1]);
                if (signRises(v) && above.signum() < 0) {
                    throw new ProofException("certificate.multipliers[" + t + "]: those of the "
                            + (environment.sign(v + 1) > 0
                                    ? "positive values sum below 0"
                                    : "negative values sum above 0"));
                }
                rows[environment.slot(t, v)] = above.multiply(scale(t));
            }
            if (above.add(whole[0]).signum() != 0) {
                throw new ProofException("certificate.multipliers[" + t + "]: they do not sum to 0");
            }
        }
        return new Multipliers(rows, unit);
    }

    @Override
    public Certificate write(Certificate certificate, Multipliers multipliers) {
        List<List<BigFraction>> y = new ArrayList<>();
        for (int t = 0; t < environment.types(); t++) {
            BigInteger unit = multipliers.denominator().multiply(scale(t));
            List<BigFraction> row = new ArrayList<>();
            BigInteger before = BigInteger.ZERO;
            for (int v = 0; v < environment.values(); v++) {
                BigInteger own = v + 1 < environment.values()
                        ? multipliers.numerators()[environment.slot(t, v)]
                        : BigInteger.ZERO;
                row.add(BigFraction.of(before.subtract(own), unit));
                before = own;
            }
            y.add(row);
        }
        return new Certificate(y, certificate.typeWeights(), certificate.flows());
    }

    /** The multipliers that replace each value, in the score, by its type's mean over the values of that sign. */
    Multipliers centre() {
        BigInteger[] rows = new BigInteger[environment.slots() - environment.types()];
        BigInteger[] objective = environment.objective();
        MeanStakes means = environment.means();
        for (int t = 0; t < environment.types(); t++) {
            BigInteger agents = environment.stakeUnit().multiply(BigInteger.valueOf(environment.count(t)));
            BigInteger sum = BigInteger.ZERO;
            for (int v = 0; v + 1 < environment.values(); v++) {
                sum = sum.add(objective[environment.slot(t, v)].multiply(means.unit()))
                        .subtract(means.of(t, environment.sign(v))
                                .multiply(environment.weight(t, v).multiply(agents)));
                rows[environment.slot(t, v)] = sum;
            }
        }
        return new Multipliers(rows, means.unit());
    }

    private boolean signRises(int v) {
        return environment.sign(v) != environment.sign(v + 1);
    }

    private BigInteger scale(int t) {
        return environment.total(t).multiply(environment.stakeUnit());
    }

    private IntFunction<String> lie(int t, int v) {
        return excess -> {
            // A supporter wants the report with the higher chance, and an opponent the other one.
            int liar = environment.sign(v) < 0 == excess > 0 ? v : v + 1;
            List<BigFraction> values = environment.environment().values();
            return "it is not incentive compatible, as an agent of types[" + t + "] with value "
                    + Fractions.brief(values.get(liar)) + " gains by reporting "
                    + Fractions.brief(values.get(2 * v + 1 - liar));
        };
    }
}
