package org.anonvote.model.internal.welfare;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.anonvote.model.Deadline;
import org.anonvote.model.Interval;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Work;
import org.anonvote.model.internal.lattice.PositivePart;
import org.apache.commons.numbers.fraction.BigFraction;

/** The mean of a level over the questions that have weight. A plain environment has one such question. */
public abstract class MeanLevel<L extends QuestionLevel> {
    /** The ends of a mean of intervals are rounded outward to so many digits. */
    private static final int DIGITS = 10;

    /** One question's share of the agenda, and its own level. */
    record SharedLevel<L>(BigFraction share, L level) {}

    final IntegerEnvironment environment;
    final List<SharedLevel<L>> questions = new ArrayList<>();

    MeanLevel(IntegerEnvironment environment, Function<IntegerEnvironment, L> level) {
        this.environment = environment;
        for (int s = 0; s < environment.questions(); s++) {
            if (environment.share(s).signum() > 0) {
                BigFraction share = BigFraction.of(environment.share(s), environment.shareUnit());
                questions.add(new SharedLevel<>(share, level.apply(environment.question(s))));
            }
        }
    }

    /** Computes the exact level. */
    public abstract BigFraction welfare(Deadline deadline);

    /** Estimates the cost of the exact level. */
    public Work work() {
        return inTurn(QuestionLevel::work);
    }

    /** Estimates the cost of {@link #bracket}. */
    public Work workOfBracket() {
        return inTurn(QuestionLevel::workOfBracket);
    }

    /** Returns a proved interval. No level is negative, so the mean is as narrow for its size as the widest of them. */
    public Interval bracket(Deadline deadline) {
        if (questions.size() == 1) {
            return questions.get(0).level().onLattices().bracket(deadline);
        }
        // Each lattice may take a moment past the deadline, which many questions would add up to a long wait.
        return mean(sum -> deadline.hasPassed() ? sum.roughBracket() : sum.bracket(deadline));
    }

    /** Whether the level is proved to lie in this interval. That is so of each one that {@link #bracket} returns. */
    public boolean isProvedWithin(Interval stated) {
        if (questions.size() == 1) {
            return questions.get(0).level().onLattices().isProvedWithin(stated);
        }
        return stated.contains(mean(PositivePart::roughBracket))
                || stated.contains(mean(sum -> sum.bracket(Deadline.never())));
    }

    /** The cost of a computation on each question, one after the other. */
    Work inTurn(Function<L, Work> each) {
        Work all = new Work(0, 0);
        for (SharedLevel<L> question : questions) {
            all = all.then(each.apply(question.level()));
        }
        return all;
    }

    private Interval mean(Function<PositivePart, Interval> bracket) {
        return questions.stream()
                .map(question -> bracket.apply(question.level().onLattices()).times(question.share()))
                .reduce(Interval::plus)
                .orElseThrow()
                .outward(DIGITS);
    }
}
