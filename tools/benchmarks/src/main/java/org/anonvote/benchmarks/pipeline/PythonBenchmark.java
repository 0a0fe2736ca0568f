package org.anonvote.benchmarks.pipeline;

import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs the script that times the Python package, on the package that was just built. */
@Command(name = "python", description = "A Python call in a loop, beside starting the command for each environment.")
public final class PythonBenchmark implements Callable<Integer> {
    private static final String SCRIPT = "clients/python/benchmarks/loop.py";

    @Option(names = "--calls", description = "Default: ${DEFAULT-VALUE}.")
    int calls = 1000;

    @Override
    public Integer call() throws IOException, InterruptedException {
        ProcessBuilder python = new ProcessBuilder("python3", SCRIPT, "--calls", String.valueOf(calls)).inheritIO();
        python.environment().put("PYTHONPATH", "clients/python");
        python.environment()
                .put(
                        "ANONVOTE_COMMAND",
                        ThroughputBenchmark.HOME.resolve("anonvote").toString());
        return python.start().waitFor();
    }
}
