package org.anonvote.solver.internal.monotone;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.program.PairRows;
import org.anonvote.model.internal.program.Coefficients;

/**
 * Tallies in blocks that a rule decides on as one, each with its summed column. Blocks are only ever cut by monotone
 * rules, so they inherit an order, and the best majority rule treats each alike. A fixed tally is in no block.
 */
final class Blocks {
    private static final int NONE = -1;
    private static final int GRAIN = 512;

    private final Coefficients coefficients;
    private final int[] blockOf;
    private final BigInteger[][] sums;
    private final Order order;
    private final BitSet majority = new BitSet();

    private Blocks(Coefficients coefficients, int[] blockOf, BigInteger[][] sums, Order order) {
        this.coefficients = coefficients;
        this.blockOf = blockOf;
        this.sums = sums;
        this.order = order;
        for (int m = 0; m < blockOf.length; m++) {
            if (blockOf[m] != NONE && coefficients.majorityReforms(m)) {
                majority.set(blockOf[m]);
            }
        }
    }

    /** Each tally alone, under its own index. A fixed one keeps that place, with no weight and no arc. */
    static Blocks single(Coefficients coefficients, PairRows pairs) {
        int size = coefficients.space().size();
        int[] blockOf = new int[size];
        Arrays.setAll(blockOf, m -> coefficients.isFixed(m) ? NONE : m);
        BigInteger[] nothing = Vectors.zeros(coefficients.environment().slots());
        BigInteger[][] columns = coefficients.exact().all();
        Arrays.setAll(columns, m -> blockOf[m] == NONE ? nothing : columns[m]);
        // What is fixed to reform is closed upward, and the rest downward, so no row with a fixed tally can bind.
        Order order = new Order(
                size,
                visitor -> pairs.forEachStep(coefficients.space(), (from, to) -> {
                    if (blockOf[from] != NONE && blockOf[to] != NONE) {
                        visitor.visit(from, to);
                    }
                }));
        return new Blocks(coefficients, blockOf, columns, order);
    }

    /** Single tallies, joined where they have the same rank. No arc may lead to a higher rank. */
    Blocks joined(IntUnaryOperator rank) {
        int[] joined = new int[blockOf.length];
        Arrays.setAll(joined, m -> blockOf[m] == NONE ? NONE : rank.applyAsInt(m));
        int[] numbers = new int[Arrays.stream(joined).max().orElseThrow() + 1];
        Arrays.stream(joined).filter(own -> own != NONE).forEach(own -> numbers[own] = 1);
        Arrays.parallelPrefix(numbers, Integer::sum);
        Arrays.setAll(joined, m -> joined[m] == NONE ? NONE : numbers[joined[m]] - 1);
        BigInteger[][] totals = new BigInteger[numbers.length == 0 ? 0 : numbers[numbers.length - 1]][];
        Arrays.setAll(totals, block -> Vectors.zeros(sums[0].length));
        for (int m = 0; m < joined.length; m++) {
            if (joined[m] != NONE) {
                Vectors.accumulate(totals[joined[m]], sums[m], true);
            }
        }
        return new Blocks(coefficients, joined, totals, order.contracted(joined, totals.length));
    }

    int size() {
        return sums.length;
    }

    Order order() {
        return order;
    }

    int blockOf(int tally) {
        return blockOf[tally];
    }

    BigInteger[] sum(int block) {
        return sums[block];
    }

    /** The blocks at which the best majority rule reforms. */
    BitSet majority() {
        return majority;
    }

    /** The rule that reforms at these blocks, of which no arc may lead out. */
    Upset rule(BitSet reforms) {
        BitSet changed = (BitSet) reforms.clone();
        changed.xor(majority);
        BigInteger[] change = Vectors.zeros(coefficients.environment().slots());
        changed.stream().forEach(block -> Vectors.accumulate(change, sums[block], reforms.get(block)));
        // The rule outlives these blocks, and must not keep their sums alive.
        int[] blocks = blockOf;
        Coefficients matrix = coefficients;
        return new Upset(m -> blocks[m] == NONE ? matrix.majorityReforms(m) : reforms.get(blocks[m]), change);
    }

    BigInteger[] scores(BigInteger[] form) {
        BigInteger[] scores = new BigInteger[size()];
        Chunks.forEach(0, size(), GRAIN, coefficients.deadline(), (from, to) -> {
            for (int block = from; block < to; block++) {
                scores[block] = Vectors.dot(form, sums[block]);
            }
        });
        return scores;
    }

    /** The monotone rule with the highest total score; of several, one that stays near the best majority rule. */
    Upset best(BigInteger[] form) {
        return rule(new MaxFlow(order, scores(form), coefficients.deadline()).closure(majority));
    }
}
