package org.anonvote.model.internal.coalition;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.anonvote.model.Evaluation;
import org.anonvote.model.OwnRule;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.Work;
import org.anonvote.model.internal.coalition.PartialSums.Bloc;

/**
 * Sums the masses of the coalitions that win under weighted majorities, by meeting in the middle.
 *
 * <p>The types are cut into two halves ({@link Halving}). Each half lists the total weights that its coalitions can
 * have, with equal totals merged ({@link PartialSums}). For each total of one half, {@link Dominance} then finds the
 * mass of the other half's coalitions that bring it up to every quota. This takes about 2^(n/2) steps where all agents
 * differ, and far fewer where the weights are small or repeated.
 */
public final class Coalitions {
    private final IntegerEnvironment environment;

    /**
     * The majority with the largest total weight is last, because {@link Dominance} pays least for its last coordinate.
     */
    private final List<WholeWeights> majorities;

    private final Halving halving;

    /**
     * What the winning coalitions say of the rule.
     *
     * @param sums the rule's summed columns: in each slot, the mass of the others' profiles at which that report
     *     reforms
     * @param power the indices of power of one agent of each type
     */
    public record Count(BigInteger[] sums, List<Evaluation.Power> power) {}

    /** Only plans the work, so that a caller can refuse it by its {@link #work} before any coalition is listed. */
    public Coalitions(IntegerEnvironment environment, OwnRule.Majorities rule) {
        this.environment = environment;
        majorities = WholeWeights.byRisingTotal(rule, environment);
        List<Bloc> blocs = IntStream.range(0, environment.types())
                .mapToObj(t -> new Bloc(t, environment.count(t), packedWeights(t)))
                .sorted(Comparator.comparing(Bloc::weight))
                .toList();
        halving = Halving.of(blocs, majorities, environment);
    }

    public Work work() {
        return halving.work();
    }

    /** Does the work, in one pass with probabilities as the masses and one that counts coalitions by size. */
    public Count count() {
        Meeting meeting = new Meeting();
        Odds[] chances = meeting.wins(t -> Odds.ofSupport(environment, t));
        BigInteger[] sums = new BigInteger[environment.slots()];
        for (int t = 0; t < environment.types(); t++) {
            for (int v = 0; v < environment.values(); v++) {
                sums[environment.slot(t, v)] = environment.sign(v) > 0 ? chances[t].in() : chances[t].out();
            }
        }
        PowerIndices indices = new PowerIndices(environment);
        return new Count(sums, indices.of(meeting.wins(t -> indices.bySize())));
    }

    /**
     * Packs a type's weights in all majorities into one integer, with the first majority in the lowest bits. Each field
     * is wide enough for the weight of all agents, so adding such integers never carries from one field to the next.
     */
    private BigInteger packedWeights(int t) {
        BigInteger packed = BigInteger.ZERO;
        int offset = 0;
        for (WholeWeights majority : majorities) {
            packed = packed.add(majority.weights()[t].shiftLeft(offset));
            offset += majority.total().bitLength();
        }
        return packed;
    }

    /**
     * Sets up the question of which sums of {@code other} complete each sum of {@code half}. In every majority, a sum
     * of the former offers its weight, and a sum of the latter needs what it lacks of the quota.
     */
    private Dominance completing(PartialSums half, PartialSums other) {
        List<BigInteger[]> offers = new ArrayList<>();
        List<BigInteger[]> needs = new ArrayList<>();
        int offset = 0;
        for (WholeWeights majority : majorities) {
            int from = offset;
            offset += majority.total().bitLength();
            BigInteger mask = BigInteger.ONE.shiftLeft(offset - from).subtract(BigInteger.ONE);
            offers.add(other.sums().stream()
                    .map(sum -> sum.shiftRight(from).and(mask))
                    .toArray(BigInteger[]::new));
            needs.add(half.sums().stream()
                    .map(sum -> majority.quota().subtract(sum.shiftRight(from).and(mask)))
                    .toArray(BigInteger[]::new));
        }
        return new Dominance(offers, needs);
    }

    /**
     * The two halves' sums and how they complete each other. These do not depend on the masses, so both passes share
     * them.
     */
    private final class Meeting {
        private final PartialSums front = new PartialSums(halving.front());
        private final PartialSums back = new PartialSums(halving.back());
        private final Dominance completingFront = completing(front, back);
        private final Dominance completingBack = completing(back, front);

        /**
         * Returns, for an agent of each type, the mass of the others' coalitions that win with it in and with it out.
         */
        Odds[] wins(IntFunction<Odds> odds) {
            BigInteger[][] fronts = front.forward(odds);
            BigInteger[][] backs = back.forward(odds);
            Odds[] wins = new Odds[environment.types()];
            BigInteger[] frontMasses = fronts[fronts.length - 1];
            BigInteger[] backMasses = backs[backs.length - 1];
            front.backward(odds, fronts, completingFront.met(backMasses), wins);
            back.backward(odds, backs, completingBack.met(frontMasses), wins);
            return wins;
        }
    }
}
