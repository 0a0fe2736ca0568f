package org.anonvote.benchmarks.solver;

import java.util.function.Function;
import org.anonvote.benchmarks.peers.OrTools;
import org.anonvote.benchmarks.peers.PeerAnswer;
import org.anonvote.benchmarks.peers.Z3;
import org.anonvote.model.Environment;
import org.anonvote.solver.Solver;
import org.apache.commons.numbers.fraction.BigFraction;

/** Who is measured. */
enum Contender {
    ANONVOTE("anonvote"),
    SCIP("plain SCIP"),
    HIGHS("HiGHS"),
    EXACT_Z3("Z3");

    private final String title;

    Contender(String title) {
        this.title = title;
    }

    String title() {
        return title;
    }

    Function<Environment, PeerAnswer> start() {
        return switch (this) {
            case ANONVOTE -> timed(Solver.create());
            case SCIP -> OrTools.SCIP::solve;
            case HIGHS -> OrTools.HIGHS_LP::solve;
            case EXACT_Z3 -> Z3::solve;
        };
    }

    /** Everything counts: the size check, the coefficients, all four welfare levels and the proof. */
    private static Function<Environment, PeerAnswer> timed(Solver solver) {
        return environment -> {
            long start = System.nanoTime();
            BigFraction welfare = solver.solve(environment).solution().welfare().cardinal();
            return new PeerAnswer(welfare.doubleValue(), System.nanoTime() - start, 0);
        };
    }
}
