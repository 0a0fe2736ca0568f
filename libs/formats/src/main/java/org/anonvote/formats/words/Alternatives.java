package org.anonvote.formats.words;

import org.anonvote.formats.text.Words;
import org.anonvote.model.Interval;
import org.anonvote.model.Solution;
import org.anonvote.model.Welfare;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** What the recommended rule costs or gains against the other rules that a body might choose. */
final class Alternatives {
    private final Solution solution;
    private final Welfare welfare;
    private final boolean adoptsMajority;

    /** The welfare of the recommended rule. */
    private final BigFraction adopted;

    Alternatives(Solution solution) {
        this.solution = solution;
        welfare = solution.welfare();
        adoptsMajority = Differences.favoursMajority(welfare);
        adopted = adoptsMajority ? welfare.ordinal() : welfare.cardinal();
    }

    String cost() {
        return (adoptsMajority ? simpleMajority() : gainOverMajority()) + unequalVotes()
                + " (Anonymous means that all members are treated alike.)";
    }

    /** What a threshold for each question would add; null for a plain environment. */
    @Nullable
    String tailoring() {
        BigFraction tailored = welfare.tailored();
        if (tailored == null) {
            return null;
        }
        BigFraction added = tailored.subtract(adopted);
        return "A threshold for each question would add "
                + (added.signum() <= 0 ? "nothing" : Differences.share(added, adopted))
                + " to the standing rule's welfare.";
    }

    private String gainOverMajority() {
        BigFraction ordinal = welfare.ordinal();
        String gain;
        if (ordinal.signum() == 0) {
            gain = "a welfare of " + Figures.decimal(adopted) + ", against 0 for";
        } else if (adopted.compareTo(ordinal.multiply(2)) < 0) {
            gain = Figures.percent(adopted.divide(ordinal).subtract(1)) + " more welfare than";
        } else {
            gain = Figures.decimal(adopted.divide(ordinal)) + " times the welfare of";
        }
        return "It has " + gain + " the best majority rule, which is this rule without its exceptions. ";
    }

    /** Most bodies have simple majority today. With abstentions, that rule is not among the listed thresholds. */
    private String simpleMajority() {
        int simple = solution.environment().agents() / 2 + 1;
        int listed = simple - solution.firstThreshold();
        if (solution.environment().hasNeutral()
                || listed < 0
                || listed >= solution.thresholds().size()) {
            return "";
        }
        BigFraction other = solution.thresholds().get(listed);
        if (simple == solution.bestThreshold()) {
            return "That is a simple majority of all members. ";
        }
        String loss = other.signum() < 0
                ? "do worse than never reforming"
                : other.equals(adopted)
                        ? "do as well"
                        : "lose " + Differences.share(adopted.subtract(other), adopted) + " of its welfare";
        return "Simple majority, with " + Words.count(simple) + " votes, would " + loss + ". ";
    }

    /** Under a restriction, or for an agenda, the loss is not anonymity's alone. */
    private String unequalVotes() {
        boolean several = solution.weightedRule() == null;
        String cause = several
                ? "One anonymous rule for all questions"
                : solution.environment().restrictions().isEmpty() ? "Anonymity" : "So restricted, anonymity";
        String rival = several
                ? "the welfare of a rule with unequal votes for each question"
                : "the welfare of the best rule with unequal votes";
        Interval weighted = welfare.weightedInterval();
        if (weighted.upper().equals(adopted)) {
            return cause + " costs nothing: unequal votes would do no better.";
        }
        Interval most = Interval.of(BigFraction.ONE.subtract(adopted.divide(weighted.upper())));
        // A bracket may leave open whether there is any cost, and a bounded result whether a freer rule would pay less.
        boolean isOpen =
                weighted.lower().subtract(adopted).signum() <= 0 || solution.status() instanceof Solution.Bounded;
        if (isOpen && !Differences.isNegligible(most.upper(), BigFraction.ONE)) {
            return cause + " costs at most " + Figures.percent(most.outward(2).upper()) + " of " + rival + ".";
        }
        Interval lost =
                isOpen ? most : new Interval(BigFraction.ONE.subtract(adopted.divide(weighted.lower())), most.upper());
        return cause + (adoptsMajority ? " costs " : " still costs ") + Differences.share(lost) + " of " + rival + ".";
    }
}
