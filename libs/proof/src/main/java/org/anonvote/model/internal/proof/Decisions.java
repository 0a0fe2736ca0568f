package org.anonvote.model.internal.proof;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import org.anonvote.model.Departures;
import org.anonvote.model.Rule;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.program.Coefficients;
import org.anonvote.model.internal.program.ProofException;
import org.anonvote.model.internal.program.Unanimity;
import org.anonvote.model.internal.tally.LinearForm;
import org.anonvote.model.internal.tally.RoundedColumns;
import org.anonvote.model.internal.tally.Signs;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A scored rule made explicit: its probability of reform at every tally. It reforms where the score is positive, and not
 * where it is negative. At a <em>tie</em>, where the score is 0, it has the probability that the rule lists, or else
 * follows the best majority rule.
 */
public final class Decisions {
    private final Coefficients coefficients;
    /** Where the rule does the opposite of the best majority rule, listed ties aside. */
    private final BitSet reversed;
    /** The listed ties at which it differs from the best majority rule. */
    private final Map<Integer, BigFraction> ties = new TreeMap<>();

    public Decisions(Coefficients coefficients, Signs score, Rule.Scored rule) {
        this.coefficients = coefficients;
        reversed = coefficients.departures(score);
        rule.ties().forEach((tally, probability) -> {
            int m = coefficients
                    .space()
                    .indexOf(tally.requireIn(coefficients.environment().environment()));
            if (!score.zero().get(m)) {
                throw new ProofException("rule.ties: the score at " + tally.counts() + " is not 0, so it is no tie");
            }
            if (!probability.equals(coefficients.majorityDecision(m))) {
                if (coefficients.isFixed(m)) {
                    throw new ProofException("rule.ties: a restriction leaves no choice at " + tally.counts());
                }
                ties.put(m, probability);
            }
        });
    }

    public BigFraction probability(int tally) {
        BigFraction listed = ties.get(tally);
        if (listed != null) {
            return listed;
        }
        return reversed.get(tally) == coefficients.majorityReforms(tally) ? BigFraction.ZERO : BigFraction.ONE;
    }

    public Outcome outcome() {
        Map<Integer, BigFraction> added = new HashMap<>();
        ties.forEach((m, probability) -> added.put(m, probability.subtract(coefficients.majorityDecision(m))));
        return Outcome.of(coefficients.environment(), coefficients.sums(reversed), added, coefficients.exact());
    }

    public boolean departsAt(int tally) {
        return reversed.get(tally) || ties.containsKey(tally);
    }

    /** How many tallies differ from the best majority rule, and the likeliest of them. */
    public Departures departures() {
        record Likely(int tally, double chance) {}
        BitSet all = (BitSet) reversed.clone();
        ties.keySet().forEach(all::set);
        Comparator<Likely> order = Comparator.comparingDouble(Likely::chance).thenComparingInt(Likely::tally);
        PriorityQueue<Likely> likeliest = new PriorityQueue<>(order);
        IntToDoubleFunction chances = chances();
        all.stream().forEach(m -> {
            Likely next = new Likely(m, chances.applyAsDouble(m));
            if (likeliest.size() < Departures.LISTED || order.compare(next, likeliest.element()) > 0) {
                likeliest.add(next);
            }
            if (likeliest.size() > Departures.LISTED) {
                likeliest.remove();
            }
        });

        List<Departures.Departure> listed = new ArrayList<>();
        for (Likely one : likeliest.stream().sorted(order.reversed()).toList()) {
            listed.add(new Departures.Departure(
                    coefficients.space().tally(one.tally()), probability(one.tally()), one.chance()));
        }
        return new Departures(
                all.cardinality(),
                listed,
                !all.isEmpty()
                        && all.intersects(new Unanimity(coefficients.environment()).tallies(coefficients.space())));
    }

    /**
     * The chance of each tally, which in an agenda is the mean over the questions. It is given as 0 where it is too
     * small for doubles to give seven digits of it.
     */
    public IntToDoubleFunction chances() {
        IntegerEnvironment environment = coefficients.environment();
        LinearForm chance = new LinearForm(environment, environment.chanceForm());
        double shareUnit = Binary.mantissa(environment.shareUnit());
        int scale = chance.exponent() - environment.shareUnit().bitLength();
        RoundedColumns.Reader reader = coefficients.rounded().reader();
        return m -> {
            int exponent = reader.moveTo(m);
            double[] entries = reader.entries();
            double estimate = chance.estimate(entries);
            return estimate > 1e7 * chance.error(entries) ? Math.scalb(estimate / shareUnit, exponent + scale) : 0;
        };
    }
}
