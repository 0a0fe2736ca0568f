package org.anonvote.model;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The evidence that a rule is optimal: a multiplier for each row of the linear program. Subtracting the rows, times
 * their multipliers, from the objective gives each tally a <em>score</em>. No feasible rule has more welfare than one
 * that reforms wherever the score is positive, so a feasible rule that reaches that bound is optimal.
 *
 * <p>Each restriction with rows has a {@link Block} of multipliers, under the name that it has in a result's JSON. {@link
 * #blocks} gives them all alike. Two of them are components too, as programs rely on that.
 *
 * @param multipliers {@code y[t][v]}, for the rows that keep an agent of type t with value v from lying
 * @param typeWeights the block of {@code harmNoType}: {@code l_t}, which joins each type's weight in the score
 * @param flows the block of {@code monotone}; a pair of tallies that is not listed has no flow
 * @param otherBlocks the blocks of any other restrictions
 */
public record Certificate(
        List<List<BigFraction>> multipliers,
        List<BigFraction> typeWeights,
        List<Flow> flows,
        Map<String, Block> otherBlocks) {
    private static final String TYPE_WEIGHTS = "typeWeights";
    private static final String FLOWS = "flows";

    public Certificate {
        multipliers = multipliers.stream().<List<BigFraction>>map(List::copyOf).toList();
        typeWeights = List.copyOf(typeWeights);
        flows = List.copyOf(flows);
        otherBlocks = otherBlocks.isEmpty() ? Map.of() : withoutEmpty(otherBlocks);
    }

    /** A certificate that relies on no restriction. */
    public Certificate(List<List<BigFraction>> multipliers) {
        this(multipliers, List.of(), List.of(), Map.of());
    }

    /** A certificate with no other blocks than these two, either of which may be empty. */
    public Certificate(List<List<BigFraction>> multipliers, List<BigFraction> typeWeights, List<Flow> flows) {
        this(multipliers, typeWeights, flows, Map.of());
    }

    /** The multipliers of one restriction's rows. */
    public sealed interface Block {
        boolean isEmpty();
    }

    /** A multiplier for each row, where the rows are few enough to list. */
    public record Numbers(List<BigFraction> values) implements Block {
        public Numbers {
            values = List.copyOf(values);
        }

        @Override
        public boolean isEmpty() {
            return values.isEmpty();
        }
    }

    /** The multipliers that are not 0, where there is a row for each of very many pairs of tallies. */
    public record PairFlows(List<Flow> flows) implements Block {
        public PairFlows {
            flows = List.copyOf(flows);
        }

        @Override
        public boolean isEmpty() {
            return flows.isEmpty();
        }
    }

    /** The multiplier of the row {@code f(from) <= f(to)}. It moves that much score from the one tally to the other. */
    public record Flow(Tally from, Tally to, BigFraction amount) {}

    /** Every restriction's block that is not empty, by its name. A block that is not there is all zeros. */
    public Map<String, Block> blocks() {
        if (typeWeights.isEmpty() && flows.isEmpty()) {
            return otherBlocks;
        }
        Map<String, Block> all = new LinkedHashMap<>();
        all.put(TYPE_WEIGHTS, new Numbers(typeWeights));
        all.put(FLOWS, new PairFlows(flows));
        all.putAll(otherBlocks);
        return withoutEmpty(all);
    }

    /** This certificate with one more block. */
    public Certificate with(String name, Block block) {
        if (name.equals(TYPE_WEIGHTS) && block instanceof Numbers numbers) {
            return new Certificate(multipliers, numbers.values(), flows, otherBlocks);
        }
        if (name.equals(FLOWS) && block instanceof PairFlows pairs) {
            return new Certificate(multipliers, typeWeights, pairs.flows(), otherBlocks);
        }
        Map<String, Block> more = new LinkedHashMap<>(otherBlocks);
        more.put(name, block);
        return new Certificate(multipliers, typeWeights, flows, more);
    }

    private static Map<String, Block> withoutEmpty(Map<String, Block> blocks) {
        Map<String, Block> kept = new LinkedHashMap<>(blocks);
        kept.values().removeIf(Block::isEmpty);
        return Collections.unmodifiableMap(kept);
    }
}
