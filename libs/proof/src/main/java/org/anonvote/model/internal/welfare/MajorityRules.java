package org.anonvote.model.internal.welfare;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.anonvote.model.Deadline;
import org.anonvote.model.Rule;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.Work;
import org.anonvote.model.internal.tally.ExactColumns;
import org.anonvote.model.internal.tally.TallySpace;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The qualified majority rules of an environment, and the best of them. A rule reforms if at least k(z) agents are
 * supporters when z are neutral, where k(z) is at least 1 and falls by 0 or 1 with each further neutral. A
 * <em>plain</em> rule has the same k for every z.
 *
 * <p>These rules see only signs. So the work is done on the tallies of {@link IntegerEnvironment#bySign}, one for each
 * number of supporters and of neutrals, which are far fewer than the LP's.
 */
public final class MajorityRules {
    /** Reducing this many fractions is worth a thread. */
    private static final int GRAIN = 16;

    private final IntegerEnvironment environment;

    /**
     * The environment with one value for each sign. The tally space and the columns below are those of this
     * environment.
     */
    private final IntegerEnvironment signs;

    private final TallySpace space;
    private final ExactColumns columns;

    /** Entry k is the welfare of reforming when k + 1 or more agents are supporters, over the welfare unit. */
    private final BigInteger[] plainWelfare;

    /**
     * {@code columnBits[z][s]} is the bit length of the first type's largest entry in the column of z neutrals and s
     * supporters. It is all that {@link #mostChance} needs.
     */
    private final int[][] columnBits;

    private final Rule.Majority best;
    private final BigInteger[] bestSums;

    public MajorityRules(IntegerEnvironment environment) {
        this.environment = environment;
        signs = environment.bySign();
        space = new TallySpace(signs.agents(), signs.values());
        columns = new ExactColumns(signs, space, Deadline.never());
        columnBits = new int[signs.hasNeutral() ? signs.agents() + 1 : 1][signs.agents() + 1];
        BigInteger[][] tails = tails();
        plainWelfare = Vectors.zeros(signs.agents());
        for (BigInteger[] tail : tails) {
            for (int k = 1; k < tail.length; k++) {
                plainWelfare[k - 1] = plainWelfare[k - 1].add(tail[k]);
            }
        }
        List<Integer> path = lowestBestPath(tails);
        best = new Rule.Majority(path.get(0), environment.hasNeutral() ? path : List.of());
        bestSums = sums(best);
    }

    /**
     * Estimates the cost of the constructor. It leaves out the cache of exact columns and the reducing of fractions,
     * which the estimate of a whole job adds for itself.
     */
    public static Work work(IntegerEnvironment environment) {
        double slices = TallySpace.count(environment.agents(), environment.hasNeutral() ? 3 : 2);
        double bits = environment.outcomeBits();
        return new Work(
                slices * environment.types() * 20 * Work.step(bits), (slices + environment.agents()) * (72 + bits / 8));
    }

    /** Returns, of the rules with the most welfare, the one that needs the fewest votes at every number of neutrals. */
    public Rule.Majority best() {
        return best;
    }

    /** Returns the summed columns of the {@link #best} rule. */
    public BigInteger[] bestSums() {
        return bestSums.clone();
    }

    /**
     * Returns an upper bound on the probability that exactly so many agents are supporters and neutrals. For any type
     * t, that probability is an average of {@code Q_t(m - e_v)} over the signs v, so it is at most the largest of them.
     */
    public double mostChance(int supporters, int neutrals) {
        // The largest Q_0 is its entry times total(0) / outcomes, and outcomes is at least 2^(its bit length - 1).
        int numeratorBits = columnBits[neutrals][supporters] + signs.total(0).bitLength();
        int exponent = numeratorBits + 1 - signs.outcomes().bitLength();
        return Math.max(Double.MIN_NORMAL, Binary.powerOfTwo(exponent));
    }

    /** Returns the welfare of {@code count} plain rules, whose thresholds rise by one from {@code first}. */
    public List<BigFraction> welfare(int first, int count) {
        BigInteger unit = environment.welfareUnit();
        BigFraction[] reduced = new BigFraction[count];
        Chunks.forEach(0, count, GRAIN, Deadline.never(), (from, to) -> {
            for (int i = from; i < to; i++) {
                reduced[i] = BigFraction.of(plainWelfare[first - 1 + i], unit);
            }
        });
        return List.of(reduced);
    }

    /**
     * Returns a rule's summed columns in the slots of the full environment, where values of one sign have equal
     * entries.
     */
    public BigInteger[] sums(Rule.Majority rule) {
        BitSet reforms = space.select(signs, rule::reforms);
        BigInteger[] bySign = columns.signedSum(reforms, reforms);
        BigInteger[] sums = new BigInteger[environment.slots()];
        for (int v = 0; v < environment.values(); v++) {
            int side = environment.sign(v) > 0 ? signs.firstPositive() : environment.sign(v) + 1;
            System.arraycopy(bySign, signs.slot(0, side), sums, environment.slot(0, v), environment.types());
        }
        return sums;
    }

    /**
     * Returns a table whose entry {@code [z][k]}, for k from 1, is the welfare of reforming only when exactly z agents
     * are neutral and at least k are supporters. The same pass over the columns fills {@link #columnBits}.
     */
    private BigInteger[][] tails() {
        int agents = signs.agents();
        BigInteger[] objective = new BigInteger[signs.slots()];
        for (int t = 0; t < signs.types(); t++) {
            for (int v = 0; v < signs.values(); v++) {
                objective[signs.slot(t, v)] =
                        environment.sideStake(t, signs.sign(v)).multiply(BigInteger.valueOf(signs.count(t)));
            }
        }
        BigInteger[][] tails = new BigInteger[signs.hasNeutral() ? agents + 1 : 1][];
        Arrays.setAll(tails, z -> Vectors.zeros(Math.max(1, agents - z) + 1));
        columns.forFirst(space.size(), (m, column) -> {
            TallySpace.Cursor cursor = space.cursor();
            cursor.moveTo(m);
            tails[cursor.neutrals(signs)][cursor.supporters(signs)] = Vectors.dot(objective, column);
            int bits = 0;
            for (int v = 0; v < signs.values(); v++) {
                bits = Math.max(bits, column[signs.slot(0, v)].bitLength());
            }
            columnBits[cursor.neutrals(signs)][cursor.supporters(signs)] = bits;
        });
        for (BigInteger[] tail : tails) {
            for (int k = tail.length - 2; k > 0; k--) {
                tail[k] = tail[k].add(tail[k + 1]);
            }
        }
        return tails;
    }

    /**
     * Returns the best k(z) for every z. A rule's welfare is the sum over z of {@code tails[z][k(z)]}, so this is a
     * longest path, on which k falls by 0 or 1 at each step. Working back from the last z, each tail is overwritten
     * with the best total from there on.
     *
     * <p>Reform cannot hurt when nobody is against, so k(z) need not pass n - z. Two best paths that cross can swap
     * their ends, so one best path is lowest throughout, and breaking each tie downward finds it.
     */
    private static List<Integer> lowestBestPath(BigInteger[][] tails) {
        for (int z = tails.length - 2; z >= 0; z--) {
            for (int k = 1; k < tails[z].length; k++) {
                tails[z][k] = tails[z][k].add(tails[z + 1][lowestBest(tails[z + 1], k - 1, k)]);
            }
        }
        List<Integer> path = new ArrayList<>(List.of(lowestBest(tails[0], 1, tails[0].length)));
        for (int z = 1; z < tails.length; z++) {
            path.add(lowestBest(tails[z], path.get(z - 1) - 1, path.get(z - 1)));
        }
        return path;
    }

    /**
     * Returns the lowest threshold that has the largest total, among those from {@code least} to {@code most} that
     * exist.
     */
    private static int lowestBest(BigInteger[] totals, int least, int most) {
        int best = Math.max(1, least);
        for (int k = best + 1; k <= Math.min(most, totals.length - 1); k++) {
            best = totals[k].compareTo(totals[best]) > 0 ? k : best;
        }
        return best;
    }
}
