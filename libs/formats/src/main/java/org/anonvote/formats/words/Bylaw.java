package org.anonvote.formats.words;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.anonvote.formats.text.Words;
import org.anonvote.model.Departures;
import org.anonvote.model.Environment;
import org.anonvote.model.Rule;
import org.anonvote.model.Solution;
import org.apache.commons.numbers.fraction.BigFraction;

/** The rule to adopt, in words that could go into a body's bylaws. */
final class Bylaw {
    private static final int MOST_DECIMALS = 3;
    private static final String OF_THE_VOTES = " of the votes cast, not counting abstentions, are for it";

    private Bylaw() {}

    static String ofMajority(Solution solution) {
        return "Adopt "
                + (solution.environment().isAgenda() ? "one majority rule for all questions: " : "a majority rule: ")
                + passes(solution.bestMajority(), solution.environment().agents()) + ".";
    }

    /** A cardinal rule is the best majority rule with exceptions, of which the likeliest serves as an example. */
    static String ofCardinal(Solution solution) {
        Environment environment = solution.environment();
        Departures departures = solution.departures();
        String example = departures.likeliest().stream()
                .findFirst()
                .map(likeliest ->
                        " The likeliest exception: at the reports " + Figures.reports(environment, likeliest.tally())
                                + ", " + outcome(likeliest.probability()) + ".")
                .orElse("");
        return "Adopt " + (environment.isAgenda() ? "one cardinal rule for all questions" : "a cardinal rule")
                + ": each member reports one of the values " + String.join(", ", Figures.values(environment))
                + " (a positive one is a vote in favour), and "
                + passes(solution.bestMajority(), environment.agents()) + ", with "
                + Figures.counted(departures.count(), "exception", "exceptions") + " that the rule's table gives."
                + example;
    }

    private static String outcome(BigFraction probability) {
        if (probability.signum() == 0) {
            return "it fails";
        }
        return probability.equals(BigFraction.ONE)
                ? "it passes"
                : "it passes by lot, with chance " + Figures.percent(probability);
    }

    private static String passes(Rule.Majority rule, int agents) {
        int votes = rule.threshold();
        String ifAllVote = votes == agents
                ? "all " + Words.count(agents) + " members vote for it"
                : "at least " + Words.count(votes) + " of the " + Words.count(agents) + " members "
                        + (votes == 1 ? "votes" : "vote") + " for it";
        if (rule.votesNeeded().isEmpty()) {
            return "a proposal passes if " + ifAllVote;
        }
        List<String> steps = MajorityWords.steps(rule, agents);
        if (steps.isEmpty()) {
            return "a proposal passes if " + ifAllVote + ", however many abstain";
        }
        return ofVotesCast(rule, agents)
                .map(test -> "a proposal passes if " + test + " (" + Words.count(votes) + " of " + Words.count(agents)
                        + " if nobody abstains)")
                .orElseGet(() -> "a proposal passes if " + ifAllVote + "; "
                        + MajorityWords.abridged(steps, "and so on, as the full schedule lists"));
    }

    /** The same rule as a test on the votes for and against, if one gives it exactly at every number of abstentions. */
    private static Optional<String> ofVotesCast(Rule.Majority rule, int agents) {
        if (IntStream.range(0, agents).allMatch(z -> rule.needs(z) == agents - z)) {
            return Optional.of("someone votes for it and nobody against");
        }
        if (isMoreThan(rule, agents, 1, 2)) {
            return Optional.of("more members vote for it than against");
        }
        if (IntStream.range(0, agents).allMatch(z -> rule.needs(z) == (agents - z + 1) / 2)) {
            return Optional.of(
                    "at least as many members vote for it as against, so that a tie passes, unless all abstain");
        }
        if (isMoreThan(rule, agents, 2, 3)) {
            return Optional.of("more than two thirds" + OF_THE_VOTES);
        }
        for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
            long whole = 100 * (long) Math.pow(10, decimals);
            // The least share that asks for enough votes at every number of abstentions is the only one to try.
            long part = IntStream.range(0, agents)
                    .mapToLong(z -> -Math.floorDiv(-(rule.needs(z) - 1) * whole, agents - z))
                    .max()
                    .orElseThrow();
            if (isMoreThan(rule, agents, part, whole)) {
                return Optional.of(
                        "more than " + BigDecimal.valueOf(part, decimals).toPlainString() + "%" + OF_THE_VOTES);
            }
        }
        return Optional.empty();
    }

    /** Whether the rule asks for more than this share of the votes cast, however many abstain. */
    static boolean isMoreThan(Rule.Majority rule, int agents, long part, long whole) {
        return IntStream.range(0, agents).allMatch(z -> rule.needs(z) == (agents - z) * part / whole + 1);
    }
}
