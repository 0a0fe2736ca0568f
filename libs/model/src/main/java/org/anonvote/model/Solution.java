package org.anonvote.model;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The answer for one environment. Nothing in it depends on trust in the solver: {@code Verifier} checks every field.
 *
 * @param bestThreshold the smallest threshold with the ordinal welfare, when nobody is neutral
 * @param thresholds the welfare of the plain rules "k or more are for", from {@code firstThreshold} on
 * @param rule the rule with the cardinal welfare; the best majority rule when no other does better
 * @param interim each type's interim probabilities under that rule
 * @param votesNeeded the best majority rule's threshold for 0 to n neutral reports; empty unless 0 is a value
 * @param payoffs for each type; empty in a solution that was stored without them
 * @param firstThreshold 1, and all n are listed, unless they would be too long; then the best and its neighbours are
 * @param weightedRule null for an agenda in which several questions have weight, as each has a rule of its own
 * @param questions how each question fares; empty unless the environment is an agenda
 */
public record Solution(
        Environment environment,
        Status status,
        Welfare welfare,
        int bestThreshold,
        List<BigFraction> thresholds,
        @Nullable WeightedRule weightedRule,
        Rule rule,
        List<Interim> interim,
        Departures departures,
        Certificate certificate,
        List<Integer> votesNeeded,
        List<Payoffs> payoffs,
        int firstThreshold,
        List<QuestionWelfare> questions) {
    public Solution {
        questions = List.copyOf(questions);
        thresholds = List.copyOf(thresholds);
        interim = List.copyOf(interim);
        votesNeeded = List.copyOf(votesNeeded);
        payoffs = List.copyOf(payoffs);
    }

    /** The solution of a single question. */
    public Solution(
            Environment environment,
            Status status,
            Welfare welfare,
            int bestThreshold,
            List<BigFraction> thresholds,
            WeightedRule weightedRule,
            Rule rule,
            List<Interim> interim,
            Departures departures,
            Certificate certificate,
            List<Integer> votesNeeded,
            List<Payoffs> payoffs,
            int firstThreshold) {
        this(
                environment,
                status,
                welfare,
                bestThreshold,
                thresholds,
                weightedRule,
                rule,
                interim,
                departures,
                certificate,
                votesNeeded,
                payoffs,
                firstThreshold,
                List.of());
    }

    public Solution(
            Environment environment,
            Status status,
            Welfare welfare,
            int bestThreshold,
            List<BigFraction> thresholds,
            WeightedRule weightedRule,
            Rule rule,
            List<Interim> interim,
            Departures departures,
            Certificate certificate) {
        this(
                environment,
                status,
                welfare,
                bestThreshold,
                thresholds,
                weightedRule,
                rule,
                interim,
                departures,
                certificate,
                List.of(),
                List.of(),
                1);
    }

    /** The rule with the ordinal welfare. */
    public Rule.Majority bestMajority() {
        return new Rule.Majority(bestThreshold, votesNeeded);
    }

    /** What is proved of the rule. */
    public sealed interface Status {}

    /** No anonymous incentive-compatible rule does better. */
    public record Optimal() implements Status {}

    /**
     * The search was stopped. The rule is feasible, and no feasible rule has more welfare than {@code upperBound}.
     *
     * @param stopped null in a solution that was stored without it
     */
    public record Bounded(BigFraction upperBound, @Nullable Stop stopped) implements Status {
        public Bounded(BigFraction upperBound) {
            this(upperBound, null);
        }
    }

    /** Why a solve ended short of a proof. */
    public enum Stop {
        /** Its deadline passed. */
        TIME_LIMIT("timeLimit"),

        /** The bound came as close as was asked. */
        GAP("gap"),

        /** The LP is too large to go on. */
        SIZE("size");

        private final String key;

        Stop(String key) {
            this.key = key;
        }

        /** The reason's name in documents. */
        public String key() {
            return key;
        }
    }
}
