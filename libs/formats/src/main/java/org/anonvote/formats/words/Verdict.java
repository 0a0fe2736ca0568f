package org.anonvote.formats.words;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.Set;
import java.util.stream.Collectors;
import org.anonvote.model.Environment;
import org.anonvote.model.Interval;
import org.anonvote.model.Ratio;
import org.anonvote.model.Restriction;
import org.anonvote.model.Solution;
import org.anonvote.model.Welfare;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * What a solution comes to, in the words that the report prints and the API serves to the page.
 *
 * @param lead the answer, as one short sentence
 * @param detail the sentences that follow it
 * @param majorityRule the best majority rule with all its steps, as in "reform when at least 5 of 9 are for it"
 * @param restrictions what follows "anonymous rule" in every claim about all of them; empty if nothing narrows them
 * @param unanimity a warning, if the rule overrides it
 * @param agenda what a threshold for each question would add; null for a plain environment
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Verdict(
        String lead,
        String detail,
        String majorityRule,
        String restrictions,
        @Nullable String unanimity,
        @Nullable String agenda) {
    public static Verdict of(Solution solution) {
        Welfare welfare = solution.welfare();
        int agents = solution.environment().agents();
        String majority = MajorityWords.brief(solution.bestMajority(), agents);
        String inFull = MajorityWords.full(solution.bestMajority(), agents);
        String restrictions = clause(solution.environment().restrictions());
        String unanimity = solution.departures().overridesUnanimity() ? overriding(solution.environment()) : null;
        String rule = "anonymous rule" + restrictions;
        String agenda = tailoring(solution);
        if (solution.status() instanceof Solution.Bounded bounded) {
            return new Verdict(
                    stillKnown(solution, bounded, rule),
                    "That much is proved, but the rule (" + majority + ") is NOT PROVED OPTIMAL. "
                            + (restsOnWeighted(welfare, bounded) ? "" : unequalVotes(welfare, "it") + " ")
                            + BracketWords.reason(bounded.stopped()),
                    inFull,
                    restrictions,
                    unanimity,
                    agenda);
        }
        if (welfare.cardinalBeatsOrdinal()) {
            return new Verdict(
                    "A cardinal rule wins.",
                    "The best " + rule
                            + (agenda == null ? " listens to intensities, and has " : " for the whole agenda has ")
                            + gain(welfare)
                            + " the best majority rule ("
                            + majority + "). That recovers "
                            + Ratio.LOSS_RECOVERED
                                    .within(welfare)
                                    .map(Figures::percent)
                                    .orElse("all")
                            + " of the gap to the best weighted rule.",
                    inFull,
                    restrictions,
                    unanimity,
                    agenda);
        }
        return new Verdict(
                "A majority rule wins: " + majority + ".",
                "No " + rule
                        + (agenda == null ? " gains by listening to intensities" : " does better on the whole agenda")
                        + cost(welfare, !restrictions.isEmpty()),
                inFull,
                restrictions,
                unanimity,
                agenda);
    }

    /** What follows "rule" to name the restrictions, as in " that respects unanimity". Empty if there are none. */
    public static String clause(Set<Restriction> restrictions) {
        String listed = restrictions.stream().map(Verdict::phrase).collect(Collectors.joining(", "));
        return restrictions.isEmpty() ? "" : " that " + listed.replaceFirst(", ([^,]*)$", " and $1");
    }

    /** The warning about a rule that overrides unanimity in this environment. */
    public static String overriding(Environment environment) {
        return "This rule overrides unanimity. It can reform when all"
                + (environment.hasNeutral() ? " who take a side" : "")
                + " are against, or keep the status quo when they are all for.";
    }

    private static String phrase(Restriction restriction) {
        return switch (restriction) {
            case RESPECT_UNANIMITY -> "respects unanimity";
            case HARM_NO_TYPE -> "harms no type";
            case MONOTONE -> "is monotone";
        };
    }

    private static @Nullable String tailoring(Solution solution) {
        BigFraction tailored = solution.welfare().tailored();
        if (tailored == null) {
            return null;
        }
        BigFraction standing = solution.welfare().cardinal();
        BigFraction added = tailored.subtract(standing);
        if (added.signum() <= 0) {
            return "A threshold for each question would add nothing to the standing rule's welfare.";
        }
        return "A threshold for each question would add "
                + (standing.signum() == 0 ? Figures.decimal(added) : Figures.percent(added.divide(standing)))
                + " to the standing rule's welfare.";
    }

    /** The strongest claim of a bounded solution. */
    private static String stillKnown(Solution solution, Solution.Bounded bounded, String rule) {
        Welfare welfare = solution.welfare();
        String majority = solution.environment().hasNeutral()
                ? "the best majority rule"
                : "threshold " + solution.bestThreshold();
        return restsOnWeighted(welfare, bounded)
                ? unequalVotes(welfare, majority)
                : "No " + rule + " beats " + majority + " by more than "
                        + BracketWords.width(welfare.cardinal(), bounded.upperBound()) + ".";
    }

    /** Whether no more is known of anonymous rules than of all incentive-compatible ones. */
    private static boolean restsOnWeighted(Welfare welfare, Solution.Bounded bounded) {
        return bounded.upperBound().subtract(welfare.weightedInterval().upper()).signum() >= 0;
    }

    private static String unequalVotes(Welfare welfare, String majority) {
        return "No incentive-compatible rule, even with unequal votes, "
                + BracketWords.outdoing(
                        majority, welfare.cardinal(), welfare.weightedInterval().upper()) + ".";
    }

    private static String gain(Welfare welfare) {
        if (welfare.ordinal().signum() == 0) {
            return "a welfare of " + Figures.decimal(welfare.cardinal()) + ", against 0 for";
        }
        BigFraction ratio = Ratio.CARDINAL_OVER_ORDINAL.of(welfare).orElseThrow();
        return ratio.compareTo(BigFraction.of(2)) < 0
                ? Figures.percent(ratio.subtract(1)) + " more welfare than"
                : Figures.decimal(ratio) + " times the welfare of";
    }

    /** Under a restriction the loss is not anonymity's alone: a freer anonymous rule may win it back. */
    private static String cost(Welfare welfare, boolean restricted) {
        Interval weighted = welfare.weightedInterval();
        if (weighted.upper().equals(welfare.ordinal())) {
            return ", and anonymity costs nothing.";
        }
        String costs = restricted ? ". So restricted, anonymity costs " : ". Anonymity costs ";
        if (weighted.lower().subtract(welfare.ordinal()).signum() <= 0) {
            // The bracket leaves open whether anonymity costs anything.
            return costs + "at most " + BracketWords.width(welfare.ordinal(), weighted.upper()) + ".";
        }
        Interval kept = Ratio.ORDINAL_OVER_WEIGHTED.within(welfare).orElse(Interval.of(BigFraction.ONE));
        Interval lost = new Interval(BigFraction.ONE.subtract(kept.upper()), BigFraction.ONE.subtract(kept.lower()));
        return costs + Figures.percent(lost) + " of the best weighted rule's welfare.";
    }
}
