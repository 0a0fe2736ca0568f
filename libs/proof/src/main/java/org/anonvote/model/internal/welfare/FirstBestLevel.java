package org.anonvote.model.internal.welfare;

import java.math.BigInteger;
import org.anonvote.model.Deadline;
import org.anonvote.model.Fractions;
import org.anonvote.model.internal.IntegerEnvironment;
import org.apache.commons.numbers.fraction.BigFraction;

/** The first best of an environment, which in an agenda is the mean of each question's own {@link FirstBest}. */
public final class FirstBestLevel extends MeanLevel<FirstBest> {
    public FirstBestLevel(IntegerEnvironment environment) {
        super(environment, FirstBest::new);
    }

    @Override
    public BigFraction welfare(Deadline deadline) {
        if (questions.size() == 1) {
            return questions.get(0).level().welfare(deadline);
        }
        BigInteger unit = environment.welfareUnit();
        BigInteger sum = BigInteger.ZERO;
        for (SharedLevel<FirstBest> question : questions) {
            sum = sum.add(Fractions.times(question.level().welfare(deadline).multiply(question.share()), unit));
        }
        return BigFraction.of(sum, unit);
    }
}
