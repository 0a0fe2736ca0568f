package org.anonvote.benchmarks.pipeline;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Times batches of a few jobs on an idle stack, and then beside a long batch, which it leaves running. */
final class SharingTrial {
    private static final int FEW = 5;
    private static final int WARM_UPS = 50;
    private static final int TRIALS = 101;
    private static final Duration POLL_PAUSE = Duration.ofMillis(2);

    /** Spreads the trials over the long batch's phases, and keeps them from being the load themselves. */
    private static final Duration TRIAL_PAUSE = Duration.ofMillis(100);

    private final BatchClient client;
    private int seed = 1_000;

    SharingTrial(BatchClient client) {
        this.client = client;
    }

    void print(int longJobs) throws IOException, InterruptedException, ExecutionException {
        millis(WARM_UPS, () -> true);
        List<Double> idle = millis(TRIALS, () -> true);
        FutureTask<String> post = new FutureTask<>(() -> client.submit(ThroughputBenchmark.sample(5, longJobs)));
        new Thread(post, "long-batch").start();
        List<Double> whileQueued = millis(Integer.MAX_VALUE, () -> !post.isDone());
        String id = post.get();
        List<Double> whileRun =
                millis(TRIALS, () -> client.batch(id).get("state").string().equals("running"));

        System.out.printf(
                Locale.ROOT,
                "%n| A batch of %d jobs, from the POST until it is stored | Trials | Median ms | 95th percentile | Slowest |"
                        + " The three, over the idle median |%n|---|--:|--:|--:|--:|--:|%n",
                FEW);
        printRow("On an idle stack", idle, idle);
        printRow(String.format(Locale.ROOT, "While a batch of %,d is being queued", longJobs), whileQueued, idle);
        printRow("While that batch runs", whileRun, idle);
    }

    private interface Circumstance {
        boolean holds() throws IOException, InterruptedException;
    }

    /** Sorted. */
    private List<Double> millis(int trials, Circumstance goOn) throws IOException, InterruptedException {
        List<Double> millis = new ArrayList<>();
        while (millis.size() < trials && goOn.holds()) {
            Thread.sleep(TRIAL_PAUSE.toMillis());
            millis.add(1000 * client.run(ThroughputBenchmark.sample(seed++, FEW), POLL_PAUSE, () -> {}));
        }
        Collections.sort(millis);
        return millis;
    }

    private static void printRow(String title, List<Double> millis, List<Double> idle) {
        if (millis.isEmpty()) {
            return;
        }
        double unit = idle.get(idle.size() / 2);
        double median = millis.get(millis.size() / 2);
        double high = millis.get(millis.size() * 95 / 100);
        double slowest = millis.get(millis.size() - 1);
        System.out.printf(
                Locale.ROOT,
                "| %s | %d | %.0f | %.0f | %.0f | %.1f, %.1f, %.1f |%n",
                title,
                millis.size(),
                median,
                high,
                slowest,
                median / unit,
                high / unit,
                slowest / unit);
    }
}
