package org.anonvote.model;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Multipliers for an LP's rows. They give each tally a score, and welfare a bound.
 *
 * @param multipliers {@code y[t][v]}, for incentives
 * @param typeWeights {@code l_t}, which joins a type's weight in the score; empty without {@code harmNoType}
 * @param flows for {@code monotone}; a pair that is not listed has none
 */
public record Certificate(List<List<BigFraction>> multipliers, List<BigFraction> typeWeights, List<Flow> flows) {
    public Certificate {
        multipliers = multipliers.stream().<List<BigFraction>>map(List::copyOf).toList();
        typeWeights = List.copyOf(typeWeights);
        flows = List.copyOf(flows);
    }

    public Certificate(List<List<BigFraction>> multipliers) {
        this(multipliers, List.of(), List.of());
    }

    /** Score that a tally hands to the one in which one of its reports has moved to a higher sign. */
    public record Flow(Tally from, Tally to, BigFraction amount) {}
}
