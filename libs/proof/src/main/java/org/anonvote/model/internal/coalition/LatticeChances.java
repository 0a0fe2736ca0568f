package org.anonvote.model.internal.coalition;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.anonvote.model.Interval;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.IntegerEnvironment;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Bounds, for one agent of each type, the chance that the others' coalition wins with it and without it.
 *
 * <p>Take a group of agents, and let {@code G(s)} be the chance of winning if the group's supporters weigh s. For the
 * group of all agents, that is 1 from the quota on and 0 below it. When an agent of weight w, who is a supporter with
 * probability p, is taken out of the group, the new function is
 *
 * <pre>
 *   G'(s) = (1 - p) * G(s) + p * G(s + w)
 * </pre>
 *
 * Once one agent is left, {@code G(w)} and {@code G(0)} are its two chances. To get there for every type, each half of
 * a group is taken out in turn, and the other half is treated in the same way. G is needed only up to the weight of
 * the group, so the lists shrink as the groups do, and the whole costs little more than taking each agent out once.
 *
 * <p>With several majorities, s has a coordinate for each. They are the digits of one index, whose radixes are the
 * lengths of the lattices. No sum of weights overflows its digit, so adding indexes adds the coordinates.
 */
final class LatticeChances {
    /**
     * Bounds the relative error that one agent adds. Its probability is off by at most 5 units of 2^-53, and the
     * product and the sum by one each. Nothing is negative, so nothing cancels. This is more than twice those 7 units,
     * which covers their compounding and the rounding of the bound itself.
     */
    private static final double ERROR_AN_AGENT = 0x1p-49;

    private final IntegerEnvironment environment;
    private final List<LatticeWeights> majorities;
    private final IntFunction<Odds> odds;
    private final boolean ofLosing;

    /** This field and the next three are indexes, with a digit for each majority. */
    private final int[] weights;

    private final int quota;
    private final int slack;
    private final int total;

    /** From this index on, every coalition wins. Several majorities have no such index, and it is then past the end. */
    private final int certain;

    private final Chances[] found;

    /** The chances of one agent, if it is in the coalition and if it is out. */
    record Chances(Interval in, Interval out) {}

    /**
     * @param odds for each type, the odds that an agent is in the coalition
     * @param ofLosing whether to bound the chances of losing instead. Errors are relative to the chances, so the
     *     smaller of the two kinds has the more accurate differences.
     */
    static List<Chances> of(
            IntegerEnvironment environment, List<LatticeWeights> majorities, IntFunction<Odds> odds, boolean ofLosing) {
        return new LatticeChances(environment, majorities, odds, ofLosing).find();
    }

    private LatticeChances(
            IntegerEnvironment environment, List<LatticeWeights> majorities, IntFunction<Odds> odds, boolean ofLosing) {
        this.environment = environment;
        this.majorities = majorities;
        this.odds = odds;
        this.ofLosing = ofLosing;
        weights = IntStream.range(0, environment.types())
                .map(t -> index(each -> each.steps()[t]))
                .toArray();
        quota = index(LatticeWeights::quota);
        slack = index(LatticeWeights::slack);
        total = index(LatticeWeights::total);
        certain = majorities.size() == 1 ? quota : Integer.MAX_VALUE;
        found = new Chances[environment.types()];
    }

    private int index(ToIntFunction<LatticeWeights> digit) {
        int index = 0;
        for (int j = majorities.size() - 1; j >= 0; j--) {
            index = index * majorities.get(j).points() + digit.applyAsInt(majorities.get(j));
        }
        return index;
    }

    private List<Chances> find() {
        double[] chances = new double[total + slack + 1];
        Arrays.setAll(chances, index -> wins(index) == ofLosing ? 0 : 1);
        List<Integer> lightestFirst = IntStream.range(0, environment.types())
                .boxed()
                .sorted(Comparator.comparingInt(t -> weights[t] * environment.count(t)))
                .toList();
        split(lightestFirst, chances, total);
        return List.of(found);
    }

    private boolean wins(int index) {
        int digits = index;
        for (int j = 0; j < majorities.size(); j++) {
            LatticeWeights majority = majorities.get(j);
            if (digits % majority.points() < majority.quota()) {
                return false;
            }
            digits /= majority.points();
        }
        return true;
    }

    /** Finds the chances of a group's types, given its G and its weight. The array is overwritten. */
    private void split(List<Integer> group, double[] chances, int groupWeight) {
        if (group.size() == 1) {
            int t = group.get(0);
            takeOut(t, environment.count(t) - 1, chances, groupWeight);
            found[t] = new Chances(bounds(chances, weights[t]), bounds(chances, 0));
            return;
        }
        List<Integer> light = group.subList(0, group.size() / 2);
        List<Integer> heavy = group.subList(light.size(), group.size());
        int lightWeight =
                light.stream().mapToInt(t -> weights[t] * environment.count(t)).sum();
        split(light, without(heavy, chances, groupWeight), lightWeight);
        // Taking the lightest out first keeps short, for as long as possible, the stretch where G is neither 0 nor 1.
        int weight = groupWeight;
        for (int t : light) {
            weight = takeOut(t, environment.count(t), chances, weight);
        }
        split(heavy, chances, weight);
    }

    /** Returns a new G for the group without these types. The heaviest go first, which shortens the list soonest. */
    private double[] without(List<Integer> types, double[] chances, int groupWeight) {
        double[] copy = Arrays.copyOf(chances, groupWeight + slack + 1);
        int weight = groupWeight;
        for (int i = types.size() - 1; i >= 0; i--) {
            weight = takeOut(types.get(i), environment.count(types.get(i)), copy, weight);
        }
        return Arrays.copyOf(copy, weight + slack + 1);
    }

    /** Takes so many agents of one type out of a group, in place, and returns the weight of those who stay. */
    private int takeOut(int t, int agents, double[] chances, int groupWeight) {
        Odds own = odds.apply(t);
        double in = Binary.quotient(own.in(), own.in().add(own.out()));
        double out = Binary.quotient(own.out(), own.in().add(own.out()));
        int step = weights[t];
        int weight = groupWeight;
        for (int agent = 0; agent < agents; agent++) {
            weight -= step;
            // Below the start, not even all who are outside the group can bring it to the quota, so G stays as it is.
            int start = Math.max(0, quota - (total - weight));
            int end = Math.min(certain, weight + slack + 1);
            for (int s = start; s < end; s++) {
                chances[s] = out * chances[s] + in * chances[s + step];
            }
        }
        return weight;
    }

    /** Without the slack, G counts only the coalitions that surely win. With it, G counts all that may win. */
    private Interval bounds(double[] chances, int weight) {
        double least = chances[ofLosing ? weight + slack : weight];
        double most = chances[ofLosing ? weight : weight + slack];
        double error = environment.agents() * ERROR_AN_AGENT;
        // An underflow loses at most 2^-1074, so all of them together lose far less than the least normal double.
        return new Interval(
                BigFraction.from(Math.max(0, least * (1 - error) - Double.MIN_NORMAL)),
                BigFraction.from(Math.min(1, most * (1 + error) + Double.MIN_NORMAL)));
    }
}
