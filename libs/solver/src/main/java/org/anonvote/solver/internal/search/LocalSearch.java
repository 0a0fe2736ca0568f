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
 * A seeded random local search. Every candidate is solved exactly: in floating point, a search for a high ratio finds
 * the environments in which rounding is worst. So the path is also the same on every machine and engine.
 */
public final class LocalSearch {
    /** The share of the evaluations spent on random points, to choose where to start. */
    private static final double SCOUTING = 0.1;

    private LocalSearch() {}

    /** @param later solves the environments after the first, and gives a bounded solution once the search must stop */
    public static Solved run(
            SearchRestart restart, Function<Environment, Solved> first, Function<Environment, Solved> later) {
        Random random =
                new Random(new SplittableRandom(restart.seed() + 0x632be59bd9b4e019L * restart.restart()).nextLong());
        Candidate point = Candidate.random(restart, random);
        Solved best = first.apply(point.environment(restart));
        BigFraction height = height(restart, best);
        for (int evaluation = 1; evaluation < restart.evaluations(); evaluation++) {
            Candidate next = evaluation < SCOUTING * restart.evaluations()
                    ? Candidate.random(restart, random)
                    : point.neighbour(random);
            Solved solved = later.apply(next.environment(restart));
            if (solved.solution().status() instanceof Solution.Bounded) {
                break;
            }
            // A step on the level is taken too: most of the space is a plateau without any cardinal gain.
            BigFraction reached = height(restart, solved);
            if (reached.compareTo(height) >= 0) {
                point = next;
                best = solved;
                height = reached;
            }
        }
        return best;
    }

    private static BigFraction height(SearchRestart restart, Solved solved) {
        return restart.maximize().of(solved.solution().welfare()).orElse(BigFraction.ZERO);
    }
}
