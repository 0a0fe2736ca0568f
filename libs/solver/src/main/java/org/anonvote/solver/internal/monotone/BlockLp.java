package org.anonvote.solver.internal.monotone;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.program.Multipliers;
import org.anonvote.model.internal.tally.LinearForm;
import org.anonvote.solver.internal.engine.LpEngine;
import org.anonvote.solver.internal.engine.SmallLp;
import org.anonvote.solver.internal.lp.WelfareLp;

/**
 * SCIP's solution of the LP over some blocks. A variable is the chance that a block reverses the best majority rule.
 *
 * @param levels rules of which the solution is a mixture, but for rounding
 */
record BlockLp(Multipliers duals, List<Upset> levels) {
    /** A block's entries are capped at 2 to this power, so that a heavy one does not drown the rest. */
    private static final int HEADROOM = 20;

    /** Entries below 2 to minus this power are left out, as they only make SCIP fail. */
    private static final int DEPTH = 26;

    private static final double SAME_LEVEL = 1e-7;

    /** Masses are measured against 2 to the scale. Empty if SCIP fails. */
    static Optional<BlockLp> solve(WelfareLp lp, Blocks blocks, int scale, LpEngine engine) {
        int exponent = new LinearForm(lp.environment(), lp.objective()).exponent();
        return engine.attempt(restricted(lp, blocks, scale, exponent))
                .map(answer -> new BlockLp(lp.exactly(answer.duals(), exponent), levels(blocks, answer.primal())));
    }

    private static SmallLp restricted(WelfareLp lp, Blocks blocks, int scale, int exponent) {
        Order order = blocks.order();
        int height = lp.rows() + order.arcs();
        double[] gains = new double[blocks.size()];
        double[][] columns = new double[blocks.size()][height];
        BigInteger[] objective = lp.objective();
        double outcomes = Binary.log2(lp.environment().outcomes());
        for (int block = 0; block < gains.length; block++) {
            BigInteger[] sum = blocks.sum(block);
            double mass = Double.NEGATIVE_INFINITY;
            for (int slot = 0; slot < sum.length; slot++) {
                int type = slot % lp.environment().types();
                mass = Math.max(
                        mass,
                        Binary.log2(sum[slot]) + Binary.log2(lp.environment().total(type)) - outcomes);
            }
            double unit = Math.max(scale, mass - HEADROOM);
            gains[block] = direction(blocks, block) * over(Vectors.dot(objective, sum), outcomes + exponent + unit);
            BigInteger[] entries = lp.inRows(sum);
            for (int r = 0; r < entries.length; r++) {
                columns[block][r] = direction(blocks, block) * over(entries[r], lp.log2Unit(r) + unit);
            }
        }
        double[] sides = new double[height];
        boolean[] inequality = new boolean[height];
        Arrays.fill(inequality, true);
        for (int r = 0; r < lp.rows(); r++) {
            sides[r] = Math.min(over(lp.majoritySlack(r), lp.log2Unit(r) + scale), Binary.powerOfTwo(HEADROOM));
            inequality[r] = lp.isInequality(r);
        }
        for (int arc = 0, r = lp.rows(); r < height; arc++, r++) {
            columns[order.tail(arc)][r] = direction(blocks, order.tail(arc));
            columns[order.head(arc)][r] = -direction(blocks, order.head(arc));
            sides[r] = direction(blocks, order.tail(arc)) == direction(blocks, order.head(arc)) ? 0 : 1;
        }
        double[] upper = new double[gains.length];
        Arrays.fill(upper, 1);
        return new SmallLp(gains, upper, columns, sides, inequality);
    }

    /** For each chance of reform that the solution has, the blocks that reach it, and all above those. */
    private static List<Upset> levels(Blocks blocks, double[] departures) {
        double[] chances = new double[departures.length];
        Arrays.setAll(chances, block -> blocks.majority().get(block) ? 1 - departures[block] : departures[block]);
        Order order = blocks.order();
        for (int arc = order.arcs() - 1; arc >= 0; arc--) {
            chances[order.head(arc)] = Math.max(chances[order.head(arc)], chances[order.tail(arc)]);
        }
        List<Upset> levels = new ArrayList<>();
        double last = 0;
        for (double level :
                Arrays.stream(chances).filter(Double::isFinite).sorted().toArray()) {
            if (level > last + SAME_LEVEL) {
                BitSet reforms = new BitSet();
                IntStream.range(0, chances.length)
                        .filter(block -> !(chances[block] < level))
                        .forEach(reforms::set);
                levels.add(blocks.rule(reforms));
                last = level;
            }
        }
        return levels;
    }

    private static int direction(Blocks blocks, int block) {
        return blocks.majority().get(block) ? -1 : 1;
    }

    private static double over(BigInteger x, double log2Unit) {
        double power = x.bitLength() - log2Unit;
        return x.signum() == 0 || power < -DEPTH ? 0 : Binary.mantissa(x) * Math.pow(2, power);
    }
}
