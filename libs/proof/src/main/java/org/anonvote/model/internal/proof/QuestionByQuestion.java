package org.anonvote.model.internal.proof;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.anonvote.model.QuestionWelfare;
import org.anonvote.model.Rule;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.majority.MajorityRules;
import org.anonvote.model.internal.program.WelfareProgram;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** What each question of an agenda would have by itself, and what it has under a rule for all of them. */
final class QuestionByQuestion {
    /** The best majority rule for one question alone, and its welfare there. */
    private record OwnMajority(Rule.Majority rule, BigFraction welfare) {}

    private final IntegerEnvironment environment;
    private final Outcome standingMajority;
    private final List<OwnMajority> own = new ArrayList<>();
    private final @Nullable BigFraction tailored;

    /** A plain environment has nothing to tell here, and costs nothing. */
    QuestionByQuestion(WelfareProgram program) {
        environment = program.environment();
        standingMajority = Outcome.of(program);
        BigInteger sum = BigInteger.ZERO;
        for (int s = 0; s < environment.environment().questions().size(); s++) {
            IntegerEnvironment question = environment.question(s);
            MajorityRules rules =
                    environment.hasSeveralQuestions() ? new MajorityRules(question) : program.majorities();
            BigInteger welfare = Vectors.dot(question.objective(), rules.bestSums());
            own.add(new OwnMajority(rules.best(), BigFraction.of(welfare, question.welfareUnit())));
            sum = sum.add(welfare.multiply(environment.welfareFactor(s)));
        }
        tailored = own.isEmpty() ? null : BigFraction.of(sum, environment.welfareUnit());
    }

    /** The mean welfare if each question had its own best majority rule; null unless this is an agenda. */
    @Nullable
    BigFraction tailored() {
        return tailored;
    }

    List<QuestionWelfare> under(FoundRule found) {
        List<QuestionWelfare> questions = new ArrayList<>();
        for (int s = 0; s < own.size(); s++) {
            BigFraction underTheMajority = standingMajority.on(s).shares().welfare();
            BigFraction standing = found.departures().count() == 0
                    ? underTheMajority
                    : found.outcome().on(s).shares().welfare();
            questions.add(new QuestionWelfare(own.get(s).rule(), own.get(s).welfare(), standing, underTheMajority));
        }
        return questions;
    }
}
