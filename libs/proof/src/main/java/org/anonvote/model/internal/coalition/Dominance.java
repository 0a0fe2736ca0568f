package org.anonvote.model.internal.coalition;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.anonvote.model.internal.Vectors;

/**
 * Weighted dominance counting. <em>Offers</em> and <em>needs</em> are points with one coordinate for each majority, and
 * an offer <em>meets</em> a need if it is at least as large in every coordinate. For each need, this class sums the
 * masses of the offers that meet it, without comparing all pairs.
 *
 * <p>It divides and conquers on every coordinate but the last, and each of those multiplies the work by the logarithm
 * of its number of different values. The last coordinate takes one sweep over sorted lists.
 */
final class Dominance {
    private final int lastCoordinate;

    /**
     * The ranks are indexed {@code [coordinate][item]}. A number's rank is how many different offers are below it in
     * that coordinate, so an offer is at least as large as a need exactly if its rank is.
     */
    private final int[][] offerRanks;

    private final int[][] needRanks;

    /** Each coordinate's highest rank is that of a need which is above every offer. */
    private final int[] topRanks;

    /** This array and the next list the items' indexes, in falling order of the last coordinate. */
    private final int[] offers;

    private final int[] needs;

    /** Takes both the offers and the needs as {@code [coordinate][item]}. */
    Dominance(List<BigInteger[]> offers, List<BigInteger[]> needs) {
        lastCoordinate = offers.size() - 1;
        offerRanks = new int[offers.size()][];
        needRanks = new int[offers.size()][];
        topRanks = new int[offers.size()];
        for (int c = 0; c <= lastCoordinate; c++) {
            BigInteger[] distinctOffers =
                    Arrays.stream(offers.get(c)).sorted().distinct().toArray(BigInteger[]::new);
            offerRanks[c] = ranks(offers.get(c), distinctOffers);
            needRanks[c] = ranks(needs.get(c), distinctOffers);
            topRanks[c] = distinctOffers.length;
        }
        this.offers = descending(offerRanks[lastCoordinate]);
        this.needs = descending(needRanks[lastCoordinate]);
    }

    /** Given a mass for each offer, returns for each need the total mass of the offers that meet it. */
    BigInteger[] met(BigInteger[] masses) {
        BigInteger[] met = Vectors.zeros(needs.length);
        addMet(masses, met, offers, needs, 0, 0, topRanks[0]);
        return met;
    }

    /**
     * Adds to {@code met} what these offers give to these needs. Each of the offers is known to meet each of the needs
     * in the coordinates before c. In coordinate c, all their ranks are from {@code low} to {@code high}.
     */
    private void addMet(
            BigInteger[] masses, BigInteger[] met, int[] someOffers, int[] someNeeds, int c, int low, int high) {
        if (someOffers.length == 0 || someNeeds.length == 0) {
            return;
        }
        if (c == lastCoordinate) {
            // Both lists fall in this coordinate, so each need is met by all the offers that met the one before it.
            BigInteger enough = BigInteger.ZERO;
            int next = 0;
            for (int need : someNeeds) {
                while (next < someOffers.length && offerRanks[c][someOffers[next]] >= needRanks[c][need]) {
                    enough = enough.add(masses[someOffers[next++]]);
                }
                met[need] = met[need].add(enough);
            }
        } else if (low == high) {
            addMet(masses, met, someOffers, someNeeds, c + 1, 0, topRanks[c + 1]);
        } else {
            int middle = (low + high) >>> 1;
            int[] highOffers = filtered(someOffers, offer -> offerRanks[c][offer] > middle);
            int[] lowNeeds = filtered(someNeeds, need -> needRanks[c][need] <= middle);
            // Every high offer meets every low need in this coordinate, and no low offer meets a high need.
            addMet(masses, met, highOffers, lowNeeds, c + 1, 0, topRanks[c + 1]);
            int[] lowOffers = filtered(someOffers, offer -> offerRanks[c][offer] <= middle);
            addMet(masses, met, lowOffers, lowNeeds, c, low, middle);
            int[] highNeeds = filtered(someNeeds, need -> needRanks[c][need] > middle);
            addMet(masses, met, highOffers, highNeeds, c, middle + 1, high);
        }
    }

    /** Returns, for each number, how many of the sorted offers are below it. */
    private static int[] ranks(BigInteger[] numbers, BigInteger[] distinctOffers) {
        return Arrays.stream(numbers)
                .mapToInt(number -> Arrays.binarySearch(distinctOffers, number))
                .map(found -> found >= 0 ? found : -found - 1)
                .toArray();
    }

    /** Returns the items' indexes in falling order of rank. */
    private static int[] descending(int[] ranks) {
        return IntStream.range(0, ranks.length)
                .boxed()
                .sorted(Comparator.comparingInt(item -> -ranks[item]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private static int[] filtered(int[] items, IntPredicate test) {
        return Arrays.stream(items).filter(test).toArray();
    }
}
