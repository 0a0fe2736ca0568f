package org.anonvote.formats.rule;

import java.util.List;
import java.util.stream.IntStream;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Fractions;
import org.apache.commons.numbers.fraction.BigFraction;

/** What all the members of a body weigh together, whether they vote or abstain. A quota's percentage is of this. */
final class TotalWeight {
    private TotalWeight() {}

    /** Takes the weight of one agent of each type. */
    static BigFraction of(List<BigFraction> weights, Environment environment) {
        List<AgentType> types = environment.types();
        return Fractions.sum(IntStream.range(0, types.size())
                .mapToObj(t -> weights.get(t).multiply(types.get(t).count()))
                .toList());
    }
}
