package org.anonvote.solver;

import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.anonvote.model.Deadline;
import org.anonvote.model.Environment;
import org.anonvote.model.SearchRestart;
import org.anonvote.model.SizedSolve;
import org.anonvote.model.SolveOptions;
import org.anonvote.model.SolveProgress;
import org.anonvote.model.Solved;
import org.anonvote.model.internal.limits.Levels;
import org.anonvote.model.internal.proof.Baseline;
import org.anonvote.model.size.ProblemSize;
import org.anonvote.solver.internal.engine.BundledScip;
import org.anonvote.solver.internal.engine.JscipOpt;
import org.anonvote.solver.internal.engine.LpEngine;
import org.anonvote.solver.internal.search.LocalSearch;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best anonymous incentive-compatible rule, exactly and with a proof.
 *
 * <p>Describe a committee as an {@link Environment}, solve it, and read the {@link org.anonvote.model.Solution}. A {@link
 * org.anonvote.model.proof.RuleTable} gives the rule's decision at any tally, and {@link
 * org.anonvote.model.proof.Verifier} checks a solution without the solver:
 *
 * <pre>{@code
 * Environment committee = Environment.of(
 *         List.of(-100, -1, 1, 10), // values
 *         AgentType.of(2, 499, 1, 1, 499), // count, then a weight for each value
 *         AgentType.of(1, 1, 499, 499, 1));
 * Solution solution = Solver.create().solve(committee).solution();
 * BigFraction welfare = solution.welfare().cardinal();
 * BigFraction reform = RuleTable.of(solution).probability(Tally.of(0, 1, 0, 2));
 * boolean proved = Verifier.faults(solution).isEmpty();
 * }</pre>
 *
 * <p>Look at the solution's status. It is {@code Optimal} only once its certificate has been checked. A solve that is
 * stopped early is {@code Bounded}: its rule is the best majority rule, with a proved bound on what any rule could give.
 *
 * <p>Creating a solver loads SCIP's native library, so make one and keep it. It serves many threads at once.
 */
public final class Solver {
    private static final String JSCIPOPT_HOME = "ANONVOTE_JSCIPOPT_HOME";

    private final LpEngine engine;

    Solver(LpEngine engine) {
        this.engine = engine;
    }

    /**
     * A solver on JSCIPOpt when {@code ANONVOTE_JSCIPOPT_HOME} is set, and otherwise on the bundled SCIP.
     *
     * @throws EngineUnavailableException if that engine does not load; the other one is never tried instead
     */
    public static Solver create() {
        return create(System.getenv(JSCIPOPT_HOME));
    }

    static Solver create(@Nullable String jscipoptHome) {
        if (jscipoptHome == null || jscipoptHome.isEmpty()) {
            return load(
                    BundledScip::load,
                    "The bundled SCIP cannot be loaded: %s. Mend that, or set " + JSCIPOPT_HOME
                            + " to use your own build.");
        }
        return load(
                () -> JscipOpt.load(Path.of(jscipoptHome)),
                JSCIPOPT_HOME + " is set, but JSCIPOpt cannot be loaded: %s. Point it at the folder with"
                        + " scip.jar and the jscip library, or unset it to use the bundled SCIP.");
    }

    /** The name of the LP engine in use: {@code bundled} or {@code jscipopt}. */
    public String engine() {
        return engine.name();
    }

    /**
     * Solves with no time limit.
     *
     * @throws org.anonvote.model.TooLargeException if the environment is past the size limits
     */
    public Solved solve(Environment environment) {
        return solve(environment, Deadline.never());
    }

    /**
     * An optimal solution; or a bounded one, once the deadline passes, the thread is interrupted, or the LP turns
     * out to be needed and too large. The best majority rule is always completed. The weighted level and the first best
     * are bracketed if they are too costly to be exact, or if the deadline passes first.
     *
     * @throws org.anonvote.model.TooLargeException if the environment is past the size limits
     */
    public Solved solve(Environment environment, Deadline deadline) {
        return solve(environment, deadline, BigFraction.ZERO);
    }

    /**
     * As {@link #solve(Environment, Deadline)}, but it may end as bounded once {@code (upperBound - cardinal) / cardinal} is proved to be at most the gap.
     *
     * @throws org.anonvote.model.TooLargeException if the environment is past the size limits
     */
    public Solved solve(Environment environment, Deadline deadline, BigFraction gap) {
        return size(environment, gap).until().apply(deadline);
    }

    /**
     * Prepares {@link #solve(Environment, Deadline, BigFraction)} without beginning it, for a caller who must find room
     * in the heap for it first.
     *
     * @throws org.anonvote.model.TooLargeException if the environment is past the size limits
     */
    public SizedSolve size(Environment environment, BigFraction gap) {
        return size(environment, new SolveOptions(gap, false));
    }

    /**
     * As {@link #size(Environment, BigFraction)}, with all the options of a solve.
     *
     * @throws org.anonvote.model.TooLargeException if the environment is past the size limits
     */
    public SizedSolve size(Environment environment, SolveOptions options) {
        long start = System.nanoTime();
        Levels levels = Levels.of(environment, options.bracketLevels());
        long sizing = System.nanoTime() - start;
        return new SizedSolve((long) levels.work().bytes(), deadline -> {
            Stopwatch stopwatch = new Stopwatch(sizing);
            Deadline orInterrupted = deadline.or(Thread.currentThread()::isInterrupted);
            options.progress().accept(new SolveProgress(SolveProgress.Activity.MAJORITY_RULE, Double.NaN));
            return new SolverStages(levels, new Baseline(levels), options, engine, orInterrupted, stopwatch).run();
        });
    }

    /**
     * The best environment that one restart of a search finds, solved. If the deadline passes, it is the best so far.
     *
     * @throws org.anonvote.model.TooLargeException if the restart is past the size limits
     */
    public Solved search(SearchRestart restart, Deadline deadline) {
        return search(restart, deadline, Deadline.never());
    }

    /**
     * As {@link #search(SearchRestart, Deadline)}. The deadline spares the first environment, so that there is always one that is proved optimal. Only
     * {@code abandoned}, or an interrupt, stops that too, and may leave a bounded solution.
     */
    public Solved search(SearchRestart restart, Deadline deadline, Deadline abandoned) {
        ProblemSize.of(restart).requireWithinLimits();
        Deadline either = deadline.or(abandoned::hasPassed);
        return LocalSearch.run(restart, first -> solve(first, abandoned), next -> solve(next, either));
    }

    private static Solver load(Callable<LpEngine> loader, String failure) {
        try {
            LpEngine engine = loader.call();
            engine.requireWorking();
            return new Solver(engine);
        } catch (Exception | LinkageError e) {
            throw new EngineUnavailableException(String.format(Locale.ROOT, failure, e.getMessage()), e);
        }
    }
}
