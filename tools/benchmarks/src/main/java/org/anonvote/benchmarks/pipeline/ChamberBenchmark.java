package org.anonvote.benchmarks.pipeline;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.anonvote.benchmarks.solver.ReferenceData;
import org.anonvote.formats.json.EnvironmentJson;
import org.anonvote.formats.json.Node;
import org.anonvote.model.Environment;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/**
 * Solves each reference chamber with the packaged command in a 3 GB heap, and has {@code verify} check the answer. The
 * times are those that the results themselves report, so they leave out Java's start and include its warming up.
 */
@Command(name = "chambers", description = "The ten reference chambers, solved and verified, beside the release.")
public final class ChamberBenchmark implements Callable<Integer> {
    /** The reference figures are good to seven digits. */
    private static final double AGREEMENT = 1e-6;

    @Option(
            names = "--release",
            description = "The unpacked package of the release; without it, that peer is left out.")
    @Nullable
    Path release;

    @Option(names = "--time-limit", description = "Seconds for each solve (default: ${DEFAULT-VALUE}).")
    String timeLimit = "60";

    @Override
    public Integer call() throws IOException, InterruptedException {
        try (PackagedCommand ours = new PackagedCommand(ThroughputBenchmark.HOME);
                PackagedCommand theirs = new PackagedCommand(release == null ? ThroughputBenchmark.HOME : release)) {
            double yardstick = seconds(theirs.solve(parliament()).orElseThrow());
            System.out.println(
                    "| Body | Answer | Levels | Time | With `--bracket-levels` | First bound | Against `parliament-720` |"
                            + (release == null ? "" : " Release, exact | Release, bracketed |"));
            System.out.println("|---|---|---|--:|--:|--:|--:|" + (release == null ? "" : "--:|--:|"));
            for (Node chamber : ReferenceData.listed("chambers")) {
                System.out.println("| " + String.join(" | ", row(chamber, ours, theirs, yardstick)) + " |");
            }
        }
        return 0;
    }

    private List<String> row(Node chamber, PackagedCommand ours, PackagedCommand theirs, double yardstick)
            throws IOException, InterruptedException {
        Environment environment = EnvironmentJson.read(chamber.get("environment"), new ArrayList<>());
        Node exact = ours.solve(environment, "--time-limit", timeLimit).orElseThrow();
        ours.verifyLastResult();
        requireAgreement(exact, chamber.get("about"));
        Node bracketed = ours.solve(environment, "--time-limit", timeLimit, "--bracket-levels")
                .orElseThrow();
        Node first = ours.solve(environment, "--gap", "1", "--bracket-levels").orElseThrow();
        List<String> cells = new ArrayList<>(List.of(
                String.valueOf(environment.name()),
                answer(exact),
                exact.find("brackets").isPresent() ? "intervals" : "exact",
                String.format(Locale.ROOT, "%.2f s", seconds(exact)),
                String.format(Locale.ROOT, "%.2f s", seconds(bracketed)),
                String.format(Locale.ROOT, "%.2f s", seconds(first)),
                ratio(seconds(first), yardstick)));
        if (release != null) {
            Optional<Node> old = theirs.solve(environment, "--time-limit", timeLimit);
            old.ifPresent(result -> requireSameLevels(result, exact));
            for (Node own : List.of(exact, bracketed)) {
                cells.add(old.map(result -> ratio(seconds(result), seconds(own)) + ", " + answer(result))
                        .orElse("refused"));
            }
        }
        return cells;
    }

    private static String answer(Node result) {
        Node welfare = result.get("welfare");
        return welfare.find("upperBound")
                .map(bound -> String.format(
                        Locale.ROOT,
                        "gap %.0e",
                        figure(bound)
                                .divide(figure(welfare.get("cardinal")))
                                .subtract(1)
                                .doubleValue()))
                .orElse("optimal");
    }

    private static void requireAgreement(Node result, Node about) {
        for (String level : List.of("ordinal", "weighted", "firstBest")) {
            Node found = result.get("welfare")
                    .find(level)
                    .orElseGet(() -> result.get("brackets").get(level).get("lower"));
            if (Math.abs(figure(found).divide(about.get(level).fraction()).doubleValue() - 1) > AGREEMENT) {
                throw new IllegalStateException("The level " + level + " differs from its reference.");
            }
        }
    }

    private static void requireSameLevels(Node old, Node ours) {
        for (String level : List.of("ordinal", "cardinal", "weighted", "firstBest")) {
            Optional<BigFraction> stated = old.get("welfare").find(level).map(ChamberBenchmark::figure);
            if (stated.isPresent()
                    && !stated.equals(ours.get("welfare").find(level).map(ChamberBenchmark::figure))) {
                throw new IllegalStateException("The level " + level + " differs from the release's.");
            }
        }
    }

    private static BigFraction figure(Node figure) {
        return figure.get("exact").fraction();
    }

    private static double seconds(Node result) {
        return result.get("timings").get("totalMillis").fraction().doubleValue() / 1e3;
    }

    private static String ratio(double seconds, double unit) {
        return String.format(Locale.ROOT, "%.1f×", seconds / unit);
    }

    private static Environment parliament() {
        return ReferenceData.listed("bodies").stream()
                .filter(body -> body.get("name").string().equals("parliament-720"))
                .map(body -> EnvironmentJson.read(body, new ArrayList<>()))
                .findFirst()
                .orElseThrow();
    }
}
