package org.anonvote.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.anonvote.model.Solved;
import org.anonvote.solver.internal.engine.BundledScip;
import org.anonvote.solver.internal.engine.LpEngine;
import org.anonvote.solver.internal.engine.SmallLp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EngineFailureTest {
    private static Solver corrupted(BiFunction<SmallLp, LpEngine.Optimum, Optional<LpEngine.Optimum>> fault)
            throws IOException {
        LpEngine scip = BundledScip.load();
        return new Solver(new LpEngine() {
            @Override
            public String name() {
                return scip.name();
            }

            @Override
            public Optional<Optimum> solve(SmallLp lp) {
                return scip.solve(lp).flatMap(answer -> fault.apply(lp, answer));
            }
        });
    }

    private static void assertStillExact(Solver solver) {
        List<Solved> all = Stream.of(Reference.exact(), Reference.neutral(), Reference.restricted())
                .flatMap(List::stream)
                .filter(reference -> reference.environment().agents() <= 6)
                .map(reference -> ReferenceTest.assertMatches(reference, solver.solve(reference.environment())))
                .toList();
        assertThat(all).filteredOn(solved -> solved.effort().repairSteps() > 0).hasSizeGreaterThan(30);
    }

    @Test
    void theAnswerIsStillProvedWhenScipCallsEveryLpInfeasible() throws IOException {
        assertStillExact(corrupted((lp, answer) -> Optional.empty()));
    }

    @Test
    void theAnswerIsStillProvedWhenScipThrows() throws IOException {
        assertStillExact(corrupted((lp, answer) -> {
            throw new IllegalStateException("error in LP solver");
        }));
    }

    @Test
    void theAnswerIsStillProvedWhenScipGivesNonsense() throws IOException {
        Random random = new Random(4);
        assertStillExact(corrupted((lp, answer) -> {
            boolean[] tight = new boolean[lp.height()];
            Arrays.fill(tight, true);
            double[] duals = random.doubles(lp.height())
                    .map(dual -> dual < 0.01 ? Double.NaN : dual - 0.5)
                    .toArray();
            return Optional.of(new LpEngine.Optimum(
                    Arrays.stream(answer.primal())
                            .map(value -> random.nextInt(50) == 0 ? Double.NaN : value + random.nextInt(3) - 1)
                            .toArray(),
                    duals,
                    random.ints(lp.height(), 0, lp.width()).toArray(),
                    tight));
        }));
    }

    @Test
    void aBrokenJscipoptSettingIsNamedAndNeverFallsBack(@TempDir Path home) throws IOException {
        assertRefused(home.resolve("missing"), "missing is not a folder");
        assertRefused(home, "scip.jar");
        Files.writeString(home.resolve("scip.jar"), "not a jar");
        assertRefused(home, System.mapLibraryName("jscip"));
        Files.writeString(home.resolve(System.mapLibraryName("jscip")), "not a library");
        assertRefused(home, "does not load");
    }

    private static void assertRefused(Path home, String cause) {
        assertThatThrownBy(() -> Solver.create(home.toString()))
                .isInstanceOf(EngineUnavailableException.class)
                .hasMessageContainingAll("ANONVOTE_JSCIPOPT_HOME", cause, "unset it");
    }
}
