package org.anonvote.model.internal.coalition;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.anonvote.model.internal.Binary;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Work;
import org.anonvote.model.internal.coalition.PartialSums.Bloc;

/**
 * The way to cut the types into two halves that is estimated to be quickest. No coalition is listed to find it: the
 * estimate rests on upper bounds for the number of different sums of weights.
 *
 * @param front the blocs before the cut
 * @param back the blocs after the cut, starting from the last
 * @param work the estimated cost of counting the coalitions with this cut
 */
record Halving(List<Bloc> front, List<Bloc> back, Work work) {
    /** This is the estimated time to handle one partial sum, apart from the arithmetic on its masses. */
    private static final double NODE_SECONDS = 2e-6;

    /** A BigInteger takes about this much memory beside its digits. */
    private static final double NUMBER_BYTES = 64;

    /** BigInteger multiplies by the schoolbook method up to this many 32-bit words, and by Karatsuba's from there. */
    private static final double SCHOOLBOOK_WORDS = 80;

    /**
     * The estimated cost of a half that consists of the first few blocs of a list.
     *
     * @param sums the most different sums of weights that its coalitions can have
     * @param visits about how often {@link Dominance} handles each of those sums
     * @param seconds the time for the passes of {@link PartialSums} over these blocs
     * @param bytes the memory for those passes
     */
    private record Prefix(double sums, double visits, double seconds, double bytes) {}

    /** Tries every cut of the list. Blocs of equal weight should be next to each other, which tightens the bounds. */
    static Halving of(List<Bloc> blocs, List<WholeWeights> majorities, IntegerEnvironment environment) {
        // A mass grows with each agent: by the bits of a probability in one pass, and by n bits in the pass that counts
        // coalitions by size. The estimate takes the larger.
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
            double additions = Math.min(front.sums() * back.sums(), sums * (front.visits() + back.visits()));
            double seconds = front.seconds()
                    + back.seconds()
                    + 4 * additions * Work.step(bits)
                    + sums * majorities.size() * (NODE_SECONDS + 8 * Work.step(sumBits));
            double bytesPerSum = NUMBER_BYTES * (3 + majorities.size()) + (bits + 2 * sumBits) / 8;
            Work work = new Work(seconds, front.bytes() + back.bytes() + sums * bytesPerSum);
            if (work.seconds() < least.seconds()) {
                least = work;
                cut = i;
            }
        }
        return new Halving(blocs.subList(0, cut), reversed.subList(0, blocs.size() - cut), least);
    }

    /**
     * Estimates the halves that consist of the first 0, 1, 2, ... blocs.
     *
     * <p>The number of different sums has two bounds. One is the number of ways to choose how many agents of each
     * weight join ({@code multisets}). The other is the number of whole points up to the total weight in every majority
     * ({@code gridPoints}).
     */
    private static List<Prefix> prefixes(
            List<Bloc> blocs, List<WholeWeights> majorities, IntegerEnvironment environment, double agentBits) {
        List<Prefix> prefixes = new ArrayList<>(List.of(new Prefix(1, 1, 0, 0)));
        double[] ranges = new double[majorities.size()];
        double multisets = 1;
        double sameWeight = 0;
        double agentsBefore = 0;
        BigInteger weight = BigInteger.ZERO;
        for (Bloc bloc : blocs) {
            Prefix last = prefixes.get(prefixes.size() - 1);
            sameWeight = bloc.weight().equals(weight) ? sameWeight : 0;
            weight = bloc.weight();
            // A run of k agents of one weight gives k + 1 choices. If this bloc joins such a run, the longer run's
            // factor replaces the shorter one's.
            multisets *= (sameWeight + bloc.count() + 1) / (sameWeight + 1);
            sameWeight += bloc.count();
            double gridPoints = 1;
            double visits = 1;
            for (int j = 0; j < ranges.length; j++) {
                ranges[j] += majorities.get(j).weights()[bloc.type()].doubleValue() * bloc.count();
                gridPoints *= ranges[j] + 1;
                boolean swept = j == ranges.length - 1;
                visits *= swept ? 1 : 1 + Binary.log2(Math.min(multisets, ranges[j] + 1)) / 2;
            }
            double sums = Math.min(multisets, gridPoints);
            double edges = last.sums() * (bloc.count() + 1.0);
            double restBits = (environment.agents() - agentsBefore) * agentBits;
            double blocBits = bloc.count() * (1 + Binary.log2(environment.total(bloc.type())));
            double earlierBits = agentsBefore * agentBits;
            double edgeSeconds =
                    NODE_SECONDS / 4 + productSeconds(blocBits, earlierBits) + 2 * productSeconds(blocBits, restBits);
            double nodeSeconds = NODE_SECONDS + 2 * productSeconds(earlierBits, restBits);
            double binomialSeconds = 2.0 * bloc.count() * productSeconds(blocBits, blocBits);
            double seconds = edges * edgeSeconds + last.sums() * nodeSeconds + binomialSeconds;
            agentsBefore += bloc.count();
            double bytes = 4 * edges
                    + sums * (NUMBER_BYTES + agentsBefore * agentBits / 8)
                    + agentBits * bloc.count() * bloc.count() / 16;
            prefixes.add(new Prefix(sums, visits, last.seconds() + seconds, last.bytes() + bytes));
        }
        return prefixes;
    }

    /**
     * Estimates the time to multiply numbers of so many bits and add the product to another. Karatsuba's method takes
     * {@code w^1.585} steps for w words, which is {@code w^0.585} for each word of the longer number.
     */
    private static double productSeconds(double bits, double otherBits) {
        double shorter = Math.min(bits, otherBits) / Integer.SIZE;
        double rows = Math.min(shorter, SCHOOLBOOK_WORDS * Math.pow(shorter / SCHOOLBOOK_WORDS, 0.585));
        return 2 * Work.step(bits + otherBits) + rows * Math.max(bits, otherBits) / Integer.SIZE * 0.7e-9;
    }
}
