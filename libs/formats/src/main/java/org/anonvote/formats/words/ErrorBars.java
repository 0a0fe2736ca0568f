package org.anonvote.formats.words;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Solution;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * How far an answer would move with another sample of respondents, from the draws of its bootstrap.
 *
 * @param draws those that were solved
 * @param sameRule the draws whose best majority rule is the answer's own, at every number of abstentions
 * @param noticeableGains the draws in which a cardinal rule was found that gains 0.01% or more
 * @param thresholds how many draws have each best threshold
 * @param intervals by the key of a {@link Estimated}; a figure is missing if some draw lacks it
 * @param notes how the draws were made, where that is not evident
 */
public record ErrorBars(
        long seed,
        int draws,
        int sameRule,
        int noticeableGains,
        SortedMap<Integer, Integer> thresholds,
        Map<Estimated, Spread> intervals,
        List<String> notes) {
    /** A 95% interval: the 2.5% and 97.5% quantiles of the draws. */
    public record Spread(double from, double to) {}

    /** The figure's 95% interval for reading, as in "4 to 6"; empty if it has none. */
    public Optional<String> range(Estimated figure) {
        return Optional.ofNullable(intervals.get(figure))
                .map(spread -> figure.text(spread.from()) + Figures.TO + figure.text(spread.to()));
    }

    /** Says how sure the recommendation is, given the sampling error. */
    public String sentence(Solution solution) {
        if (draws == 0) {
            return "No draw of the bootstrap was solved.";
        }
        int threshold = solution.bestThreshold();
        boolean neutral = solution.environment().hasNeutral();
        int agreeing = thresholds.getOrDefault(threshold, 0);
        return "In " + Figures.counted(draws, "redraw", "redraws") + " of the survey, the best threshold"
                + (neutral ? " without abstentions" : "") + " was " + Words.count(threshold) + " in " + share(agreeing)
                + (agreeing == draws
                        ? ""
                        : " (95% interval: " + range(Estimated.THRESHOLD).orElse(Figures.UNKNOWN) + ")")
                + (neutral ? ", and the whole schedule was the same in " + share(sameRule) : "") + "."
                + (noticeableGains == 0
                        ? ""
                        : " A cardinal rule gained 0.01% or more in " + share(noticeableGains) + ".");
    }

    private String share(int count) {
        return count == draws ? "all" : count == 0 ? "none" : Figures.percent(BigFraction.of(count, draws));
    }
}
