package org.anonvote.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.anonvote.model.AgentType;
import org.anonvote.model.Certificate;
import org.anonvote.model.Deadline;
import org.anonvote.model.Environment;
import org.anonvote.model.Solution;
import org.anonvote.model.SolveOptions;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.limits.Levels;
import org.anonvote.model.internal.majority.MajorityRules;
import org.anonvote.model.internal.program.ColumnLayout;
import org.anonvote.model.internal.program.Constraint;
import org.anonvote.model.internal.program.ProgramPart;
import org.anonvote.model.internal.program.WelfareProgram;
import org.anonvote.model.internal.proof.Baseline;
import org.anonvote.solver.internal.engine.BundledScip;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A part that the solver has never heard of, and that the best majority rule need not meet. */
class FurtherPartTest {
    /** Reform is at least this likely. Each of the given types states that chance, and the row takes their mean. */
    private record ReformsOften(BigFraction least, List<Integer> types) implements ProgramPart {
        @Override
        public String legend() {
            return "often is minus the chance of reform";
        }

        @Override
        public Optional<String> blockName() {
            return Optional.of("often");
        }

        @Override
        public List<Constraint> listedRows(ColumnLayout layout, MajorityRules majorities) {
            IntegerEnvironment environment = layout.environment();
            List<Constraint.InterimTerm> terms = new ArrayList<>();
            for (int t : types) {
                for (int v = 0; v < environment.values(); v++) {
                    BigFraction chance = BigFraction.of(environment.weight(t, v), environment.total(t));
                    terms.add(new Constraint.InterimTerm(layout.slot(0, t, v), chance.divide(-types.size())));
                }
            }
            return List.of(Constraint.atMost("often", layout, terms, least.negate(), "it reforms too seldom"));
        }
    }

    private static Solution solve(Environment environment, ProgramPart part, Deadline deadline) throws Exception {
        Levels levels = Levels.of(environment);
        WelfareProgram program =
                new WelfareProgram(levels.environment(), new MajorityRules(levels.environment()), List.of(part));
        return new SolverStages(
                        levels,
                        new Baseline(levels, program),
                        new SolveOptions(BigFraction.ZERO, false),
                        BundledScip.load(),
                        deadline,
                        new Stopwatch(0))
                .run()
                .solution();
    }

    private static Solution solve(Environment environment, BigFraction least, Integer... types) throws Exception {
        return solve(environment, new ReformsOften(least, List.of(types)), Deadline.never());
    }

    @Test
    void noShortcutCallsAnExcludedMajorityRuleOptimal() throws Exception {
        // With two values the majority rule is otherwise proved at once. It reforms if both are for, which is 1/4 of
        // the time, for a welfare of 1/2. The other 1/4 must come from split votes, each of which is worth -1.
        Solution solution = solve(Environment.of(List.of(-2, 1), AgentType.of(2, 1, 1)), BigFraction.of(1, 2), 0);

        assertThat(solution.status()).isEqualTo(new Solution.Optimal());
        assertThat(solution.welfare().ordinal()).isEqualTo(BigFraction.of(1, 2));
        assertThat(solution.welfare().cardinal()).isEqualTo(BigFraction.of(1, 4));
        assertThat(solution.certificate().blocks())
                .containsExactly(Map.entry("often", new Certificate.Numbers(List.of(BigFraction.ONE))));
    }

    @ParameterizedTest
    @CsvSource({"2, 1, 100", "2, 9, 10", "14, 1, 100", "14, 9, 10"})
    void aRowMayTakeItsTermsFromSeveralTypes(int count, int least, int outOf) throws Exception {
        Environment environment =
                Environment.of(List.of(-10, -1, 1, 9), AgentType.of(count, 41, 9, 10, 46), AgentType.of(2, 1, 4, 4, 2));
        BigFraction share = BigFraction.of(least, outOf);
        BigFraction free =
                Solver.create().solve(environment).solution().welfare().cardinal();

        BigFraction byOneType = solve(environment, share, 0).welfare().cardinal();

        assertThat(solve(environment, share, 1, 0).welfare().cardinal()).isEqualTo(byOneType);
        assertThat(byOneType.subtract(free).signum()).isEqualTo(outOf == 100 ? 0 : -1);
    }

    @Test
    void aStoppedSolveDoesNotFallBackOnAnExcludedRule() {
        ProgramPart part = new ReformsOften(BigFraction.of(99, 100), List.of(0));

        assertThatThrownBy(() -> solve(Environments.paper(), part, () -> true)).hasMessageContaining("exclude");
    }
}
