package org.anonvote.formats.words;

import java.util.List;
import java.util.stream.IntStream;
import org.anonvote.model.QuestionWelfare;
import org.anonvote.model.Solution;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * What one question of an agenda loses by sharing its rule with the others.
 *
 * @param question its index in the agenda
 * @param share its weight, as a share of all
 * @param own the welfare of its own best majority rule, whose threshold is {@code ownThreshold}
 * @param standing its welfare under the standing rule, which can be the higher if that is no majority rule
 */
public record QuestionLoss(
        int question, String name, BigFraction share, int ownThreshold, BigFraction own, BigFraction standing) {
    /**
     * Returns every question of the solution, the one that loses most welfare first. The standing rule is the one that the
     * {@link Verdict} recommends.
     */
    public static List<QuestionLoss> worstFirst(Solution solution) {
        boolean underTheMajority = Differences.favoursMajority(solution.welfare());
        List<BigFraction> shares = solution.environment().questionShares();
        return IntStream.range(0, solution.questions().size())
                .mapToObj(s -> {
                    QuestionWelfare fares = solution.questions().get(s);
                    return new QuestionLoss(
                            s,
                            Figures.questionName(solution.environment(), s),
                            shares.get(s),
                            fares.bestMajority().threshold(),
                            fares.ordinal(),
                            underTheMajority ? fares.standingMajority() : fares.standing());
                })
                .sorted((one, other) -> other.loss().subtract(one.loss()).signum())
                .toList();
    }

    /** Negative where the standing rule does better. */
    public BigFraction loss() {
        return own.subtract(standing);
    }

    /** As in "loses 0.12 (3.1%)". */
    public String words() {
        BigFraction loss = loss();
        if (loss.signum() == 0) {
            return "loses nothing";
        }
        boolean hasShare = own.signum() > 0 && !Differences.isNegligible(loss, own);
        return Differences.change(own, standing) + (hasShare ? " (" + Differences.share(loss, own) + ")" : "");
    }
}
