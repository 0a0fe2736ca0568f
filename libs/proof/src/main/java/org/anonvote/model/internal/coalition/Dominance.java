package org.anonvote.model.internal.coalition;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.anonvote.model.internal.Vectors;

/**
 * For each of many needs, the mass of the offers that meet it in every coordinate. The last coordinate takes one sweep,
 * and each other one is halved by rank, which multiplies the work by the logarithm of its number of values.
 */
final class Dominance {
    private final int last;
    private final int[][] offered;
    private final int[][] needed;
    private final int[] topRanks;
    private final int[] offers;
    private final int[] needs;

    /** Both are given as {@code [coordinate][item]}. */
    Dominance(List<BigInteger[]> offers, List<BigInteger[]> needs) {
        last = offers.size() - 1;
        offered = new int[offers.size()][];
        needed = new int[offers.size()][];
        topRanks = new int[offers.size()];
        for (int c = 0; c <= last; c++) {
            BigInteger[] scale =
                    Arrays.stream(offers.get(c)).sorted().distinct().toArray(BigInteger[]::new);
            offered[c] = ranks(offers.get(c), scale);
            needed[c] = ranks(needs.get(c), scale);
            topRanks[c] = scale.length;
        }
        this.offers = descending(offered[last]);
        this.needs = descending(needed[last]);
    }

    BigInteger[] met(BigInteger[] masses) {
        BigInteger[] met = Vectors.zeros(needs.length);
        add(masses, met, offers, needs, 0, 0, topRanks[0]);
        return met;
    }

    /** These offers meet these needs in the coordinates before c, and in c all their ranks are from low to high. */
    private void add(BigInteger[] masses, BigInteger[] met, int[] some, int[] wanted, int c, int low, int high) {
        if (some.length == 0 || wanted.length == 0) {
            return;
        }
        if (c == last) {
            BigInteger enough = BigInteger.ZERO;
            int next = 0;
            for (int need : wanted) {
                for (; next < some.length && offered[c][some[next]] >= needed[c][need]; next++) {
                    enough = enough.add(masses[some[next]]);
                }
                met[need] = met[need].add(enough);
            }
        } else if (low == high) {
            add(masses, met, some, wanted, c + 1, 0, topRanks[c + 1]);
        } else {
            int middle = (low + high) >>> 1;
            int[] highOffers = those(some, offer -> offered[c][offer] > middle);
            int[] lowNeeds = those(wanted, need -> needed[c][need] <= middle);
            add(masses, met, highOffers, lowNeeds, c + 1, 0, topRanks[c + 1]);
            add(masses, met, those(some, offer -> offered[c][offer] <= middle), lowNeeds, c, low, middle);
            add(masses, met, highOffers, those(wanted, need -> needed[c][need] > middle), c, middle + 1, high);
        }
    }

    /** How many numbers of the scale are below each of these. */
    private static int[] ranks(BigInteger[] numbers, BigInteger[] scale) {
        return Arrays.stream(numbers)
                .mapToInt(number -> Arrays.binarySearch(scale, number))
                .map(found -> found >= 0 ? found : -found - 1)
                .toArray();
    }

    private static int[] descending(int[] ranks) {
        return IntStream.range(0, ranks.length)
                .boxed()
                .sorted(Comparator.comparingInt(item -> -ranks[item]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static int[] those(int[] items, IntPredicate test) {
        return Arrays.stream(items).filter(test).toArray();
    }
}
