package org.anonvote.model.internal.program;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.anonvote.model.Certificate;
import org.anonvote.model.Fractions;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.proof.Outcome;
import org.anonvote.model.internal.welfare.MajorityRules;
import org.anonvote.model.internal.welfare.Shares;
import org.apache.commons.numbers.fraction.BigFraction;

/** {@code harmNoType}: for each type, {@code -u_t(f) <= -u_t(best majority rule)}, with values counted as stakes. */
record NoHarm(IntegerEnvironment environment, MajorityRules majorities) implements ProgramPart {
    @Override
    public List<Constraint> constraints() {
        Shares majority = new Outcome(environment, majorities.bestSums(), BigInteger.ONE).shares();
        List<Constraint> rows = new ArrayList<>();
        for (int t = 0; t < environment.types(); t++) {
            int type = t;
            BigInteger[] factors = new BigInteger[environment.values()];
            Arrays.setAll(
                    factors,
                    v -> environment
                            .weight(type, v)
                            .multiply(environment.stake(type, v))
                            .negate());
            rows.add(new Constraint(
                    "harm_t" + (t + 1),
                    t,
                    0,
                    factors,
                    Fractions.times(welfareWeight(t), environment.stakeUnit()).multiply(environment.total(t)),
                    true,
                    majority.each()[t].negate(),
                    excess -> "it gives types[" + type + "] less than the best majority rule does"));
        }
        return rows;
    }

    @Override
    public Multipliers read(Certificate certificate) {
        List<BigFraction> given = certificate.typeWeights();
        if (given.isEmpty()) {
            return Multipliers.zeros(environment.types());
        }
        if (given.size() != environment.types() || given.stream().anyMatch(weight -> weight.signum() < 0)) {
            throw new ProofException("certificate.typeWeights: there must be one for each type, and none below 0");
        }
        List<BigFraction> rows = IntStream.range(0, given.size())
                .mapToObj(t -> given.get(t).divide(welfareWeight(t)))
                .toList();
        BigInteger unit = Fractions.commonDenominator(rows, Fractions.MOST_BITS);
        return new Multipliers(Fractions.times(rows, unit), unit);
    }

    @Override
    public Certificate write(Certificate certificate, Multipliers multipliers) {
        List<BigFraction> weights = IntStream.range(0, environment.types())
                .mapToObj(t -> BigFraction.of(multipliers.numerators()[t], multipliers.denominator())
                        .multiply(welfareWeight(t)))
                .toList();
        return new Certificate(certificate.multipliers(), weights, certificate.flows());
    }

    private BigFraction welfareWeight(int t) {
        return environment.environment().types().get(t).welfareWeight();
    }
}
