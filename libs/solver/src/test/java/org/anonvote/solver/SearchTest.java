package org.anonvote.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.anonvote.model.Deadline;
import org.anonvote.model.Environment;
import org.anonvote.model.Ratio;
import org.anonvote.model.SearchRestart;
import org.anonvote.model.Solution;
import org.anonvote.model.Solved;
import org.anonvote.model.proof.Verifier;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class SearchTest {
    private static final Solver SOLVER = Solver.create(null);

    private static Solution search(long seed, int restart, Ratio ratio, int evaluations) {
        return SOLVER.search(new SearchRestart(seed, restart, 3, 4, 3, ratio, evaluations), Deadline.never())
                .solution();
    }

    @Tag("soak")
    @Test
    void threeAgentsCanGainFarMoreThanTwofold() {
        Optional<Solution> found = IntStream.range(0, 32)
                .mapToObj(restart -> search(1, restart, Ratio.CARDINAL_OVER_ORDINAL, 2500))
                .filter(solution -> Ratio.CARDINAL_OVER_ORDINAL
                                .of(solution.welfare())
                                .orElseThrow()
                                .doubleValue()
                        >= 100)
                .findFirst();

        assertThat(found)
                .hasValueSatisfying(
                        solution -> assertThat(Verifier.faults(solution)).isEmpty());
    }

    @Test
    void aRestartDependsOnItsSeedAndItsNumberAlone() {
        Environment first = search(7, 0, Ratio.LOSS_RECOVERED, 50).environment();

        assertThat(search(7, 0, Ratio.LOSS_RECOVERED, 50).environment()).isEqualTo(first);
        assertThat(List.of(
                        first,
                        search(7, 1, Ratio.LOSS_RECOVERED, 50).environment(),
                        search(8, 0, Ratio.LOSS_RECOVERED, 50).environment()))
                .doesNotHaveDuplicates();
    }

    @Test
    void aSearchWithNoTimeAtAllStillProvesItsFirstEnvironmentUnlessItIsAbandoned() {
        SearchRestart restart = new SearchRestart(1, 0, 3, 4, 3, Ratio.CARDINAL_OVER_ORDINAL, 100_000);

        assertThat(SOLVER.search(restart, () -> true).solution())
                .isEqualTo(search(1, 0, Ratio.CARDINAL_OVER_ORDINAL, 1))
                .extracting(Solution::status)
                .isEqualTo(new Solution.Optimal());
        assertThat(SOLVER.search(restart, Deadline.never(), () -> true)
                        .solution()
                        .status())
                .isInstanceOf(Solution.Bounded.class);
    }

    @Test
    void aSearchCutShortGivesItsBestSoFarProved() {
        AtomicInteger left = new AtomicInteger(2000);
        Solved solved = SOLVER.search(
                new SearchRestart(1, 0, 3, 4, 3, Ratio.CARDINAL_OVER_ORDINAL, 100_000),
                () -> left.decrementAndGet() < 0);

        assertThat(left).hasValue(-1);
        assertThat(solved.solution().status()).isEqualTo(new Solution.Optimal());
    }
}
