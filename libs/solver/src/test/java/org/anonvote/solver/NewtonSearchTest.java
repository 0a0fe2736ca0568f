package org.anonvote.solver;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.anonvote.model.Solved;
import org.anonvote.model.proof.Verifier;
import org.junit.jupiter.api.Test;

class NewtonSearchTest {
    @Test
    void mostSmallCommitteesWithoutAGainNeedNoLpAndAllWithOneGetIt() {
        Random random = new Random(3);
        Solver solver = Solver.create();
        List<Solved> all = Stream.generate(() -> solver.solve(Environments.random(random, 4, 2, 1, 1, 1)))
                .limit(400)
                .toList();
        List<Solved> open = all.stream()
                .filter(solved -> !solved.solution().welfare().cardinalBeatsOrdinal())
                .filter(solved -> !solved.solution()
                        .welfare()
                        .weighted()
                        .equals(solved.solution().welfare().ordinal()))
                .toList();

        assertThat(all).allMatch(solved -> Verifier.faults(solved.solution()).isEmpty());
        assertThat(all)
                .filteredOn(solved -> solved.solution().welfare().cardinalBeatsOrdinal())
                .isNotEmpty()
                .allMatch(solved -> solved.effort().rounds() > 0);
        assertThat(open)
                .hasSizeGreaterThan(50)
                .filteredOn(solved -> solved.effort().rounds() == 0)
                .hasSizeGreaterThan(open.size() * 8 / 10);
    }
}
