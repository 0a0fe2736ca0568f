package org.anonvote.benchmarks.solver;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.anonvote.model.size.ProblemSize;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs each contender on each workload, one after another. */
@Command(name = "solver", description = "The solver beside plain SCIP, HiGHS and Z3: time, peak memory and error.")
public final class SolverBenchmark implements Callable<Integer> {
    private static final Duration OUR_LIMIT = Duration.ofMinutes(10);

    @Option(names = "--limit", description = "Seconds that a peer has for a workload (default: ${DEFAULT-VALUE}).")
    int limit = 60;

    @Option(names = "--work", split = ",", description = "Any of ${COMPLETION-CANDIDATES}.")
    List<Workload> workloads = List.of(Workload.values());

    @Option(names = "--peers", split = ",", description = "Any of SCIP, HIGHS, EXACT_Z3.")
    List<Contender> peers = List.of(Contender.SCIP, Contender.HIGHS, Contender.EXACT_Z3);

    @Override
    public Integer call() throws IOException, InterruptedException {
        System.out.println(
                "| Work | Solver | Time | Against ours | Peak memory | Largest relative error |\n|---|---|--:|--:|--:|--:|");
        Map<Contender, Long> beatenAt = new EnumMap<>(Contender.class);
        for (Workload workload : workloads) {
            long tallies = ProblemSize.of(workload.environments().get(0)).tallies();
            Trial ours = Trial.run(Contender.ANONVOTE, workload, OUR_LIMIT).orElseThrow();
            System.out.printf(
                    Locale.ROOT,
                    "| %s (%,d tallies) | %s |%n",
                    workload.title(),
                    tallies,
                    cells(Contender.ANONVOTE, ours, ours));
            // No peer is given an LP as large as one that it has failed, nor the largest, which would not fit in
            // memory.
            for (Contender peer : workload == Workload.AGENTS_500 ? List.<Contender>of() : peers) {
                if (tallies < beatenAt.getOrDefault(peer, Long.MAX_VALUE)) {
                    Optional<Trial> trial = Trial.run(peer, workload, Duration.ofSeconds(limit));
                    System.out.printf(
                            "| | %s |%n",
                            trial.map(done -> cells(peer, done, ours)).orElse(peer.title() + " | no answer | | |"));
                    if (trial.isEmpty()) {
                        beatenAt.put(peer, tallies);
                    }
                }
            }
        }
        return 0;
    }

    private static String cells(Contender contender, Trial trial, Trial ours) {
        String time = time(trial.seconds());
        String ratio = ratio(trial.seconds(), ours);
        if (trial.instanceSeconds() > trial.seconds() / 10) {
            time += " (" + time(trial.seconds() + trial.instanceSeconds()) + ")";
            ratio += " (" + ratio(trial.seconds() + trial.instanceSeconds(), ours) + ")";
        }
        return String.format(
                Locale.ROOT,
                "%s | %s | %s | %,d MB | %s",
                contender.title(),
                time,
                contender == Contender.ANONVOTE ? "" : ratio,
                trial.peakBytes() >> 20,
                error(trial, ours));
    }

    private static String error(Trial trial, Trial ours) {
        double[] errors = IntStream.range(0, ours.welfare().size())
                .mapToDouble(
                        i -> Math.abs(trial.welfare().get(i) / ours.welfare().get(i) - 1))
                .toArray();
        long unanswered = Arrays.stream(errors).filter(Double::isNaN).count();
        if (unanswered == errors.length) {
            return "gives no optimum";
        }
        double largest = Arrays.stream(errors)
                .filter(error -> !Double.isNaN(error))
                .max()
                .orElseThrow();
        return (largest == 0 ? "0" : String.format(Locale.ROOT, "%.0e", largest))
                + (unanswered > 0 ? "; no optimum for " + unanswered : "");
    }

    private static String ratio(double seconds, Trial ours) {
        return digits(seconds / ours.seconds()) + "×";
    }

    private static String time(double seconds) {
        return seconds < 1 ? digits(seconds * 1e3) + " ms" : digits(seconds) + " s";
    }

    private static String digits(double number) {
        return new BigDecimal(number, new MathContext(3)).toPlainString();
    }
}
