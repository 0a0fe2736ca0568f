package org.anonvote.model;

import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The best rule that need not be anonymous: reform when the weights that are cast sum above the quota, and with
 * probability 1/2 when they meet it.
 *
 * @param weights what a supporter of each type casts
 * @param neutralWeights what a neutral agent of each type casts, its own part of the quota; empty unless 0 is a value
 */
public record WeightedRule(List<BigFraction> weights, BigFraction quota, List<BigFraction> neutralWeights) {
    public WeightedRule {
        weights = List.copyOf(weights);
        neutralWeights = List.copyOf(neutralWeights);
    }

    public WeightedRule(List<BigFraction> weights, BigFraction quota) {
        this(weights, quota, List.of());
    }
}
