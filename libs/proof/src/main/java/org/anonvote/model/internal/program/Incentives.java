package org.anonvote.model.internal.program;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.anonvote.model.Certificate;
import org.anonvote.model.Fractions;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.MeanStakes;
import org.anonvote.model.internal.majority.MajorityRules;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Incentive compatibility: nobody gains by lying. An agent wants reform as likely or as unlikely as can be, so two
 * reports of one sign must give it the same chance, and a higher sign no less. For each type t and each value v but the
 * last there is one row: {@code X_t(v) - X_t(v + 1)} is 0 within a sign, and at most 0 where the sign rises. That row
 * has the number of the slot of {@code X_t(v)}. An agenda has these rows for every question, even one of weight 0.
 *
 * <p>Its block of the certificate is {@link Certificate#multipliers}. That gives {@code y[t][v]}, the factor that the
 * rows put on {@code X_t(v)} in the score, which is the multiplier of row v - 1 less that of row v.
 */
final class Incentives implements ProgramPart {
    private static final BigInteger[] DIFFERENCE = {BigInteger.ONE, BigInteger.ONE.negate()};

    @Override
    public String legend() {
        return "truth_tT_vV is type T's interim probability after reporting vV, less that after the next value";
    }

    @Override
    public List<Constraint> listedRows(ColumnLayout layout, MajorityRules majorities) {
        IntegerEnvironment environment = layout.environment();
        List<Constraint> rows = new ArrayList<>();
        for (int v = 0; v + 1 < environment.values(); v++) {
            for (int t = 0; t < environment.types(); t++) {
                rows.add(new Constraint(
                        label(environment, t, v),
                        new int[] {environment.slot(t, v), environment.slot(t, v + 1)},
                        DIFFERENCE,
                        BigInteger.ONE,
                        signRises(environment, v),
                        BigInteger.ZERO,
                        lie(environment, t, v)));
            }
        }
        return rows;
    }

    /** The multiplier of row v is the sum of {@code y[t]} over the values above v. */
    @Override
    public Multipliers read(Certificate certificate, ColumnLayout layout, List<Constraint> rows) {
        IntegerEnvironment environment = layout.environment();
        List<List<BigFraction>> y = certificate.multipliers();
        if (y.size() != environment.types() || y.stream().anyMatch(row -> row.size() != environment.values())) {
            throw new ProofException(
                    "certificate.multipliers: there must be one for each type and value, on each question");
        }
        List<BigFraction> all = new ArrayList<>();
        y.forEach(all::addAll);
        BigInteger unit = Fractions.commonDenominator(all, Fractions.MOST_BITS);
        BigInteger[] numerators = new BigInteger[rows.size()];
        for (int t = 0; t < environment.types(); t++) {
            BigInteger[] whole = Fractions.times(y.get(t), unit);
            BigInteger conversion = conversion(environment, t);
            BigInteger above = BigInteger.ZERO;
            for (int v = whole.length - 2; v >= 0; v--) {
                above = above.add(whole[v + 1]);
                if (signRises(environment, v) && above.signum() < 0) {
                    throw new ProofException("certificate.multipliers[" + t + "]: those of the "
                            + (environment.sign(v + 1) > 0
                                    ? "positive values sum below 0"
                                    : "negative values sum above 0"));
                }
                numerators[environment.slot(t, v)] = above.multiply(conversion);
            }
            if (above.add(whole[0]).signum() != 0) {
                throw new ProofException("certificate.multipliers[" + t + "]: they do not sum to 0");
            }
        }
        return new Multipliers(numerators, unit);
    }

    @Override
    public Certificate write(
            Certificate certificate, Multipliers multipliers, ColumnLayout layout, List<Constraint> rows) {
        IntegerEnvironment environment = layout.environment();
        List<List<BigFraction>> y = new ArrayList<>();
        for (int t = 0; t < environment.types(); t++) {
            BigInteger unit = multipliers.denominator().multiply(conversion(environment, t));
            List<BigFraction> ofType = new ArrayList<>();
            BigInteger before = BigInteger.ZERO;
            for (int v = 0; v < environment.values(); v++) {
                BigInteger own = v + 1 < environment.values()
                        ? multipliers.numerators()[environment.slot(t, v)]
                        : BigInteger.ZERO;
                ofType.add(BigFraction.of(before.subtract(own), unit));
                before = own;
            }
            y.add(ofType);
        }
        return new Certificate(y, certificate.typeWeights(), certificate.flows(), certificate.otherBlocks());
    }

    /** The multipliers that replace each value, in the score, by its type's mean over the values of that sign. */
    static Multipliers centre(IntegerEnvironment environment) {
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

    private static String label(IntegerEnvironment environment, int t, int v) {
        String question = environment.environment().isAgenda() ? "_q" + (environment.questionOf(t) + 1) : "";
        return "truth" + question + "_t" + (environment.bodyTypeOf(t) + 1) + "_v" + (v + 1);
    }

    private static boolean signRises(IntegerEnvironment environment, int v) {
        return environment.sign(v) != environment.sign(v + 1);
    }

    /** What a multiplier in the model's units is multiplied by, to suit the integer row and the integer objective. */
    private static BigInteger conversion(IntegerEnvironment environment, int t) {
        return environment.total(t).multiply(environment.stakeUnit());
    }

    private static IntFunction<String> lie(IntegerEnvironment environment, int t, int v) {
        return excess -> {
            // A supporter wants the report with the higher chance, and an opponent the other one.
            boolean lowerValueLies = (environment.sign(v) < 0) == (excess > 0);
            List<BigFraction> values = environment.environment().values();
            String where =
                    environment.environment().isAgenda() ? " on questions[" + environment.questionOf(t) + "]" : "";
            return "it is not incentive compatible" + where + ", as an agent of types[" + environment.bodyTypeOf(t)
                    + "] with value "
                    + Fractions.brief(values.get(lowerValueLies ? v : v + 1)) + " gains by reporting "
                    + Fractions.brief(values.get(lowerValueLies ? v + 1 : v));
        };
    }
}
