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
 * The flow that proves a monotone rule optimal: it leaves no negative score where the rule reforms, no positive one
 * where it does not, and 0 in between. To keep amounts short, scores are first rounded against the rule, and only
 * those that then stand in the way are taken exactly.
 */
final class Flows {
    /** A rounded score keeps about this many bits. */
    private static final int BITS = 12;

    private final Coefficients coefficients;
    private final BigFraction[] chances;
    private final Order order;
    private final BigInteger[] scores;

    /** A rounded score is a multiple of this. Scores and flows are over this times 2 to the power {@link #places}. */
    private final BigInteger unit;

    private final int places;
    private final MaxFlow flow;

    /** @param given each tally's score, over {@code unit} */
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

    /** The tallies that the flow leaves tied, and at which the rule is not the best majority rule. */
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

    private MaxFlow shortFlow() {
        BitSet exact = new BitSet();
        IntStream.range(0, scores.length).filter(m -> side(m) == 0).forEach(exact::set);
        BigInteger[] weights = new BigInteger[scores.length];
        Arrays.setAll(weights, m -> exact.get(m) ? scores[m].shiftLeft(places) : rounded(m));
        while (true) {
            MaxFlow attempt = new MaxFlow(order, weights, coefficients.deadline());
            BitSet in = attempt.forcedIn();
            BitSet out = attempt.forcedOut();
            int[] wrong = IntStream.range(0, scores.length)
                    .filter(m -> !exact.get(m) && (side(m) < 0 ? in : out).get(m))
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

    /** 1 where the rule reforms, -1 where it does not, and 0 where it tosses a coin. */
    private int side(int tally) {
        return chances[tally].signum() == 0 ? -1 : chances[tally].equals(BigFraction.ONE) ? 1 : 0;
    }

    private BigInteger rounded(int tally) {
        if (scores[tally].signum() == 0) {
            return BigInteger.ZERO;
        }
        int own = placesOf(scores[tally]);
        double steps = Math.scalb(Binary.mantissa(scores[tally]) / Binary.mantissa(unit), BITS);
        return unit.multiply(BigInteger.valueOf(Math.round(steps) - side(tally)))
                .shiftLeft(places - own);
    }

    /** How many binary places hold a score's leading bits. */
    private int placesOf(BigInteger score) {
        return BITS + unit.bitLength() - score.bitLength();
    }

    /** Most amounts are multiples of the unit, and need no long gcd. */
    private BigFraction fraction(BigInteger amount) {
        BigInteger[] whole = amount.divideAndRemainder(unit);
        return whole[1].signum() == 0
                ? BigFraction.of(whole[0], BigInteger.ONE.shiftLeft(places))
                : BigFraction.of(amount, unit.shiftLeft(places));
    }
}
