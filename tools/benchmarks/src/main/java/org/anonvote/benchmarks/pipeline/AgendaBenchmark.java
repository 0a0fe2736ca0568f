package org.anonvote.benchmarks.pipeline;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.anonvote.benchmarks.peers.PeerAnswer;
import org.anonvote.benchmarks.peers.QsOpt;
import org.anonvote.formats.json.Node;
import org.anonvote.model.AgentType;
import org.anonvote.model.Environment;
import org.anonvote.model.Opinions;
import org.anonvote.model.Question;
import picocli.CommandLine.Command;

/** Times whole {@code solve} commands on seeded agendas of three types and four values, beside their questions apart. */
@Command(name = "agendas", description = "Agendas as whole commands, beside their questions apart and QSopt_ex.")
public final class AgendaBenchmark implements Callable<Integer> {
    private static final int TURNS = 3;

    @Override
    public Integer call() throws IOException, InterruptedException {
        System.out.println("| Questions | Seats | Best rule | The agenda | Its questions apart | Ratio | QSopt_ex |");
        System.out.println("|--:|--:|---|--:|--:|--:|--:|");
        try (PackagedCommand command = new PackagedCommand(ThroughputBenchmark.HOME)) {
            row(command, surveyed(30), false);
            row(command, surveyed(300), false);
            row(command, ofUnequalStakes(3, 3, 2), true);
            row(command, ofUnequalStakes(5, 5, 4), true);
        }
        return 0;
    }

    private static void row(PackagedCommand command, Environment agenda, boolean withPeer)
            throws IOException, InterruptedException {
        Node result = command.solve(agenda).orElseThrow();
        command.verifyLastResult();
        if (!result.get("status").string().equals("optimal")) {
            throw new IllegalStateException("An agenda is not proved optimal.");
        }
        double whole = seconds(command, List.of(agenda));
        double apart = seconds(
                command,
                IntStream.range(0, agenda.questionCount())
                        .mapToObj(agenda::question)
                        .toList());
        System.out.printf(
                Locale.ROOT,
                "| %d | %d | %s | %.2f s | %.2f s | %.2f× | %s |%n",
                agenda.questionCount(),
                agenda.agents(),
                result.get("cardinalBeatsOrdinal").bool() ? "gains" : "majority",
                whole,
                apart,
                whole / apart,
                withPeer ? peer(agenda, result) : "");
    }

    private static String peer(Environment agenda, Node result) {
        PeerAnswer answer = QsOpt.solve(agenda);
        double ours = result.get("welfare").get("cardinal").get("value").approximately();
        boolean agrees = Math.abs(answer.welfare() / ours - 1) < 1e-12;
        return String.format(Locale.ROOT, "%.2f s%s", answer.solveNanos() / 1e9, agrees ? "" : ", without the optimum");
    }

    /** The median time of one command that solves all of these. */
    private static double seconds(PackagedCommand command, List<Environment> environments)
            throws IOException, InterruptedException {
        Path file = command.file(environments);
        double[] seconds = new double[TURNS];
        for (int turn = 0; turn < TURNS; turn++) {
            long start = System.nanoTime();
            if (command.run(file.resolveSibling("timed.jsonl"), List.of("solve", "--json", file.toString())) != 0) {
                throw new IllegalStateException("A solve failed.");
            }
            seconds[turn] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        return seconds[TURNS / 2];
    }

    /**
     * As in the paper's example, one type usually cares much and the others little.
     *
     * @param seed the first at which a cardinal rule gains, which at most seeds none does
     */
    private static Environment ofUnequalStakes(int questions, int seatsEach, long seed) {
        Random random = new Random(seed);
        LongSupplier usual = () -> 200 + random.nextInt(400);
        LongSupplier rare = () -> 1 + random.nextInt(9);
        Supplier<Opinions> strong =
                () -> Opinions.of(usual.getAsLong(), rare.getAsLong(), rare.getAsLong(), usual.getAsLong());
        Supplier<Opinions> mild =
                () -> Opinions.of(rare.getAsLong(), usual.getAsLong(), usual.getAsLong(), rare.getAsLong());
        Question[] all = new Question[questions];
        Arrays.setAll(all, s -> Question.of(1, strong.get(), mild.get(), mild.get()));
        return Environment.ofAgenda(List.of(-20, -1, 1, 15), Collections.nCopies(3, AgentType.seats(seatsEach)), all);
    }

    /** Each question leans one way and is felt more or less strongly. Each type has 8 seats and about 300 respondents. */
    private static Environment surveyed(int questions) {
        Random random = new Random(1);
        List<Integer> values = List.of(-3, -1, 1, 3);
        Question[] all = new Question[questions];
        for (int s = 0; s < questions; s++) {
            double lean = 0.6 * random.nextGaussian();
            double heat = 0.5 * random.nextGaussian();
            Opinions[] types = new Opinions[3];
            for (int t = 0; t < types.length; t++) {
                double ownLean = lean + 0.5 * random.nextGaussian();
                double ownHeat = heat + 0.5 * random.nextGaussian();
                double[] masses = values.stream()
                        .mapToDouble(v -> StrictMath.exp((ownLean * v + ownHeat * Math.abs(v)) / 3))
                        .toArray();
                double scale =
                        (280 + random.nextInt(40)) / Arrays.stream(masses).sum();
                types[t] = Opinions.of(Arrays.stream(masses)
                        .mapToLong(mass -> 1 + Math.round(mass * scale))
                        .toArray());
            }
            all[s] = Question.of(1, types);
        }
        return Environment.ofAgenda(values, Collections.nCopies(3, AgentType.seats(8)), all);
    }
}
