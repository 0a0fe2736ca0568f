package org.anonvote.model.internal.program;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.anonvote.model.Fractions;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A listed row of the LP, in integers. For a rule whose columns add up to {@code sums}, it says that the sum of {@code
 * factors[i] * sums[slots[i]]} equals {@code side}, or in an inequality is at most {@code side}. Dividing both sides by
 * {@link #scale} gives the row as the model writes it, in interim probabilities.
 *
 * @param label its name in an exported LP, unique within a program, with types and values counted from 1
 * @param slots positions in a column, as {@link ColumnLayout} has them, of any types and blocks
 * @param unit with the first slot's denominator, it makes the {@link #scale}
 * @param breach says what is wrong with a rule whose sum is above the side (given 1) or below it (given -1)
 */
public record Constraint(
        String label,
        int[] slots,
        BigInteger[] factors,
        BigInteger unit,
        boolean inequality,
        BigInteger side,
        IntFunction<String> breach) {

    /** A coefficient times the interim probability in one slot. */
    public record InterimTerm(int slot, BigFraction coefficient) {}

    /**
     * The row "the sum of the terms is at most the side", given as the model writes it.
     *
     * @param breach what is wrong with a rule that does not meet it, as in "it reforms too often"
     */
    public static Constraint atMost(
            String label, ColumnLayout layout, List<InterimTerm> terms, BigFraction side, String breach) {
        int[] slots = terms.stream().mapToInt(InterimTerm::slot).toArray();
        List<BigFraction> numbers = new ArrayList<>();
        BigFraction reachable = BigFraction.ZERO;
        for (InterimTerm term : terms) {
            numbers.add(term.coefficient().multiply(layout.denominatorRatio(slots[0], term.slot())));
            reachable = term.coefficient().signum() > 0 ? reachable.add(term.coefficient()) : reachable;
        }
        // A side that no rule can reach says nothing more than the largest that one can, and the solver bounds each
        // row's slack by its coefficients alone.
        BigFraction binding = side.subtract(reachable).signum() > 0 ? reachable : side;
        numbers.add(binding.multiply(layout.denominator(slots[0])));
        BigInteger unit = Fractions.commonDenominator(numbers, Fractions.MOST_BITS);
        BigInteger[] whole = Fractions.times(numbers, unit);
        return new Constraint(
                label, slots, Arrays.copyOf(whole, slots.length), unit, true, whole[slots.length], excess -> breach);
    }

    /** The left-hand side, for a column or a sum of columns. */
    public BigInteger at(BigInteger[] column) {
        BigInteger sum = BigInteger.ZERO;
        for (int i = 0; i < factors.length; i++) {
            sum = sum.add(factors[i].multiply(column[slots[i]]));
        }
        return sum;
    }

    /** What 1 in the model's row is in this one. */
    public BigInteger scale(ColumnLayout layout) {
        return unit.multiply(layout.denominator(slots[0]));
    }

    /**
     * How far a rule whose columns add up to {@code sums / sumsUnit} is from the side, times that unit. It is positive
     * above the side, negative below it, and 0 if the rule meets the row.
     */
    public BigInteger violation(BigInteger[] sums, BigInteger sumsUnit) {
        BigInteger excess = at(sums).subtract(side.multiply(sumsUnit));
        return inequality ? excess.max(BigInteger.ZERO) : excess;
    }

    /** What is wrong with such a rule; empty if it meets the row. */
    Optional<String> breachBy(BigInteger[] sums, BigInteger sumsUnit) {
        int sign = violation(sums, sumsUnit).signum();
        return sign == 0 ? Optional.empty() : Optional.of(breach.apply(sign));
    }
}
