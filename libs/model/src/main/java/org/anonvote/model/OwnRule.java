package org.anonvote.model;

import java.math.BigInteger;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;

/** A rule that a user brings to be judged. Unlike a {@link Rule}, it may tell agents apart. */
public sealed interface OwnRule {
    /** @throws InvalidInputException with a place relative to the rule, if it is not one for this committee */
    void requireFit(Environment environment);

    /** A majority rule or a table. */
    record Anonymous(Rule rule) implements OwnRule {
        public Anonymous {
            if (rule instanceof Rule.Scored) {
                throw new InvalidInputException(
                        "rule", "a scored rule needs its certificate", "Give a threshold, or the rule's table.");
            }
        }

        @Override
        public void requireFit(Environment environment) {
            if (rule instanceof Rule.Majority majority) {
                requireThresholds(majority, environment.agents());
            } else if (rule instanceof Rule.Table table) {
                table.entries().keySet().forEach(tally -> tally.requireIn(environment));
            }
        }

        private static void requireThresholds(Rule.Majority majority, int agents) {
            List<Integer> votes = majority.votesNeeded();
            if (!votes.isEmpty() && votes.size() - 1 != agents) {
                throw new InvalidInputException(
                        "votesNeeded",
                        "there are " + votes.size() + " thresholds for " + agents + " agents",
                        "Give one for each number of neutral reports, from 0 to " + agents + ".");
            }
            if (majority.threshold() < 1 || majority.threshold() > agents) {
                throw new InvalidInputException(
                        votes.isEmpty() ? "threshold" : "votesNeeded[0]",
                        majority.threshold() + " is not a threshold for " + agents + " agents",
                        "Give a whole number from 1 to " + agents + ".");
            }
            for (int z = 1; z < votes.size(); z++) {
                if (votes.get(z) < 1) {
                    throw new InvalidInputException(
                            "votesNeeded[" + z + "]", votes.get(z) + " is not a threshold", "Give at least 1.");
                }
            }
        }
    }

    /** Reform when the supporters reach every one of these quotas. A neutral agent is no supporter. */
    record Majorities(List<Quota> quotas) implements OwnRule {
        private static final int MOST_QUOTAS = 20;

        public Majorities {
            quotas = List.copyOf(quotas);
            if (quotas.isEmpty() || quotas.size() > MOST_QUOTAS) {
                throw new InvalidInputException(
                        "majorities",
                        "there are " + quotas.size() + " majorities",
                        "Give from 1 to " + MOST_QUOTAS + ", each with its \"weights\" and its \"quota\".");
            }
        }

        @Override
        public void requireFit(Environment environment) {
            List<AgentType> types = environment.types();
            for (int j = 0; j < quotas.size(); j++) {
                Quota entry = quotas.get(j);
                if (entry.weights().size() != types.size()) {
                    throw new InvalidInputException(
                            "majorities[" + j + "].weights",
                            "there are " + entry.weights().size() + " weights for " + types.size() + " types",
                            "Give the weight of one agent of each type, in the order of the types.");
                }
                BigFraction total = Fractions.sum(IntStream.range(0, types.size())
                        .mapToObj(t ->
                                entry.weights().get(t).multiply(types.get(t).count()))
                        .toList());
                if (total.subtract(entry.quota()).signum() < 0) {
                    throw new InvalidInputException(
                            "majorities[" + j + "].quota",
                            "the quota is " + Fractions.brief(entry.quota()) + ", but all agents together weigh "
                                    + Fractions.brief(total),
                            "Give a quota that they can reach.");
                }
            }
        }
    }

    /**
     * One weighted majority.
     *
     * @param weights of one agent of each type
     * @param quota what the supporters' weights must sum to, at least
     */
    record Quota(List<BigFraction> weights, BigFraction quota) {
        public Quota {
            weights = List.copyOf(weights);
            for (int t = 0; t < weights.size(); t++) {
                if (weights.get(t).signum() < 0) {
                    throw new InvalidInputException(
                            "weights[" + t + "]", Fractions.brief(weights.get(t)) + " is negative", "Give 0 or more.");
                }
            }
            if (quota.signum() <= 0) {
                throw new InvalidInputException(
                        "quota",
                        "the quota is " + Fractions.brief(quota),
                        "Give the positive sum of weights that the supporters must reach.");
            }
        }
    }

    /** Reform when more than {@code share} of the non-neutral reports are for, and those number {@code quorum}. */
    record Share(BigFraction share, int quorum) implements OwnRule {
        public Share {
            if (share.signum() < 0 || share.subtract(1).signum() >= 0) {
                throw new InvalidInputException(
                        "share",
                        "the supporters must be more than a share of " + Fractions.brief(share),
                        "Give a number from 0 to below 1, such as \"2/3\".");
            }
            if (quorum < 0) {
                throw new InvalidInputException("quorum", quorum + " is negative", "Give 0 or more.");
            }
        }

        @Override
        public void requireFit(Environment environment) {
            if (quorum > environment.agents()) {
                throw new InvalidInputException(
                        "quorum",
                        "the quorum is " + quorum + ", but there are " + environment.agents() + " agents",
                        "Give a whole number from 0 to " + environment.agents() + ".");
            }
        }

        /** The same rule by the votes that it needs. Short of the quorum, that is more than there are agents. */
        public Rule.Majority asMajority(int agents) {
            List<Integer> votes = IntStream.rangeClosed(0, agents)
                    .mapToObj(neutrals -> agents - neutrals < quorum ? agents + 1 : leastAbove(agents - neutrals))
                    .toList();
            return new Rule.Majority(votes.get(0), votes);
        }

        private int leastAbove(int voting) {
            BigInteger scaled = share.getNumerator().multiply(BigInteger.valueOf(voting));
            return scaled.divide(share.getDenominator()).intValue() + 1;
        }
    }

    /** The rule of a solution, which may have been found for other beliefs. */
    record FromResult(Solution solution) implements OwnRule {
        @Override
        public void requireFit(Environment environment) {
            Environment believed = solution.environment();
            if (believed.agents() != environment.agents()) {
                throw new InvalidInputException(
                        "result",
                        "the result's rule is for " + believed.agents() + " agents, and the environment has "
                                + environment.agents(),
                        "Give an environment with the same number of agents.");
            }
            if (!believed.values().equals(environment.values())) {
                throw new InvalidInputException(
                        "result",
                        "the result's rule is for the values " + listed(believed) + ", and the environment has "
                                + listed(environment),
                        "Give an environment with the same values; a probability of 0 is allowed.");
            }
        }

        private static List<String> listed(Environment environment) {
            return environment.values().stream().map(Fractions::brief).toList();
        }
    }
}
