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
 * @param gap the largest that is left open
 * @param welfare for each environment
 */
record Trial(double seconds, double instanceSeconds, long peakBytes, double gap, List<Double> welfare) {
    /**
     * @param repeating passes over the workload go on for this long, so that the JIT compiler has done its work
     * @param limit how much longer the trial may take
     * @param jars the release's, if that is the contender
     */
    record Terms(Duration repeating, Duration limit, List<String> jars) {}

    /** Empty if the trial did not end within the limit, or ran out of memory. */
    static Optional<Trial> run(Contender contender, Workload workload, Terms terms)
            throws IOException, InterruptedException {
        Path report = Files.createTempFile("anonvote-trial", ".txt");
        Process process = ChildJvm.running(
                        terms.jars(),
                        Trial.class,
                        List.of(contender == Contender.RELEASE ? "-Xmx6g" : "-Xmx2g", "-XX:+UseParallelGC"),
                        contender.name(),
                        workload.name(),
                        report.toString(),
                        terms.repeating().toString())
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            if (!process.waitFor(terms.limit().plus(terms.repeating()).toSeconds(), TimeUnit.SECONDS)
                    || process.exitValue() != 0) {
                return Optional.empty();
            }
            List<Double> numbers =
                    Files.readAllLines(report).stream().map(Double::valueOf).toList();
            return Optional.of(new Trial(
                    numbers.get(0),
                    numbers.get(1),
                    numbers.get(2).longValue(),
                    numbers.get(3),
                    numbers.subList(4, numbers.size())));
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly().waitFor();
            Files.delete(report);
        }
    }

    public static void main(String[] arguments) throws IOException {
        Workload workload = Workload.all().stream()
                .filter(one -> one.name().equals(arguments[1]))
                .findFirst()
                .orElseThrow();
        Function<Environment, PeerAnswer> solver =
                Contender.valueOf(arguments[0]).start(workload);
        List<Environment> environments = workload.environments().get();
        List<double[]> passes = new ArrayList<>();
        List<PeerAnswer> answers;
        long peak = 0;
        Deadline enough = Deadline.after(Duration.parse(arguments[3]));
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
                Stream.of(
                        median[0],
                        median[1],
                        (double) peak,
                        answers.stream().mapToDouble(PeerAnswer::gap).max().orElseThrow()),
                answers.stream().map(PeerAnswer::welfare));
        Files.write(Path.of(arguments[2]), report.map(String::valueOf).toList());
    }

    private static double meanSeconds(List<PeerAnswer> answers, ToLongFunction<PeerAnswer> nanos) {
        return answers.stream().mapToLong(nanos).average().orElseThrow() / 1e9;
    }
}
