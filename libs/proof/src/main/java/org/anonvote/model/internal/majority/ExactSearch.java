package org.anonvote.model.internal.majority;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Vectors;
import org.anonvote.model.internal.Work;
import org.anonvote.model.internal.tally.TallySpace;

/** Finds the best majority rule from the exact welfare of every slice, all of which it holds at once. */
final class ExactSearch {
    private final BigInteger[] plainWelfare;
    private final BestThresholds best;

    ExactSearch(Slices slices) {
        int agents = slices.agents();
        int[][] columnBits = new int[slices.rows()][agents + 1];
        // Entry [z][k] becomes the welfare of reforming only when exactly z are neutral and at least k are supporters.
        BigInteger[][] tails = new BigInteger[slices.rows()][];
        Arrays.setAll(tails, z -> Vectors.zeros(Math.max(1, agents - z) + 1));
        slices.forAll((supporters, neutrals, welfare, bits) -> {
            tails[neutrals][supporters] = welfare;
            columnBits[neutrals][supporters] = bits;
        });
        plainWelfare = Vectors.zeros(agents);
        for (BigInteger[] tail : tails) {
            for (int k = tail.length - 1; k > 0; k--) {
                tail[k] = k + 1 < tail.length ? tail[k].add(tail[k + 1]) : tail[k];
                plainWelfare[k - 1] = plainWelfare[k - 1].add(tail[k]);
            }
        }
        best = new BestThresholds(lowestBestPath(tails), columnBits);
    }

    /** Estimates the cost of the constructor, without the cache of exact columns. */
    static Work work(IntegerEnvironment environment, int signs) {
        double slices = TallySpace.count(environment.agents(), signs);
        double bits = environment.outcomeBits();
        double walks = environment.types() * 20 * Work.step(environment.columnBits());
        // Each question's welfare is multiplied up to the common denominator.
        double scaling = (environment.questions() - 1) * Work.step(bits * environment.columnBits() / 128);
        return new Work(slices * (walks + scaling), (slices + environment.agents()) * (72 + bits / 8));
    }

    BestThresholds best() {
        return best;
    }

    /** Entry k is the welfare of reforming when k + 1 or more agents are supporters, over the welfare unit. */
    BigInteger[] plainWelfare() {
        return plainWelfare;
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
