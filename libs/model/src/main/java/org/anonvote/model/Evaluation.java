package org.anonvote.model;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * How a given rule fares when everyone reports truthfully.
 *
 * @param interim {@code [t][v]}: the chance of reform that an agent of type t expects after reporting value v; in an
 *     agenda, its mean over the questions
 * @param lies for each type and true value that can gain by lying, its best lie; in an agenda, on each question
 * @param payoffs what one agent of each type expects, without its welfare weight
 * @param reformProbability null, and the payoffs empty, only in an evaluation that was constructed without them
 * @param power of one agent of each type; empty unless the rule is one of weighted majorities
 */
public record Evaluation(
        BigFraction welfare,
        List<List<BigFraction>> interim,
        List<Lie> lies,
        boolean overridesUnanimity,
        List<BigFraction> payoffs,
        @Nullable BigFraction reformProbability,
        List<Power> power) {
    public Evaluation {
        interim = interim.stream().<List<BigFraction>>map(List::copyOf).toList();
        lies = List.copyOf(lies);
        payoffs = List.copyOf(payoffs);
        power = List.copyOf(power);
    }

    public Evaluation(
            BigFraction welfare, List<List<BigFraction>> interim, List<Lie> lies, boolean overridesUnanimity) {
        this(welfare, interim, lies, overridesUnanimity, List.of(), null, List.of());
    }

    public boolean incentiveCompatible() {
        return lies.isEmpty();
    }

    /** The first of the lies that gain the most. */
    public Optional<Lie> mostProfitableLie() {
        return lies.stream().max(Comparator.comparing(Lie::gain));
    }

    /**
     * An agent of the type at index {@code type} whose value is {@code value} gains {@code gain} by {@code report}.
     *
     * @param question the index of the question on which it does; null unless the environment is an agenda
     */
    public record Lie(
            int type,
            BigFraction value,
            BigFraction report,
            BigFraction gain,
            @Nullable Integer question) {
        public Lie(int type, BigFraction value, BigFraction report, BigFraction gain) {
            this(type, value, report, gain, null);
        }
    }

    /**
     * An agent's voting power, which depends on the rule alone.
     *
     * @param penrose the share of the others' coalitions in which it decides
     * @param banzhaf that share, scaled to sum to 1 over all agents
     * @param shapleyShubik the share of the orders of all agents in which its vote is the one that carries the reform
     */
    public record Power(BigFraction penrose, BigFraction banzhaf, BigFraction shapleyShubik) {}
}
