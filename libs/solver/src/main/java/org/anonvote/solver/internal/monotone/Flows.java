package org.anonvote.solver.internal.monotone;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.anonvote.model.Certificate;
import org.anonvote.model.Tally;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.Chunks;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.tally.TallySpace;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The flows that complete the certificate of an optimal monotone rule. They are the duals of the arcs' rows: a tally's
 * net score is its score, plus its inflow, less its outflow. They prove the rule optimal if they use only arcs whose
 * two ends have the same probability of reform, and leave a net score of at least 0 where the rule reforms, at most 0
 * where it does not, and exactly 0 where it tosses a coin. A maximum flow from the positive scores to the negative ones
 * does that.
 *
 * <p>Exact scores can have thousands of digits, and the flows would too. So each score is first rounded to a few bits
 * against the rule: down where it reforms, and up where it does not. Flows that work for those scores also work for the
 * true ones. Only the scores for which that fails, and those where the rule tosses a coin, are taken exactly.
 */
final class Flows {
    /** A rounded score keeps about this many bits. */
    private static final int BITS = 12;

    private final Coefficients coefficients;
    private final BigFraction[] chances;

    /** The arcs that may carry flow. */
    private final Order order;

    private final BigInteger[] scores;

    /**
     * The denominator of {@link #scores}. The weights and amounts of {@link #flow} are over this times {@code
     * 2^places}. A rounded weight is a multiple of the unit, so it reduces to a short fraction over a power of two.
     */
    private final BigInteger unit;

    /** The number of binary places that the smallest rounded score needs. */
    private final int places;

    private final MaxFlow flow;

    /**
     * Finds the flows.
     *
     * @param all the arcs between single tallies
     * @param chances the optimal rule's probability of reform at each tally
     * @param given each tally's score under the optimal duals of the other rows, times {@code unit}
     */
    Flows(Coefficients coefficients, Order all, BigFraction[] chances, BigInteger[] given, BigInteger unit) {
        this.coefficients = coefficients;
        this.chances = chances;
        this.unit = unit;
        order = new Order(
                all.nodes(),
                visitor -> IntStream.range(0, all.arcs())
                        .filter(arc -> chances[all.tail(arc)].equals(chances[all.head(arc)]))
                        .forEach(arc -> visitor.visit(all.tail(arc), all.head(arc))));
        places = Arrays.stream(given)
                .filter(score -> score.signum() != 0)
                .mapToInt(this::placesOf)
                .reduce(0, Math::max);
        scores = given;
        flow = shortFlow();
    }

    /** Returns the positive flows, as the certificate lists them. */
    List<Certificate.Flow> listed() {
        int[] arcs = IntStream.range(0, order.arcs())
                .filter(arc -> flow.flow(arc).signum() > 0)
                .toArray();
        Certificate.Flow[] flows = new Certificate.Flow[arcs.length];
        TallySpace space = coefficients.space();
        Chunks.forEach(0, arcs.length, 64, coefficients.deadline(), (from, to) -> {
            for (int i = from; i < to; i++) {
                flows[i] = new Certificate.Flow(
                        space.tally(order.tail(arcs[i])),
                        space.tally(order.head(arcs[i])),
                        fraction(flow.flow(arcs[i])));
            }
        });
        return List.of(flows);
    }

    /**
     * Returns the ties that the rule must list: its probability of reform wherever the net score is 0 and it differs
     * from the best majority rule.
     */
    Map<Tally, BigFraction> ties() {
        BigInteger[] net = new BigInteger[scores.length];
        Arrays.setAll(net, m -> scores[m].shiftLeft(places));
        for (int arc = 0; arc < order.arcs(); arc++) {
            net[order.tail(arc)] = net[order.tail(arc)].subtract(flow.flow(arc));
            net[order.head(arc)] = net[order.head(arc)].add(flow.flow(arc));
        }
        Map<Tally, BigFraction> ties = new HashMap<>();
        for (int m = 0; m < net.length; m++) {
            if (net[m].signum() == 0 && !chances[m].equals(coefficients.majorityDecision(m))) {
                ties.put(coefficients.space().tally(m), chances[m]);
            }
        }
        return ties;
    }

    /** Finds a maximum flow on rounded scores, and takes more and more of them exactly until it proves the rule. */
    private MaxFlow shortFlow() {
        BitSet exact = new BitSet();
        IntStream.range(0, scores.length).filter(m -> decisionSign(m) == 0).forEach(exact::set);
        BigInteger[] weights = new BigInteger[scores.length];
        Arrays.setAll(weights, m -> exact.get(m) ? scores[m].shiftLeft(places) : rounded(m));
        while (true) {
            MaxFlow attempt = new MaxFlow(order, weights, coefficients.deadline());
            BitSet forcedIn = attempt.forcedIn();
            BitSet forcedOut = attempt.forcedOut();
            // Rounding has done harm where the rounded scores force the opposite of the rule's decision.
            int[] wrong = IntStream.range(0, scores.length)
                    .filter(m -> !exact.get(m) && (decisionSign(m) < 0 ? forcedIn : forcedOut).get(m))
                    .toArray();
            if (wrong.length == 0) {
                return attempt;
            }
            for (int m : wrong) {
                exact.set(m);
                weights[m] = scores[m].shiftLeft(places);
            }
        }
    }

    /** Returns 1 where the rule reforms, -1 where it does not, and 0 where it tosses a coin. */
    private int decisionSign(int tally) {
        return chances[tally].signum() == 0 ? -1 : chances[tally].equals(BigFraction.ONE) ? 1 : 0;
    }

    /** Returns the tally's weight: its score rounded to the nearest step, and then moved one step against the rule. */
    private BigInteger rounded(int tally) {
        if (scores[tally].signum() == 0) {
            return BigInteger.ZERO;
        }
        int ownPlaces = placesOf(scores[tally]);
        double steps = Math.scalb(Binary.mantissa(scores[tally]) / Binary.mantissa(unit), BITS);
        return unit.multiply(BigInteger.valueOf(Math.round(steps) - decisionSign(tally)))
                .shiftLeft(places - ownPlaces);
    }

    /**
     * Returns how many binary places of {@code score / unit} hold its leading {@link #BITS} bits. This is negative for
     * a large score.
     */
    private int placesOf(BigInteger score) {
        return BITS + unit.bitLength() - score.bitLength();
    }

    /** Turns an amount of flow into a fraction. Most are multiples of the unit, and dividing by it saves a long gcd. */
    private BigFraction fraction(BigInteger amount) {
        BigInteger[] whole = amount.divideAndRemainder(unit);
        return whole[1].signum() == 0
                ? BigFraction.of(whole[0], BigInteger.ONE.shiftLeft(places))
                : BigFraction.of(amount, unit.shiftLeft(places));
    }
}
