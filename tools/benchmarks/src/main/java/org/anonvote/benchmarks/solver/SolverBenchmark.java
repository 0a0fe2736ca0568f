package org.anonvote.benchmarks.solver;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.model.size.ProblemSize;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Runs each contender on each workload, one after another, and prints a row for each workload. */
@Command(name = "solver", description = "The solver beside the release, plain SCIP, HiGHS, Z3 and QSopt_ex.")
public final class SolverBenchmark implements Callable<Integer> {
    private static final Duration OUR_LIMIT = Duration.ofMinutes(10);

    /** A peer's welfare is shown to be off if it is by more than this share. */
    private static final double NOTABLE = 1e-5;

    @Option(names = "--limit", description = "Seconds that a peer has for a workload (default: ${DEFAULT-VALUE}).")
    int limit = 60;

    @Option(names = "--repeat", description = "Seconds for which a workload is repeated (default: ${DEFAULT-VALUE}).")
    int repeat = 4;

    @Option(names = "--work", split = ",", description = "Rows by name, or by group: plain, hard, bodies, monotone.")
    List<String> chosen = List.of("plain", "hard", "bodies", "monotone");

    @Option(names = "--peers", split = ",", description = "Any of RELEASE, SCIP, HIGHS, EXACT_Z3, QSOPT.")
    List<Contender> peers =
            List.of(Contender.RELEASE, Contender.SCIP, Contender.HIGHS, Contender.EXACT_Z3, Contender.QSOPT);

    @Option(
            names = "--release",
            description = "The unpacked package of the release; without it, that peer is left out.")
    @Nullable
    Path release;

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<Contender> shown = peers.stream()
                .filter(peer -> peer != Contender.RELEASE || release != null)
                .toList();
        System.out.println("| Work | Tallies | Answer | Time | Peak memory | "
                + shown.stream().map(Contender::title).collect(Collectors.joining(" | ")) + " |");
        System.out.println("|---|--:|---|--:|--:|" + "--:|".repeat(shown.size()));
        for (Workload workload : Workload.all()) {
            if (chosen.contains(workload.name()) || chosen.contains(workload.group())) {
                Trial ours = Trial.run(
                                Contender.ANONVOTE,
                                workload,
                                new Trial.Terms(Duration.ofSeconds(repeat), OUR_LIMIT, List.of()))
                        .orElseThrow();
                List<String> cells = new ArrayList<>(List.of(
                        workload.name(),
                        String.format(
                                Locale.ROOT,
                                "%,d",
                                ProblemSize.of(workload.environments().get().get(0))
                                        .tallies()),
                        ours.gap() == 0 ? "optimal" : String.format(Locale.ROOT, "gap %.0e", ours.gap()),
                        ours.seconds() < 1 ? digits(ours.seconds() * 1e3) + " ms" : digits(ours.seconds()) + " s",
                        String.format(Locale.ROOT, "%,d MB", ours.peakBytes() >> 20)));
                for (Contender peer : shown) {
                    cells.add(workload.peers().contains(peer) ? against(peer, workload, ours) : "");
                }
                System.out.println("| " + String.join(" | ", cells) + " |");
            }
        }
        return 0;
    }

    /** How many times as long the peer takes. */
    private String against(Contender peer, Workload workload, Trial ours) throws IOException, InterruptedException {
        Trial.Terms terms = new Trial.Terms(
                Duration.ofSeconds(repeat),
                Duration.ofSeconds(limit),
                peer == Contender.RELEASE ? releasedJars() : List.of());
        return Trial.run(peer, workload, terms)
                .map(trial -> digits(trial.seconds() / ours.seconds()) + "×" + error(trial, ours))
                .orElse("no answer");
    }

    private List<String> releasedJars() throws IOException {
        try (Stream<Path> jars = Files.list(Objects.requireNonNull(release).resolve("lib/main"))) {
            List<String> found = jars.map(Path::toString)
                    .filter(jar -> jar.matches(".*anonvote-(model|proof|solver)-[^/]*"))
                    .toList();
            if (found.size() != 3) {
                throw new IOException(release + " is not a package of the release");
            }
            return found;
        }
    }

    private static String error(Trial trial, Trial ours) {
        double largest = IntStream.range(0, ours.welfare().size())
                .mapToDouble(
                        i -> Math.abs(trial.welfare().get(i) / ours.welfare().get(i) - 1))
                .max()
                .orElseThrow();
        return Double.isNaN(largest)
                ? ", no optimum"
                : largest > NOTABLE ? String.format(Locale.ROOT, ", off by %.0e", largest) : "";
    }

    private static String digits(double number) {
        return new BigDecimal(number, new MathContext(3)).toPlainString();
    }
}
