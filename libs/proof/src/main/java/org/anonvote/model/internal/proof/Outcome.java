package org.anonvote.model.internal.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.anonvote.model.Evaluation;
import org.anonvote.model.Fractions;
import org.anonvote.model.Interim;
import org.anonvote.model.internal.Blocks;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.program.WelfareProgram;
import org.anonvote.model.internal.tally.ExactColumns;
import org.anonvote.model.internal.welfare.Shares;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * What a rule does to truthful agents. Every welfare, payoff and interim probability follows from this.
 *
 * @param sums the rule's columns, each times its probability of reform, added up; as integers over {@code unit}
 */
public record Outcome(IntegerEnvironment environment, BigInteger[] sums, BigInteger unit) {
    /** The outcome of the rule with the sums {@code base}, once a probability, perhaps negative, is added at some tallies. */
    public static Outcome of(
            IntegerEnvironment environment, BigInteger[] base, Map<Integer, BigFraction> added, ExactColumns exact) {
        BigInteger unit = Fractions.commonDenominator(List.copyOf(added.values()), Fractions.MOST_BITS);
        BigInteger[] sums = Vectors.times(base, unit);
        BitSet tallies = new BitSet();
        added.keySet().forEach(tallies::set);
        exact.forEach(tallies, (m, column) -> {
            BigInteger[] term = Vectors.times(column, Fractions.times(Objects.requireNonNull(added.get(m)), unit));
            synchronized (sums) {
                Vectors.accumulate(sums, term, true);
            }
        });
        return new Outcome(environment, sums, unit);
    }

    /** The outcome of the best majority rule. */
    public static Outcome of(WelfareProgram program) {
        return new Outcome(program.environment(), program.majorities().bestSums(), BigInteger.ONE);
    }

    public Shares shares() {
        return Shares.ofSums(environment, sums, unit);
    }

    /** The outcome on one question of an agenda. */
    public Outcome on(int question) {
        return new Outcome(environment.question(question), Blocks.of(environment, sums, question), unit);
    }

    /**
     * {@code X_t(v)}: the chance of reform as an agent of the body's type t sees it after reporting v. In an agenda it is
     * the mean over the questions.
     */
    public BigFraction interim(int t, int v) {
        if (!environment.hasSeveralQuestions()) {
            return BigFraction.of(sums[environment.slot(t, v)], unit.multiply(environment.othersTotal(t)));
        }
        BigInteger mean = BigInteger.ZERO;
        for (int s = 0; s < environment.questions(); s++) {
            BigInteger own = sums[environment.slot(environment.typeOn(s, t), v)].multiply(
                    environment.question(s).total(t));
            mean = mean.add(own.multiply(environment.welfareFactor(s)));
        }
        return BigFraction.of(mean, chanceUnit());
    }

    /** The chance that the rule reforms. */
    public BigFraction chanceOfReform() {
        return BigFraction.of(Vectors.dot(environment.chanceForm(), sums), chanceUnit());
    }

    private BigInteger chanceUnit() {
        return unit.multiply(environment.outcomes()).multiply(environment.shareUnit());
    }

    /** Each type's interim probability for each sign. Under an incentive-compatible rule, values of one sign share it. */
    public List<Interim> interim() {
        return IntStream.range(0, environment.bodyTypes())
                .mapToObj(t -> new Interim(
                        interim(t, 0),
                        interim(t, environment.firstPositive()),
                        environment.hasNeutral() ? interim(t, environment.negatives()) : null))
                .toList();
    }

    /** Each type's best lie for each value, where it has one. An agent knows the question, so each has its own lies. */
    public List<Evaluation.Lie> lies() {
        List<BigFraction> values = environment.environment().values();
        List<Evaluation.Lie> lies = new ArrayList<>();
        for (int t = 0; t < environment.types(); t++) {
            Integer question = environment.environment().isAgenda() ? environment.questionOf(t) : null;
            for (int v = 0; v < values.size(); v++) {
                int report = bestReport(t, v);
                if (report != v) {
                    BigInteger change = sums[environment.slot(t, report)].subtract(sums[environment.slot(t, v)]);
                    BigFraction gain =
                            values.get(v).multiply(BigFraction.of(change, unit.multiply(environment.othersTotal(t))));
                    lies.add(new Evaluation.Lie(
                            environment.bodyTypeOf(t), values.get(v), values.get(report), gain, question));
                }
            }
        }
        return lies;
    }

    /** The report that serves an agent of type t and value v best: the truth, unless another does strictly better. */
    private int bestReport(int t, int v) {
        int wish = environment.sign(v);
        int best = v;
        for (int report = 0; wish != 0 && report < environment.values(); report++) {
            best = sums[environment.slot(t, report)].compareTo(sums[environment.slot(t, best)]) == wish ? report : best;
        }
        return best;
    }

    BigInteger scaledWelfare() {
        return Vectors.dot(environment.objective(), sums);
    }
}
