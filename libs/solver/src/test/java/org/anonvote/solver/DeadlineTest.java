package org.anonvote.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.anonvote.model.Environment;
import org.anonvote.model.Restriction;
import org.anonvote.model.Solution;
import org.anonvote.model.Welfare;
import org.anonvote.model.proof.Verifier;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class DeadlineTest {
    private static final Solver SOLVER = Solver.create(null);

    @Test
    void aSolveStoppedAtAnyPointIsBoundedAroundTheOptimum() {
        for (Environment environment : List.of(
                Environments.paper(),
                Environments.restricted(Environments.paper(), Restriction.MONOTONE),
                Environments.restricted(Environments.family(4, Environments.THOUSANDTH, 10), Restriction.HARM_NO_TYPE),
                Environments.respectingUnanimity(Environments.family(5, Environments.THOUSANDTH, 10)),
                Environments.family(14, Environments.tenToTheMinus(12), 10))) {
            AtomicInteger asked = new AtomicInteger();
            Welfare optimum = SOLVER.solve(environment, () -> asked.incrementAndGet() < 0)
                    .solution()
                    .welfare();
            BigFraction tightest = optimum.firstBest();
            for (int stop = 0; stop < asked.get(); stop += 1 + asked.get() / 40) {
                AtomicInteger left = new AtomicInteger(stop);
                Solution solution = SOLVER.solve(environment, () -> left.decrementAndGet() < 0)
                        .solution();

                assertThat(solution.status()).isInstanceOf(Solution.Bounded.class);
                BigFraction bound = ((Solution.Bounded) solution.status()).upperBound();
                assertThat(List.of(solution.welfare().cardinal(), optimum.cardinal(), bound, optimum.weighted()))
                        .isSorted();
                assertThat(Verifier.faults(solution)).isEmpty();
                tightest = Collections.min(List.of(tightest, bound));
            }
            if (environment.restrictions().isEmpty()) {
                assertThat(tightest.divide(optimum.cardinal()).doubleValue())
                        .as("the bound once SCIP is done")
                        .isLessThan(1.001);
            }
        }
    }

    @Test
    void anInterruptedSolveIsNeverOptimal() {
        Thread.currentThread().interrupt();
        Solution solution = SOLVER.solve(Environments.paper()).solution();

        assertThat(Thread.interrupted()).isTrue();
        assertThat(solution.status()).isInstanceOf(Solution.Bounded.class);
    }
}
