package org.anonvote.model.internal.welfare;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.anonvote.model.Deadline;
import org.anonvote.model.Fractions;
import org.anonvote.model.WeightedRule;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.Work;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The weighted level of an environment, which in an agenda is the mean of each question's own {@link WeightedMajority}.
 * A standing rule is incentive compatible on every question, so this still bounds the cardinal welfare.
 */
public final class WeightedLevel extends MeanLevel<WeightedMajority> {
    public WeightedLevel(IntegerEnvironment environment) {
        super(environment, WeightedMajority::new);
    }

    /** The rule that has this welfare; null if several questions have weight, as each then has its own. */
    public @Nullable WeightedRule rule() {
        return questions.size() == 1 ? questions.get(0).level().rule() : null;
    }

    /** See {@link WeightedMajority#workByAgents}. */
    public Work workByAgents() {
        return inTurn(WeightedMajority::workByAgents);
    }

    @Override
    public BigFraction welfare(Deadline deadline) {
        return shares(deadline).welfare();
    }

    /** Computes what an agent of each type adds to the level. */
    public Shares shares(Deadline deadline) {
        if (questions.size() == 1) {
            return questions.get(0).level().shares(deadline);
        }
        // A question's own unit is its outcomes, times the unit of its mean stakes, times 2.
        List<BigFraction> perOutcome = new ArrayList<>();
        List<Shares> own = new ArrayList<>();
        for (SharedLevel<WeightedMajority> question : questions) {
            Shares shares = question.level().shares(deadline);
            own.add(shares);
            perOutcome.add(question.share()
                    .divide(shares.unit().divide(shares.environment().outcomes())));
        }
        BigInteger unit = Fractions.commonDenominator(perOutcome, Fractions.MOST_BITS);
        BigInteger[] each = Vectors.zeros(environment.bodyTypes());
        for (int i = 0; i < own.size(); i++) {
            BigInteger scale =
                    environment.outcomes().divide(own.get(i).environment().outcomes());
            BigInteger factor = Fractions.times(perOutcome.get(i), unit).multiply(scale);
            Vectors.accumulate(each, Vectors.times(own.get(i).each(), factor), true);
        }
        return new Shares(environment, each, unit.multiply(environment.outcomes()));
    }
}
