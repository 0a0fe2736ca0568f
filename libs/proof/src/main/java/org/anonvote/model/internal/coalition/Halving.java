package org.anonvote.model.internal.coalition;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.coalition.PartialSums.Bloc;
import org.anonvote.model.internal.Work;

/** The cheapest way to cut a body's types in two, and its cost, foreseen from bounds on the number of partial sums. */
record Halving(List<Bloc> front, List<Bloc> back, Work work) {
    private static final double NODE_SECONDS = 2e-6;
    private static final double NUMBER_BYTES = 64;
    private static final double SCHOOLBOOK_WORDS = 80;

    /**
     * The first types of a half.
     *
     * @param sums how many different sums their coalitions have, at most
     * @param halvings how often {@link Dominance} handles each of those
     */
    private record Prefix(double sums, double halvings, double seconds, double bytes) {}

    /** @param blocs with those of equal weight next to each other */
    static Halving of(List<Bloc> blocs, List<WholeWeights> majorities, IntegerEnvironment environment) {
        // The masses are probabilities in one pass, and take n bits an agent in the other, which counts by size.
        double agentBits = Math.max(environment.agents(), environment.outcomeBits() / environment.agents());
        double bits = agentBits * environment.agents();
        double sumBits =
                majorities.stream().mapToInt(each -> each.total().bitLength()).sum();
        List<Bloc> reversed = new ArrayList<>(blocs);
        Collections.reverse(reversed);
        List<Prefix> fronts = prefixes(blocs, majorities, environment, agentBits);
        List<Prefix> backs = prefixes(reversed, majorities, environment, agentBits);
        int cut = 0;
        Work least = new Work(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
        for (int i = 0; i <= blocs.size(); i++) {
            Prefix front = fronts.get(i);
            Prefix back = backs.get(blocs.size() - i);
            double sums = front.sums() + back.sums();
            double additions = Math.min(front.sums() * back.sums(), sums * (front.halvings() + back.halvings()));
            Work work = new Work(
                    front.seconds()
                            + back.seconds()
                            + 4 * additions * Work.step(bits)
                            + sums * majorities.size() * (NODE_SECONDS + 8 * Work.step(sumBits)),
                    front.bytes()
                            + back.bytes()
                            + sums * (NUMBER_BYTES * (3 + majorities.size()) + (bits + 2 * sumBits) / 8));
            if (work.seconds() < least.seconds()) {
                least = work;
                cut = i;
            }
        }
        return new Halving(blocs.subList(0, cut), reversed.subList(0, blocs.size() - cut), least);
    }

    private static List<Prefix> prefixes(
            List<Bloc> blocs, List<WholeWeights> majorities, IntegerEnvironment environment, double agentBits) {
        List<Prefix> prefixes = new ArrayList<>(List.of(new Prefix(1, 1, 0, 0)));
        double[] ranges = new double[majorities.size()];
        double multisets = 1;
        double alike = 0;
        double before = 0;
        BigInteger weight = BigInteger.ZERO;
        for (Bloc bloc : blocs) {
            Prefix last = prefixes.get(prefixes.size() - 1);
            alike = bloc.weight().equals(weight) ? alike : 0;
            weight = bloc.weight();
            multisets *= (alike + bloc.count() + 1) / (alike + 1);
            alike += bloc.count();
            double grid = 1;
            double halvings = 1;
            for (int j = 0; j < ranges.length; j++) {
                ranges[j] += majorities.get(j).weights()[bloc.type()].doubleValue() * bloc.count();
                grid *= ranges[j] + 1;
                halvings *= j == ranges.length - 1 ? 1 : 1 + Binary.log2(Math.min(multisets, ranges[j] + 1)) / 2;
            }
            double sums = Math.min(multisets, grid);
            double edges = last.sums() * (bloc.count() + 1.0);
            double rest = (environment.agents() - before) * agentBits;
            double own = bloc.count() * (1 + Binary.log2(environment.total(bloc.type())));
            double seconds = edges * (NODE_SECONDS / 4 + product(own, before * agentBits) + 2 * product(own, rest))
                    + last.sums() * (NODE_SECONDS + 2 * product(before * agentBits, rest))
                    + 2.0 * bloc.count() * product(own, own);
            before += bloc.count();
            double bytes = 4 * edges
                    + sums * (NUMBER_BYTES + before * agentBits / 8)
                    + agentBits * bloc.count() * bloc.count() / 16;
            prefixes.add(new Prefix(sums, halvings, last.seconds() + seconds, last.bytes() + bytes));
        }
        return prefixes;
    }

    /** Seconds to multiply numbers of so many bits and add the product to another. Long ones go by Karatsuba. */
    private static double product(double bits, double otherBits) {
        double shorter = Math.min(bits, otherBits) / Integer.SIZE;
        double rows = Math.min(shorter, SCHOOLBOOK_WORDS * Math.pow(shorter / SCHOOLBOOK_WORDS, 0.585));
        return 2 * Work.step(bits + otherBits) + rows * Math.max(bits, otherBits) / Integer.SIZE * 0.7e-9;
    }
}
