package org.anonvote.benchmarks.solver;

import java.util.function.Function;
import org.anonvote.benchmarks.peers.OrTools;
import org.anonvote.benchmarks.peers.PeerAnswer;
import org.anonvote.benchmarks.peers.QsOpt;
import org.anonvote.benchmarks.peers.Z3;
import org.anonvote.model.Deadline;
import org.anonvote.model.Environment;
import org.anonvote.model.Solution;
import org.anonvote.solver.Solver;
import org.apache.commons.numbers.fraction.BigFraction;

/** Who is measured. */
enum Contender {
    ANONVOTE("anonvote"),
    RELEASE("the release"),
    SCIP("plain SCIP"),
    HIGHS("HiGHS"),
    EXACT_Z3("Z3"),
    QSOPT("QSopt_ex");

    private final String title;

    Contender(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }

    Function<Environment, PeerAnswer> start(Workload workload) {
        return switch (this) {
            case ANONVOTE, RELEASE -> timed(Solver.create(), workload.gap());
            case SCIP -> OrTools.SCIP::solve;
            case HIGHS -> OrTools.HIGHS_LP::solve;
            case EXACT_Z3 -> Z3::solve;
            case QSOPT -> QsOpt::solve;
        };
    }

    /** Everything counts: the size check, the coefficients, all four welfare levels and the proof. */
    private static Function<Environment, PeerAnswer> timed(Solver solver, BigFraction gap) {
        return environment -> {
            long start = System.nanoTime();
            Solution solution = solver.solve(environment, Deadline.never(), gap).solution();
            long nanos = System.nanoTime() - start;
            BigFraction welfare = solution.welfare().cardinal();
            double proved = solution.status() instanceof Solution.Bounded bounded
                    ? bounded.upperBound().subtract(welfare).divide(welfare).doubleValue()
                    : 0;
            return new PeerAnswer(welfare.doubleValue(), nanos, 0, proved);
        };
    }
}
