package org.anonvote.solver;

import java.math.BigInteger;
import java.util.List;
import org.anonvote.model.Certificate;
import org.anonvote.model.Deadline;
import org.anonvote.model.Departures;
import org.anonvote.model.Environment;
import org.anonvote.model.Rule;
import org.anonvote.model.Solution;
import org.anonvote.model.Solved;
import org.anonvote.model.Welfare;
import org.anonvote.model.internal.IntegerEnvironment;
import org.anonvote.model.internal.StoppedException;
import org.anonvote.model.internal.program.WelfareProgram;
import org.anonvote.model.internal.proof.Outcome;
import org.anonvote.model.internal.proof.Proof;
import org.anonvote.model.internal.proof.Score;
import org.anonvote.model.internal.tally.Coefficients;
import org.anonvote.model.internal.welfare.Levels;
import org.anonvote.model.internal.welfare.MajorityRules;
import org.anonvote.model.internal.welfare.WeightedMajority;
import org.anonvote.solver.internal.engine.LpEngine;
import org.anonvote.solver.internal.exact.ExactFinish;
import org.anonvote.solver.internal.lp.Refinement;
import org.anonvote.solver.internal.lp.Vertex;
import org.anonvote.solver.internal.lp.WelfareLp;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** One environment's way to a solution: build, solve with SCIP, finish exactly, certify. */
final class Solve {
    private final IntegerEnvironment environment;
    private final LpEngine engine;
    private final Deadline deadline;
    private final Stopwatch stopwatch = new Stopwatch();
    private final MajorityRules majorities;
    private final WelfareProgram program;
    private final WeightedMajority weighted;
    private final List<BigFraction> thresholds;
    private final BigFraction ordinalWelfare;
    private final BigFraction weightedWelfare;
    private final BigFraction firstBestWelfare;
    private @Nullable Refinement refinement;
    private @Nullable ExactFinish finish;

    Solve(Environment given, LpEngine engine, Deadline deadline) {
        this.engine = engine;
        this.deadline = deadline;
        Levels levels = Levels.of(given);
        environment = levels.environment();
        majorities = new MajorityRules(environment);
        program = new WelfareProgram(environment, majorities);
        weighted = levels.weighted();
        thresholds = majorities.welfare();
        ordinalWelfare = thresholds.get(majorities.best() - 1);
        weightedWelfare = weighted.welfare();
        firstBestWelfare = levels.firstBest().welfare();
    }

    Solved run() {
        Solution solution;
        try {
            solution = optimal();
        } catch (StoppedException stopped) {
            solution = bounded();
        }
        return new Solved(
                solution,
                stopwatch.effort(
                        engine.name(),
                        refinement == null ? 0 : refinement.rounds(),
                        finish == null ? 0 : finish.steps()));
    }

    private Solution optimal() {
        Coefficients coefficients = new Coefficients(program, deadline);
        WelfareLp lp = new WelfareLp(coefficients);

        stopwatch.next();
        refinement = new Refinement(lp, engine);
        Vertex vertex = refinement.run();

        stopwatch.next();
        finish = new ExactFinish(lp);
        ExactFinish.Claim claim = finish.run(vertex);

        stopwatch.next();
        Proof proof = Proof.check(coefficients, claim.rule(), claim.certificate());
        return solution(
                new Solution.Optimal(),
                claim.rule(),
                proof.outcome(),
                proof.decisions().departures(),
                claim.certificate());
    }

    /** The best majority rule is feasible. Welfare is bounded by the latest multipliers, and by the weighted rule's. */
    private Solution bounded() {
        Certificate certificate = program.write(program.centre());
        BigFraction bound = weightedWelfare;
        if (refinement != null) {
            certificate = refinement.certificate();
            BigFraction priced =
                    Score.of(program, certificate).roundedBound(refinement.lp().coefficients());
            bound = priced.compareTo(bound) < 0 ? priced : bound;
        }
        Outcome majority = new Outcome(environment, majorities.sums(majorities.best()), BigInteger.ONE);
        return solution(
                new Solution.Bounded(bound),
                new Rule.Majority(majorities.best()),
                majority,
                Departures.NONE,
                certificate);
    }

    private Solution solution(
            Solution.Status status, Rule rule, Outcome outcome, Departures departures, Certificate certificate) {
        BigFraction cardinalWelfare = rule instanceof Rule.Majority ? ordinalWelfare : outcome.welfare();
        Welfare welfare = new Welfare(ordinalWelfare, cardinalWelfare, weightedWelfare, firstBestWelfare);
        return new Solution(
                environment.environment(),
                status,
                welfare,
                majorities.best(),
                thresholds,
                weighted.rule(),
                rule,
                outcome.interim(),
                departures,
                certificate);
    }
}
