package org.anonvote.solver.internal.lp;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.anonvote.model.Certificate;
import org.anonvote.model.Fractions;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.tally.Coefficients;
import org.anonvote.model.internal.welfare.MajorityRules;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The rows and the objective over the model's columns.
 *
 * <p>Row (t, v) is {@code X_t(v) - X_t(v + 1) + slack = 0}. The slack is 0 unless v is the last negative value, and
 * there it is {@code c+ - c-}. With the slots' layout, row r is slot r less slot {@code r + T}.
 *
 * <p>The objective is centred: each value is replaced by its type's mean on that side of zero. No feasible rule's
 * welfare changes, and duals of 0 then score a tally as the weighted rule would, which is close to the optimum.
 */
public final class WelfareLp {
    private final Coefficients coefficients;
    private final IntegerEnvironment environment;
    private final int threshold;
    private final BigInteger[] majoritySums;
    private final BigInteger[] objective;
    /** The centred objective is over this, and then over the welfare unit. */
    private final BigInteger unit;

    public WelfareLp(Coefficients coefficients, MajorityRules majorities) {
        this.coefficients = coefficients;
        environment = coefficients.environment();
        threshold = majorities.best();
        majoritySums = majorities.sums(threshold);
        List<BigFraction> means = new ArrayList<>();
        for (int t = 0; t < environment.types(); t++) {
            means.add(BigFraction.of(environment.sideStake(t, false), environment.sideWeight(t, false)));
            means.add(BigFraction.of(environment.sideStake(t, true), environment.sideWeight(t, true)));
        }
        unit = Fractions.commonDenominator(means, Fractions.MOST_BITS);
        BigInteger[] whole = Fractions.times(means, unit);
        objective = new BigInteger[environment.slots()];
        for (int t = 0; t < environment.types(); t++) {
            for (int v = 0; v < environment.values(); v++) {
                BigInteger mean = whole[v < environment.negatives() ? 2 * t : 2 * t + 1];
                objective[environment.slot(t, v)] =
                        mean.multiply(environment.weight(t, v).multiply(BigInteger.valueOf(environment.count(t))));
            }
        }
    }

    /** The certificate whose bound is the first best. */
    public static Certificate noMultipliers(IntegerEnvironment environment) {
        return new Certificate(
                Collections.nCopies(environment.types(), Collections.nCopies(environment.values(), BigFraction.ZERO)));
    }

    public Coefficients coefficients() {
        return coefficients;
    }

    public IntegerEnvironment environment() {
        return environment;
    }

    public int threshold() {
        return threshold;
    }

    public int rows() {
        return environment.slots() - environment.types();
    }

    public int typeOf(int row) {
        return row % environment.types();
    }

    public boolean isInequality(int row) {
        return row / environment.types() == environment.negatives() - 1;
    }

    /** By slot. */
    public BigInteger[] objective() {
        return objective.clone();
    }

    /** A column, or a sum of columns, as it enters the rows. */
    public BigInteger[] inRows(BigInteger[] column) {
        BigInteger[] entries = new BigInteger[rows()];
        Arrays.setAll(entries, r -> column[r].subtract(column[r + environment.types()]));
        return entries;
    }

    /** {@code base} less a combination of the rows, by slot. */
    public BigInteger[] lessRows(BigInteger[] base, BigInteger[] factors) {
        BigInteger[] slots = base.clone();
        for (int r = 0; r < rows(); r++) {
            slots[r] = slots[r].subtract(factors[r]);
            slots[r + environment.types()] = slots[r + environment.types()].add(factors[r]);
        }
        return slots;
    }

    /** log2 of the row's slack under the best majority rule, as a probability. */
    double majoritySlack(int row) {
        return Binary.log2(majoritySums[row + environment.types()].subtract(majoritySums[row]))
                - Binary.log2(environment.othersTotal(typeOf(row)));
    }

    /** The score, by slot and times {@code denominator}, under the duals {@code numerators / denominator}. */
    public BigInteger[] score(BigInteger[] numerators, BigInteger denominator) {
        return lessRows(Vectors.times(objective, denominator), numerators);
    }

    /** The multipliers of that score: what it adds to the objective as it was before centring. */
    public Certificate certificate(BigInteger[] numerators, BigInteger denominator) {
        BigInteger[] score = score(numerators, denominator);
        BigInteger scale = denominator.multiply(unit);
        BigInteger[] plain = Vectors.times(environment.objective(), scale);
        List<List<BigFraction>> multipliers = new ArrayList<>();
        for (int t = 0; t < environment.types(); t++) {
            BigInteger whole = scale.multiply(environment.total(t).multiply(environment.stakeUnit()));
            List<BigFraction> row = new ArrayList<>();
            for (int v = 0; v < environment.values(); v++) {
                int slot = environment.slot(t, v);
                row.add(BigFraction.of(score[slot].subtract(plain[slot]), whole));
            }
            multipliers.add(row);
        }
        return new Certificate(multipliers);
    }
}
