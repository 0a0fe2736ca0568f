package org.anonvote.model.internal;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Fractions;
import org.jspecify.annotations.Nullable;

/**
 * An environment with its denominators cleared, so that inner loops need no gcd.
 *
 * <p>Vectors over (type, value) are flat, by {@link #slot}. A tally's <em>column</em> holds {@code Q_t(m - e_v)} in
 * each slot, as an integer over {@link #othersTotal}. Adding up the columns of the tallies at which a rule reforms
 * gives its interim probabilities {@code X_t(v)} over the same denominators.
 */
public final class IntegerEnvironment {
    private final Environment environment;
    private final int agents;
    private final int negatives;
    private final int firstPositive;
    private final BigInteger[] totals;
    private final BigInteger[][] weights;
    private final BigInteger[][] stakes;
    private final BigInteger stakeUnit;
    private @Nullable BigInteger outcomes;
    private @Nullable MeanStakes means;
    private BigInteger @Nullable [] objective;

    public IntegerEnvironment(Environment environment) {
        this.environment = environment;
        agents = environment.agents();
        negatives = environment.negatives();
        firstPositive = environment.firstPositive();
        List<AgentType> types = environment.types();
        BigInteger valueUnit = Fractions.commonDenominator(environment.values());
        BigInteger welfareUnit = Fractions.commonDenominator(
                types.stream().map(AgentType::welfareWeight).toList());
        BigInteger[] values = Fractions.times(environment.values(), valueUnit);
        stakeUnit = valueUnit.multiply(welfareUnit);
        totals = new BigInteger[types.size()];
        weights = new BigInteger[types.size()][];
        stakes = new BigInteger[types.size()][];
        for (int t = 0; t < types.size(); t++) {
            totals[t] = Fractions.commonDenominator(types.get(t).probabilities());
            weights[t] = Fractions.times(types.get(t).probabilities(), totals[t]);
            stakes[t] = Vectors.times(values, Fractions.times(types.get(t).welfareWeight(), welfareUnit));
        }
    }

    private IntegerEnvironment(IntegerEnvironment fine) {
        environment = fine.environment;
        agents = fine.agents;
        negatives = 1;
        firstPositive = fine.hasNeutral() ? 2 : 1;
        totals = fine.totals;
        outcomes = fine.outcomes();
        stakeUnit = BigInteger.ONE;
        weights = new BigInteger[totals.length][firstPositive + 1];
        stakes = new BigInteger[totals.length][firstPositive + 1];
        for (int t = 0; t < totals.length; t++) {
            for (int v = 0; v <= firstPositive; v++) {
                weights[t][v] = fine.sideWeight(t, sign(v));
                stakes[t][v] = BigInteger.valueOf(sign(v));
            }
        }
    }

    /** The same agents as an ordinal rule sees them: one value for each sign, over the same denominators. */
    public IntegerEnvironment bySign() {
        return new IntegerEnvironment(this);
    }

    public Environment environment() {
        return environment;
    }

    public int agents() {
        return agents;
    }

    public int types() {
        return totals.length;
    }

    public int values() {
        return weights[0].length;
    }

    public int negatives() {
        return negatives;
    }

    /** The sign of the value at this index. */
    public int sign(int v) {
        return v < negatives ? -1 : v < firstPositive ? 0 : 1;
    }

    public int firstPositive() {
        return firstPositive;
    }

    public boolean hasNeutral() {
        return firstPositive > negatives;
    }

    public int count(int t) {
        return environment.types().get(t).count();
    }

    public int slots() {
        return types() * values();
    }

    public int slot(int t, int v) {
        return v * totals.length + t;
    }

    /** {@code p[t][v]} is {@code weight(t, v) / total(t)}. */
    public BigInteger weight(int t, int v) {
        return weights[t][v];
    }

    public BigInteger total(int t) {
        return totals[t];
    }

    /** The value times the type's welfare weight, over {@link #stakeUnit}. */
    public BigInteger stake(int t, int v) {
        return stakes[t][v];
    }

    public BigInteger stakeUnit() {
        return stakeUnit;
    }

    /** The weight of all the type's values of this sign. */
    public BigInteger sideWeight(int t, int sign) {
        return sumOverSide(sign, v -> weights[t][v]);
    }

    /** Weight times stake, summed over the values of this sign. */
    public BigInteger sideStake(int t, int sign) {
        return sumOverSide(sign, v -> weights[t][v].multiply(stakes[t][v]));
    }

    public MeanStakes means() {
        if (means == null) {
            means = new MeanStakes(this);
        }
        return means;
    }

    /** The denominator of the probability of a profile of all agents. */
    public BigInteger outcomes() {
        BigInteger product = outcomes;
        if (product == null) {
            product = BigInteger.ONE;
            for (int t = 0; t < types(); t++) {
                product = product.multiply(totals[t].pow(count(t)));
            }
            outcomes = product;
        }
        return product;
    }

    /** log2 of {@link #outcomes}, without computing it. */
    public double outcomeBits() {
        double bits = 0;
        for (int t = 0; t < types(); t++) {
            bits += count(t) * Binary.log2(totals[t]);
        }
        return bits;
    }

    /** The denominator of the probability of a profile of all agents but one of type t. */
    public BigInteger othersTotal(int t) {
        return Fractions.quotient(outcomes(), totals[t]);
    }

    /** Welfare is the product of this with a rule's summed columns, over {@link #welfareUnit}. */
    public BigInteger[] objective() {
        if (objective == null) {
            BigInteger[] factors = new BigInteger[slots()];
            for (int t = 0; t < types(); t++) {
                for (int v = 0; v < values(); v++) {
                    factors[slot(t, v)] = weights[t][v].multiply(stakes[t][v]).multiply(BigInteger.valueOf(count(t)));
                }
            }
            objective = factors;
        }
        return objective.clone();
    }

    public BigInteger welfareUnit() {
        return outcomes().multiply(stakeUnit);
    }

    private BigInteger sumOverSide(int sign, IntFunction<BigInteger> term) {
        BigInteger sum = BigInteger.ZERO;
        for (int v = 0; v < values(); v++) {
            sum = sign(v) == sign ? sum.add(term.apply(v)) : sum;
        }
        return sum;
    }
}
