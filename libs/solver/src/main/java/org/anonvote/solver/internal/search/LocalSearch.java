package org.anonvote.solver.internal.search;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.anonvote.model.Environment;
import org.anonvote.model.SearchRestart;
import org.anonvote.model.Solution;
import org.anonvote.model.Solved;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * One restart of a seeded random search for an environment with a high ratio. It tries some random points, and then
 * climbs from the best, moving to a random neighbour whenever that is at least as good.
 *
 * <p>Every environment is solved exactly, because a search for a high ratio in floating point finds the environments in
 * which rounding is worst. That also makes the path the same on every machine and with either engine.
 */
public final class LocalSearch {
    /** The share of the evaluations spent on random points, to choose where to start. */
    private static final double RANDOM_SHARE = 0.1;

    private LocalSearch() {}

    /**
     * Returns the solution of the best environment that the restart finds.
     *
     * @param first solves the first environment, which must be solved whatever the time limit
     * @param later solves each of the others, and returns a bounded solution once the search must stop
     */
    public static Solved run(
            SearchRestart restart, Function<Environment, Solved> first, Function<Environment, Solved> later) {
        // The large odd factor and SplittableRandom's mixing give neighbouring seeds and restarts unrelated streams.
        Random random =
                new Random(new SplittableRandom(restart.seed() + 0x632be59bd9b4e019L * restart.restart()).nextLong());
        Candidate point = Candidate.random(restart, random);
        Solved best = first.apply(point.environment(restart));
        BigFraction bestRatio = ratio(restart, best);
        for (int evaluation = 1; evaluation < restart.evaluations(); evaluation++) {
            Candidate next = evaluation < RANDOM_SHARE * restart.evaluations()
                    ? Candidate.random(restart, random)
                    : point.neighbour(random);
            Solved solved = later.apply(next.environment(restart));
            if (solved.solution().status() instanceof Solution.Bounded) {
                break;
            }
            // A move to an equal ratio is taken too, because most of the space is a plateau without any cardinal gain.
            BigFraction ratio = ratio(restart, solved);
            if (ratio.compareTo(bestRatio) >= 0) {
                point = next;
                best = solved;
                bestRatio = ratio;
            }
        }
        return best;
    }

    /** Returns the ratio that the restart maximizes, or 0 where it is undefined. */
    private static BigFraction ratio(SearchRestart restart, Solved solved) {
        return restart.maximize().of(solved.solution().welfare()).orElse(BigFraction.ZERO);
    }
}
