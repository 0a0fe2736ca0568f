package org.anonvote.benchmarks.solver;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.anonvote.benchmarks.peers.PeerAnswer;
import org.anonvote.model.Deadline;
import org.anonvote.model.Environment;

/**
 * One contender on one workload, in a JVM of its own so that its peak memory is its own and it can be stopped.
 *
 * @param seconds a solve's time, in the median of the later half of the passes
 * @param instanceSeconds likewise, to make and free an instance
 * @param welfare for each environment
 */
record Trial(double seconds, double instanceSeconds, long peakBytes, List<Double> welfare) {
    /** Passes over the workload are repeated for this long, so that the JIT compiler has done its work. */
    private static final Duration REPEATING = Duration.ofSeconds(10);

    /** Empty if the trial did not end within the limit, or ran out of memory. */
    static Optional<Trial> run(Contender contender, Workload workload, Duration limit)
            throws IOException, InterruptedException {
        Path report = Files.createTempFile("anonvote-trial", ".txt");
        Process process = ChildJvm.running(
                        Trial.class,
                        List.of("-Xmx2g", "-XX:+UseParallelGC"),
                        contender.name(),
                        workload.name(),
                        report.toString())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            if (!process.waitFor(limit.plus(REPEATING).toSeconds(), TimeUnit.SECONDS) || process.exitValue() != 0) {
                return Optional.empty();
            }
            List<Double> numbers =
                    Files.readAllLines(report).stream().map(Double::valueOf).toList();
            return Optional.of(new Trial(
                    numbers.get(0), numbers.get(1), numbers.get(2).longValue(), numbers.subList(3, numbers.size())));
        } finally {
            process.destroyForcibly().waitFor();
            Files.delete(report);
        }
    }

    public static void main(String[] arguments) throws IOException {
        Function<Environment, PeerAnswer> solver =
                Contender.valueOf(arguments[0]).start();
        List<Environment> environments = Workload.valueOf(arguments[1]).environments();
        List<double[]> passes = new ArrayList<>();
        List<PeerAnswer> answers;
        long peak = 0;
        Deadline enough = Deadline.after(REPEATING);
        do {
            answers = environments.stream().map(solver).toList();
            passes.add(new double[] {
                meanSeconds(answers, PeerAnswer::solveNanos), meanSeconds(answers, PeerAnswer::instanceNanos)
            });
            // Later passes only fill the heap with garbage.
            peak = passes.size() == 1 ? ChildJvm.peakResidentBytes() : peak;
        } while (!enough.hasPassed());
        List<double[]> warm = new ArrayList<>(passes.subList(passes.size() / 2, passes.size()));
        warm.sort(Comparator.comparingDouble(pass -> pass[0]));
        double[] median = warm.get(warm.size() / 2);
        Stream<Double> report = Stream.concat(
                Stream.of(median[0], median[1], (double) peak), answers.stream().map(PeerAnswer::welfare));
        Files.write(Path.of(arguments[2]), report.map(String::valueOf).toList());
    }

    private static double meanSeconds(List<PeerAnswer> answers, ToLongFunction<PeerAnswer> nanos) {
        return answers.stream().mapToLong(nanos).average().orElseThrow() / 1e9;
    }
}
