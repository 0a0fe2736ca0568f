package org.anonvote.example;

import java.util.List;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Fractions;
import org.anonvote.model.Solution;
import org.anonvote.model.Tally;
import org.anonvote.model.proof.RuleTable;
import org.anonvote.model.proof.Verifier;
import org.anonvote.solver.Solver;
import org.apache.commons.numbers.fraction.BigFraction;

/** The example in docs/reference/library.md. It is outside the solver's package, so it can use the public API alone. */
final class LibraryExample {
    private LibraryExample() {}

    static String run() {
        Environment committee = Environment.of(
                List.of(-100, -1, 1, 10), // values
                AgentType.of(2, 499, 1, 1, 499), // count, then a weight for each value
                AgentType.of(1, 1, 499, 499, 1));
        Solution solution = Solver.create().solve(committee).solution();
        BigFraction welfare = solution.welfare().cardinal();
        BigFraction reform = RuleTable.of(solution).probability(Tally.of(0, 1, 0, 2));
        boolean proved = Verifier.faults(solution).isEmpty();
        return Fractions.text(welfare) + " " + Fractions.text(reform) + " " + proved;
    }
}
