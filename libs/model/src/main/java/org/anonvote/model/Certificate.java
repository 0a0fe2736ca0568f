package org.anonvote.model;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** Multipliers {@code y[t][v]} for the incentive constraints. They give each tally a score, and welfare a bound. */
public record Certificate(List<List<BigFraction>> multipliers) {
    public Certificate {
        multipliers = multipliers.stream().<List<BigFraction>>map(List::copyOf).toList();
    }
}
