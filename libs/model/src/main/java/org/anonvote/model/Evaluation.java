package org.anonvote.model;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * How a given rule fares when everyone reports truthfully.
 *
 * @param interim {@code [t][v]}: the chance of reform that an agent of type t expects after reporting value v
 * @param lies for each type and true value that can gain by lying, its best lie
 */
public record Evaluation(
        BigFraction welfare, List<List<BigFraction>> interim, List<Lie> lies, boolean overridesUnanimity) {
    public Evaluation {
        interim = interim.stream().<List<BigFraction>>map(List::copyOf).toList();
        lies = List.copyOf(lies);
    }

    public boolean incentiveCompatible() {
        return lies.isEmpty();
    }

    /** An agent of the type at index {@code type} whose value is {@code value} gains {@code gain} by {@code report}. */
    public record Lie(int type, BigFraction value, BigFraction report, BigFraction gain) {}
}
