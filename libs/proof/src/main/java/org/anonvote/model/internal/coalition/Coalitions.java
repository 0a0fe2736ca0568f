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
import org.anonvote.model.internal.coalition.PartialSums.Bloc;
import org.anonvote.model.internal.Work;

/**
 * The coalitions that win under weighted majorities. The weights of two halves of the types are listed apart, with
 * equal sums merged, and then met in the middle: 2^(n/2) steps where all agents differ, and far fewer for small weights.
 */
public final class Coalitions {
    private final IntegerEnvironment environment;

    /** The one with the widest range last, where {@link Dominance} pays least for it. */
    private final List<WholeWeights> majorities;

    private final Halving halving;

    /**
     * @param sums the rule's summed columns: in each slot, the mass of the others' profiles at which that report reforms
     */
    public record Count(BigInteger[] sums, List<Evaluation.Power> power) {}

    /** Only plans the work, which takes microseconds. */
    public Coalitions(IntegerEnvironment environment, OwnRule.Majorities rule) {
        this.environment = environment;
        majorities = rule.quotas().stream()
                .map(quota -> WholeWeights.of(quota, environment))
                .sorted(Comparator.comparing(WholeWeights::total))
                .toList();
        List<Bloc> blocs = IntStream.range(0, environment.types())
                .mapToObj(t -> new Bloc(t, environment.count(t), packed(t)))
                .sorted(Comparator.comparing(Bloc::weight))
                .toList();
        halving = Halving.of(blocs, majorities, environment);
    }

    public Work work() {
        return halving.work();
    }

    public Count count() {
        Meeting meeting = new Meeting();
        Odds[] chances = meeting.wins(t ->
                new Odds(environment.sideWeight(t, 1), environment.total(t).subtract(environment.sideWeight(t, 1))));
        BigInteger[] sums = new BigInteger[environment.slots()];
        for (int t = 0; t < environment.types(); t++) {
            for (int v = 0; v < environment.values(); v++) {
                sums[environment.slot(t, v)] = environment.sign(v) > 0 ? chances[t].in() : chances[t].out();
            }
        }
        PowerIndices indices = new PowerIndices(environment);
        return new Count(sums, indices.of(meeting.wins(t -> indices.bySize())));
    }

    /** A field for each majority, wide enough for its total; the first is the lowest. */
    private BigInteger packed(int t) {
        BigInteger packed = BigInteger.ZERO;
        int offset = 0;
        for (WholeWeights majority : majorities) {
            packed = packed.add(majority.weights()[t].shiftLeft(offset));
            offset += majority.total().bitLength();
        }
        return packed;
    }

    /** Which sums of one half reach every quota together with each sum of the other. */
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

    /** All that does not depend on the masses. */
    private final class Meeting {
        private final PartialSums front = new PartialSums(halving.front());
        private final PartialSums back = new PartialSums(halving.back());
        private final Dominance completingFront = completing(front, back);
        private final Dominance completingBack = completing(back, front);

        /** For an agent of each type, the mass of the others' coalitions that win with it in, and with it out. */
        Odds[] wins(IntFunction<Odds> odds) {
            BigInteger[][] fronts = front.forward(odds);
            BigInteger[][] backs = back.forward(odds);
            Odds[] wins = new Odds[environment.types()];
            front.backward(odds, fronts, completingFront.met(backs[backs.length - 1]), wins);
            back.backward(odds, backs, completingBack.met(fronts[fronts.length - 1]), wins);
            return wins;
        }
    }
}
