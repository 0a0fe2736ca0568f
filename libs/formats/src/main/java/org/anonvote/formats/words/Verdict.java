package org.anonvote.formats.words;

import java.util.Set;
import java.util.stream.Collectors;
import org.anonvote.model.Environment;
import org.anonvote.model.Restriction;
import org.anonvote.model.Solution;
import org.anonvote.model.Welfare;
import org.jspecify.annotations.Nullable;

/**
 * What a solution comes to: the rule to adopt, how sure that is, and what it costs. The report, the page and Python all
 * show these words.
 *
 * @param lead the rule to adopt, in words that could go into bylaws
 * @param certainty what is proved of it
 * @param cost how it stands to the alternatives
 * @param adoptsMajority whether that rule is the best majority rule. It is so even where the solution's own rule is
 *     another, if the gain is {@linkplain Differences negligible}.
 * @param majorityRule the best majority rule with all its steps, as in "reform when at least 5 of 9 are for it"
 * @param restrictions what follows "anonymous rule" in every claim about all of them; empty if nothing narrows them
 * @param unanimity a warning, if the rule to adopt overrides it
 * @param agenda what a threshold for each question would add; null for a plain environment
 */
public record Verdict(
        String lead,
        String certainty,
        String cost,
        boolean adoptsMajority,
        String majorityRule,
        String restrictions,
        @Nullable String unanimity,
        @Nullable String agenda) {
    public static Verdict of(Solution solution) {
        Environment environment = solution.environment();
        boolean adoptsMajority = Differences.favoursMajority(solution.welfare());
        String restrictions = clause(environment.restrictions());
        Alternatives alternatives = new Alternatives(solution);
        return new Verdict(
                adoptsMajority ? Bylaw.ofMajority(solution) : Bylaw.ofCardinal(solution),
                certainty(solution, "anonymous rule" + restrictions),
                alternatives.cost(),
                adoptsMajority,
                MajorityWords.full(solution.bestMajority(), environment.agents()),
                restrictions,
                !adoptsMajority && solution.departures().overridesUnanimity() ? overriding(environment) : null,
                alternatives.tailoring());
    }

    /** All that follows the lead. */
    public String detail() {
        return certainty + " " + cost;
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

    private static String certainty(Solution solution, String rule) {
        Welfare welfare = solution.welfare();
        if (solution.status() instanceof Solution.Bounded bounded) {
            return "For the opinions given, it is proved to be the best majority rule, but NOT PROVED OPTIMAL among all rules. "
                    + stillKnown(welfare, bounded, rule) + " " + BracketWords.reason(bounded.stopped());
        }
        if (!welfare.cardinalBeatsOrdinal()) {
            return "Proved optimal in exact arithmetic, for the opinions given: no " + rule
                    + " does better, even by asking how much members care.";
        }
        if (Differences.favoursMajority(welfare)) {
            return "Proved almost optimal in exact arithmetic, for the opinions given: the best " + rule + " gains "
                    + Differences.NEGLIGIBLE + " more welfare, which is negligible.";
        }
        return "Proved optimal in exact arithmetic: no " + rule + " does better, and nobody gains by lying. That holds"
                + " for exactly the opinions given; if they are off, lying may pay.";
    }

    /** The strongest claim of a bounded solution. It may be that no more is known of anonymous rules than of all. */
    private static String stillKnown(Welfare welfare, Solution.Bounded bounded, String rule) {
        boolean restsOnWeighted = bounded.upperBound()
                        .subtract(welfare.weightedInterval().upper())
                        .signum()
                >= 0;
        boolean isNegligible =
                Differences.isNegligible(bounded.upperBound().subtract(welfare.cardinal()), welfare.cardinal());
        return "No " + (restsOnWeighted ? "incentive-compatible rule, even with unequal votes," : rule) + " "
                + BracketWords.outdoing(welfare.cardinal(), bounded.upperBound())
                + (isNegligible ? ", which is negligible." : ".");
    }
}
