package org.anonvote.model;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The best rule that need not be anonymous: reform when the supporters' weights sum above the quota, and with
 * probability 1/2 when they meet it.
 *
 * @param weights the weight of one agent of each type
 */
public record WeightedRule(List<BigFraction> weights, BigFraction quota) {
    public WeightedRule {
        weights = List.copyOf(weights);
    }
}
