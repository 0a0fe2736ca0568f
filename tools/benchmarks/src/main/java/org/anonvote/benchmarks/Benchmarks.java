package org.anonvote.benchmarks;

import org.anonvote.benchmarks.pipeline.AgendaBenchmark;
import org.anonvote.benchmarks.pipeline.ChamberBenchmark;
import org.anonvote.benchmarks.pipeline.CommandBenchmark;
import org.anonvote.benchmarks.pipeline.PythonBenchmark;
import org.anonvote.benchmarks.pipeline.ThroughputBenchmark;
import org.anonvote.benchmarks.solver.MemoryBenchmark;
import org.anonvote.benchmarks.solver.SolverBenchmark;
import org.anonvote.benchmarks.storage.StorageBenchmark;
import org.anonvote.benchmarks.submission.SubmissionBenchmark;
import org.anonvote.benchmarks.submission.SurveyBenchmark;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** Chooses a benchmark by name. */
@Command(
        name = "tools/benchmarks/run",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        subcommands = {
            SolverBenchmark.class,
            MemoryBenchmark.class,
            ThroughputBenchmark.class,
            CommandBenchmark.class,
            PythonBenchmark.class,
            ChamberBenchmark.class,
            AgendaBenchmark.class,
            StorageBenchmark.class,
            SubmissionBenchmark.class,
            SurveyBenchmark.class,
        })
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Benchmarks()).execute(arguments));
    }
}
