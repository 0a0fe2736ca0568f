package org.anonvote.model.internal;

import java.math.BigInteger;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Fractions;
import org.apache.commons.numbers.fraction.BigFraction;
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
 *
 * <p>In an agenda, a <em>type</em> here is one of the body's types on one question, with the index {@link #typeOn}. So
 * a column has a block of slots for each question, and holds the same integers as that {@link #question}'s own column.
 * Two scalings make a single dot product give the mean welfare. Each stake includes its question's share. And each
 * question's weights and totals are multiplied by what its own {@link #outcomes} lacks of a common one.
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

    /** Each question by itself; empty if there is only one. */
    private final List<IntegerEnvironment> questions;

    /** The questions' shares, over {@link #shareUnit}. */
    private final BigInteger[] shares;

    private final BigInteger shareUnit;

    /** For each question, the common outcomes over its own. Like the three below, it is computed on first use. */
    private BigInteger @Nullable [] scales;
    // These three are computed on first use, so that a job can be sized, and refused, before anyone pays for them.
    private @Nullable BigInteger outcomes;
    private @Nullable MeanStakes means;
    private BigInteger @Nullable [] objective;

    public IntegerEnvironment(Environment environment) {
        this.environment = environment;
        agents = environment.agents();
        negatives = environment.negatives();
        firstPositive = environment.firstPositive();
        int count = environment.questionCount();
        questions = count == 1
                ? List.of()
                : IntStream.range(0, count)
                        .mapToObj(s -> new IntegerEnvironment(environment.question(s)))
                        .toList();
        List<BigFraction> exactShares = environment.questionShares();
        shareUnit = Fractions.commonDenominator(exactShares);
        shares = Fractions.times(exactShares, shareUnit);
        List<AgentType> types = environment.types();
        BigInteger valueUnit = Fractions.commonDenominator(environment.values());
        BigInteger welfareWeightUnit = Fractions.commonDenominator(
                types.stream().map(AgentType::welfareWeight).toList());
        BigInteger[] values = Fractions.times(environment.values(), valueUnit);
        stakeUnit = valueUnit.multiply(welfareWeightUnit).multiply(shareUnit);
        totals = new BigInteger[count * types.size()];
        weights = new BigInteger[totals.length][];
        stakes = new BigInteger[totals.length][];
        for (int t = 0; t < totals.length; t++) {
            AgentType type = types.get(bodyTypeOf(t));
            List<BigFraction> probabilities = environment.isAgenda()
                    ? environment.opinions(questionOf(t), bodyTypeOf(t)).probabilities()
                    : type.probabilities();
            totals[t] = Fractions.commonDenominator(probabilities);
            weights[t] = Fractions.times(probabilities, totals[t]);
            BigInteger welfareWeight = Fractions.times(type.welfareWeight(), welfareWeightUnit);
            stakes[t] = Vectors.times(values, welfareWeight.multiply(shares[questionOf(t)]));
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
        if (original.hasSeveralQuestions()) {
            throw new IllegalStateException("Values are merged one question at a time.");
        }
        questions = List.of();
        shares = original.shares;
        shareUnit = original.shareUnit;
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

    /** Returns the number of the body's types, which is that of {@link #types} on each question. */
    public int bodyTypes() {
        return environment.types().size();
    }

    public int questions() {
        return shares.length;
    }

    public boolean hasSeveralQuestions() {
        return shares.length > 1;
    }

    /** Returns the environment in which this is the only question. */
    public IntegerEnvironment question(int s) {
        return hasSeveralQuestions() ? questions.get(s) : this;
    }

    /** Returns the index of the type that stands for one of the body's types on one question. */
    public int typeOn(int question, int bodyType) {
        return question * bodyTypes() + bodyType;
    }

    public int questionOf(int t) {
        return t / bodyTypes();
    }

    public int bodyTypeOf(int t) {
        return t % bodyTypes();
    }

    /** Returns the question's share of the agenda, as a numerator over {@link #shareUnit}. */
    public BigInteger share(int question) {
        return shares[question];
    }

    public BigInteger shareUnit() {
        return shareUnit;
    }

    /** Returns what turns a welfare over the question's own {@link #welfareUnit} into its part of this one's. */
    public BigInteger welfareFactor(int question) {
        return scaled(typeOn(question, 0), shares[question]);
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
        return environment
                .types()
                .get(hasSeveralQuestions() ? bodyTypeOf(t) : t)
                .count();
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
        return scaled(t, weights[t][v]);
    }

    /** Returns the sum of the type's weights, which is the common denominator of its probabilities. */
    public BigInteger total(int t) {
        return scaled(t, totals[t]);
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
        return scaled(t, sumOverSide(sign, v -> weights[t][v]));
    }

    /** Returns the sum of the type's weight times its stake over the values of this sign. */
    public BigInteger sideStake(int t, int sign) {
        return scaled(t, sumOverSide(sign, v -> weights[t][v].multiply(stakes[t][v])));
    }

    /** Returns the type's mean stake on the side of this sign, or 0 if it never takes that side. */
    BigFraction meanStake(int t, int sign) {
        BigInteger stake = sumOverSide(sign, v -> weights[t][v].multiply(stakes[t][v]));
        return stake.signum() == 0
                ? BigFraction.ZERO
                : BigFraction.of(stake, sumOverSide(sign, v -> weights[t][v]).multiply(stakeUnit));
    }

    public MeanStakes means() {
        if (means == null) {
            means = new MeanStakes(this);
        }
        return means;
    }

    /** Returns a denominator of every profile's probability: the product of {@code total^n_t} over the body's types. */
    public BigInteger outcomes() {
        BigInteger product = outcomes;
        if (product == null) {
            product = BigInteger.ONE;
            for (int t = 0; t < bodyTypes(); t++) {
                product = product.multiply(commonTotal(t).pow(count(t)));
            }
            outcomes = product;
        }
        return product;
    }

    /** Returns log2 of {@link #outcomes} without computing that number, which may be huge. */
    public double outcomeBits() {
        double bits = 0;
        for (int t = 0; t < bodyTypes(); t++) {
            bits += count(t) * Binary.log2(commonTotal(t));
        }
        return bits;
    }

    /** Returns the most bits that an entry of a column has. In an agenda that is far less than {@link #outcomeBits}. */
    public double columnBits() {
        return hasSeveralQuestions()
                ? questions.stream()
                        .mapToDouble(IntegerEnvironment::outcomeBits)
                        .max()
                        .orElseThrow()
                : outcomeBits();
    }

    /** Returns the denominator of the probability of a profile of all agents but one of type t. */
    public BigInteger othersTotal(int t) {
        return Fractions.quotient(question(questionOf(t)).outcomes(), totals[t]);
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
                    BigInteger own = weights[t][v].multiply(stakes[t][v]).multiply(BigInteger.valueOf(count(t)));
                    factors[slot(t, v)] = scaled(t, own);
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

    /**
     * Returns a form whose dot product with a column is the chance of that tally, over the outcomes times the share
     * unit. That chance is any one agent's {@code sum over v of p[v] * Q(m - e_v)}, and the first type serves.
     */
    public BigInteger[] chanceForm() {
        BigInteger[] form = Vectors.zeros(slots());
        for (int s = 0; s < questions(); s++) {
            for (int v = 0; v < values(); v++) {
                form[slot(typeOn(s, 0), v)] = weight(typeOn(s, 0), v).multiply(shares[s]);
            }
        }
        return form;
    }

    /** Returns the least common multiple of the totals that one of the body's types has on all questions. */
    private BigInteger commonTotal(int bodyType) {
        BigInteger common = totals[bodyType];
        for (int s = 1; s < questions(); s++) {
            BigInteger total = totals[typeOn(s, bodyType)];
            common = common.multiply(total.divide(total.gcd(common.mod(total))));
        }
        return common;
    }

    /** Brings a numerator over the outcomes of this type's question to the common outcomes. */
    private BigInteger scaled(int t, BigInteger numerator) {
        if (!hasSeveralQuestions()) {
            return numerator;
        }
        if (scales == null) {
            scales = questions.stream()
                    .map(question -> outcomes().divide(question.outcomes()))
                    .toArray(BigInteger[]::new);
        }
        return numerator.multiply(scales[questionOf(t)]);
    }

    private BigInteger sumOverSide(int sign, IntFunction<BigInteger> term) {
        BigInteger sum = BigInteger.ZERO;
        for (int v = 0; v < values(); v++) {
            sum = sign(v) == sign ? sum.add(term.apply(v)) : sum;
        }
        return sum;
    }
}
