package org.anonvote.model.internal.welfare;

import org.anonvote.model.internal.Work;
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
import org.anonvote.model.internal.tally.ExactColumns;
import org.anonvote.model.internal.tally.TallySpace;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The qualified majority rules, from the joint distribution of supporters and neutral agents. A rule needs k(z) votes
 * when z agents are neutral, where k(z) is at least 1 and falls by 0 or 1 with each further neutral.
 */
public final class MajorityRules {
    private static final int GRAIN = 16;

    private final IntegerEnvironment environment;
    private final IntegerEnvironment signs;
    private final TallySpace space;
    private final ExactColumns columns;

    /** The welfare of "k + 1 or more are for", over the welfare unit. */
    private final BigInteger[] plain;

    /** {@code [z][s]}: the bits in the longest entry that the first type has in the column of these signs. */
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
        plain = Vectors.zeros(signs.agents());
        for (BigInteger[] tail : tails) {
            for (int k = 1; k < tail.length; k++) {
                plain[k - 1] = plain[k - 1].add(tail[k]);
            }
        }
        List<Integer> path = lowestBestPath(tails);
        best = new Rule.Majority(path.get(0), environment.hasNeutral() ? path : List.of());
        bestSums = sums(best);
    }

    public static Work work(IntegerEnvironment environment) {
        double slices = TallySpace.count(environment.agents(), environment.hasNeutral() ? 3 : 2);
        double bits = environment.outcomeBits();
        return new Work(
                slices * environment.types() * 20 * Work.step(bits), (slices + environment.agents()) * (72 + bits / 8));
    }

    /** Of the rules with the most welfare, the one that needs the fewest votes at every number of neutrals. */
    public Rule.Majority best() {
        return best;
    }

    public BigInteger[] bestSums() {
        return bestSums.clone();
    }

    /** A bound on the probability of these signs, which is an average of a type's entries in their column. */
    public double mostChance(int supporters, int neutrals) {
        return Math.max(
                Double.MIN_NORMAL,
                Binary.powerOfTwo(columnBits[neutrals][supporters]
                        + signs.total(0).bitLength()
                        + 1
                        - signs.outcomes().bitLength()));
    }

    /** The welfare of so many plain thresholds, from the first on. */
    public List<BigFraction> welfare(int first, int count) {
        BigInteger unit = environment.welfareUnit();
        BigFraction[] reduced = new BigFraction[count];
        Chunks.forEach(0, count, GRAIN, Deadline.never(), (from, to) -> {
            for (int i = from; i < to; i++) {
                reduced[i] = BigFraction.of(plain[first - 1 + i], unit);
            }
        });
        return List.of(reduced);
    }

    /** The summed columns of the tallies at which this rule reforms. */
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

    /** {@code [z][k]}: the welfare of reforming when z agents are neutral and at least k are for. */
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
     * A longest path, which overwrites each tail with the best total from there on. Reform cannot hurt when nobody is
     * against, so k(z) need not pass n - z. Two best paths that cross can swap their ends, so one is lowest throughout.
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

    private static int lowestBest(BigInteger[] totals, int least, int most) {
        int best = Math.max(1, least);
        for (int k = best + 1; k <= Math.min(most, totals.length - 1); k++) {
            best = totals[k].compareTo(totals[best]) > 0 ? k : best;
        }
        return best;
    }
}
