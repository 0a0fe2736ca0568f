package org.anonvote.model.internal;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Fractions;
import org.jspecify.annotations.Nullable;

/**
 * An environment with its denominators cleared, so that exact inner loops work on integers and never reduce a fraction.
 * Throughout, t is the index of a type, and v is the index of a value in rising order.
 *
 * <p>A <em>weight</em> is the numerator of a probability: {@code p[t][v] = weight(t, v) / total(t)}. A <em>stake</em>
 * is a value times its type's welfare weight, which is what the value counts for in welfare. A <em>side</em> is all the
 * values of one sign.
 *
 * <p>A <em>slot</em> is the position of a pair (type, value) in a flat vector; see {@link #slot}. The <em>column</em>
 * of a tally m is such a vector. It holds {@code Q_t(m - e_v)}, the probability that the tally is m if an agent of type
 * t reports v, as an integer over {@link #othersTotal}. A rule's <em>summed columns</em> are the sum of the columns of
 * the tallies at which it reforms. They are its interim probabilities {@code X_t(v)}, over the same denominators.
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
    // These three are computed on first use, so that a job can be sized, and refused, before anyone pays for them.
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
        BigInteger welfareWeightUnit = Fractions.commonDenominator(
                types.stream().map(AgentType::welfareWeight).toList());
        BigInteger[] values = Fractions.times(environment.values(), valueUnit);
        stakeUnit = valueUnit.multiply(welfareWeightUnit);
        totals = new BigInteger[types.size()];
        weights = new BigInteger[types.size()][];
        stakes = new BigInteger[types.size()][];
        for (int t = 0; t < types.size(); t++) {
            totals[t] = Fractions.commonDenominator(types.get(t).probabilities());
            weights[t] = Fractions.times(types.get(t).probabilities(), totals[t]);
            BigInteger welfareWeight = Fractions.times(types.get(t).welfareWeight(), welfareWeightUnit);
            stakes[t] = Vectors.times(values, welfareWeight);
        }
    }

    private IntegerEnvironment(IntegerEnvironment original, boolean keepsNeutral) {
        environment = original.environment;
        agents = original.agents;
        negatives = 1;
        firstPositive = keepsNeutral ? 2 : 1;
        totals = original.totals;
        outcomes = original.outcomes();
        stakeUnit = BigInteger.ONE;
        weights = new BigInteger[totals.length][firstPositive + 1];
        stakes = new BigInteger[totals.length][firstPositive + 1];
        for (int t = 0; t < totals.length; t++) {
            for (int v = 0; v <= firstPositive; v++) {
                weights[t][v] = original.sideWeight(t, sign(v));
                stakes[t][v] = BigInteger.valueOf(sign(v));
            }
            if (original.hasNeutral() && !keepsNeutral) {
                weights[t][0] = weights[t][0].add(original.sideWeight(t, 0));
            }
        }
    }

    /**
     * Returns the same agents as a majority rule sees them. The values of each side are merged into one, whose stake is
     * -1, 0 or 1. Probabilities keep their denominators, and {@link #environment} still returns the unmerged
     * environment.
     */
    public IntegerEnvironment bySign() {
        return new IntegerEnvironment(this, hasNeutral());
    }

    /** As {@link #bySign}, but as a rule that counts only supporters sees them: neutrals are merged with the opponents. */
    public IntegerEnvironment bySupport() {
        return new IntegerEnvironment(this, false);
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

    /** Returns the number of negative values. That is also the index of the value 0, if there is one. */
    public int negatives() {
        return negatives;
    }

    /** Returns the sign of the value at this index: -1, 0 or 1. */
    public int sign(int v) {
        return v < negatives ? -1 : v < firstPositive ? 0 : 1;
    }

    /** Returns the index of the lowest positive value. */
    public int firstPositive() {
        return firstPositive;
    }

    /** Tells whether 0 is one of the values. */
    public boolean hasNeutral() {
        return firstPositive > negatives;
    }

    /** Returns {@code n_t}, the number of agents of this type. */
    public int count(int t) {
        return environment.types().get(t).count();
    }

    public int slots() {
        return types() * values();
    }

    /**
     * Returns the position of a type and a value in a column. The slots of one value are adjacent, in the order of the
     * types.
     */
    public int slot(int t, int v) {
        return v * totals.length + t;
    }

    /** Returns the numerator of {@code p[t][v]} over {@link #total}. */
    public BigInteger weight(int t, int v) {
        return weights[t][v];
    }

    /** Returns the sum of the type's weights, which is the common denominator of its probabilities. */
    public BigInteger total(int t) {
        return totals[t];
    }

    /** Returns the value times the type's welfare weight, as a numerator over {@link #stakeUnit}. */
    public BigInteger stake(int t, int v) {
        return stakes[t][v];
    }

    public BigInteger stakeUnit() {
        return stakeUnit;
    }

    /** Returns the sum of the type's weights over the values of this sign. */
    public BigInteger sideWeight(int t, int sign) {
        return sumOverSide(sign, v -> weights[t][v]);
    }

    /** Returns the sum of the type's weight times its stake over the values of this sign. */
    public BigInteger sideStake(int t, int sign) {
        return sumOverSide(sign, v -> weights[t][v].multiply(stakes[t][v]));
    }

    public MeanStakes means() {
        if (means == null) {
            means = new MeanStakes(this);
        }
        return means;
    }

    /** Returns the denominator of a profile's probability: the product of {@code total(t)^n_t} over all types. */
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

    /** Returns log2 of {@link #outcomes} without computing that number, which may be huge. */
    public double outcomeBits() {
        double bits = 0;
        for (int t = 0; t < types(); t++) {
            bits += count(t) * Binary.log2(totals[t]);
        }
        return bits;
    }

    /** Returns the denominator of the probability of a profile of all agents but one of type t. */
    public BigInteger othersTotal(int t) {
        return Fractions.quotient(outcomes(), totals[t]);
    }

    /**
     * Returns {@code n_t * weight(t, v) * stake(t, v)} for each slot. The dot product of this with a rule's summed
     * columns is the rule's welfare, as a numerator over {@link #welfareUnit}.
     */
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

    /** Returns the denominator of a welfare that is computed from {@link #objective}. */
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
