package org.anonvote.benchmarks.solver;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.anonvote.solver.Solver;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The heap is fixed and touched at the start, so whatever the process gains later is native memory. */
@Command(
        name = "memory",
        description = "The whole process's memory over many solves on two threads, with the engine that is set.")
public final class MemoryBenchmark implements Callable<Integer> {
    private static final int READINGS = 5;

    @Option(names = "--solves", description = "Default: ${DEFAULT-VALUE}.")
    int solves = 100_000;

    @Override
    public Integer call() throws IOException, InterruptedException {
        return ChildJvm.running(
                        MemoryBenchmark.class,
                        List.of("-Xms64m", "-Xmx64m", "-XX:+AlwaysPreTouch"),
                        String.valueOf(solves))
                .inheritIO()
                .start()
                .waitFor();
    }

    public static void main(String[] arguments) throws IOException {
        int step = Integer.parseInt(arguments[0]) / READINGS;
        Solver solver = Solver.create();
        StringBuilder head = new StringBuilder("| Solves |");
        StringBuilder row = new StringBuilder("| " + solver.engine() + " |");
        for (int done = 0; done < step * READINGS; done += step) {
            IntStream.range(done, done + step).parallel().forEach(seed -> solver.solve(Workload.threeAgents(seed)));
            head.append(String.format(Locale.ROOT, " %,d |", done + step));
            row.append(String.format(Locale.ROOT, " %d MB |", ChildJvm.residentBytes() >> 20));
        }
        System.out.println(head + "\n|---|" + "--:|".repeat(READINGS) + "\n" + row);
    }
}
