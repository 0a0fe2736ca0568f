package org.anonvote.system.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.anonvote.streaming.Topic;
import org.anonvote.system.pipeline.Documents;

/**
 * The body of {@link PartitionSoak}, which runs in an {@link Enclosure}. It runs all batches undisturbed, runs them again
 * under other ids, and compares. In the second run each cut has two batches: it strikes while the first is in flight, and
 * the second is submitted while it lasts.
 */
final class PartitionRun {
    private static final int JOBS = Integer.getInteger("soak.jobs", 100_000);
    private static final int CUTS = Integer.getInteger("soak.cuts", 6);
    private static final long SEED = Long.getLong("soak.seed", 1);
    private static final int BATCHES = 2 * CUTS;
    private static final String UNDISTURBED = "undisturbed-";
    private static final String DISTURBED = "disturbed-";

    private final Instant began = Instant.now();
    private final Random random = new Random(SEED);
    private final Client client = new Client();
    private final Network network = Network.build();
    private final Deployment deployment;
    private final Queues queues;

    private PartitionRun(Path folder) throws Exception {
        deployment = Deployment.start(folder);
        queues = new Queues(deployment.kafka());
    }

    /** Takes the folder for the hosts' data and logs. Exiting ends every server, as it ends the enclosure. */
    public static void main(String[] args) {
        Enclosure.endWithTheTest();
        try {
            new PartitionRun(Path.of(args[0])).run();
            System.exit(0);
        } catch (Throwable failure) {
            failure.printStackTrace();
            System.exit(1);
        }
    }

    private void run() throws Exception {
        report("All hosts are ready.");
        for (int batch = 0; batch < BATCHES; batch++) {
            submit(UNDISTURBED, batch).join();
        }
        IntStream.range(0, BATCHES).forEach(batch -> client.awaitComplete(UNDISTURBED + batch));
        report("The undisturbed run is complete.");

        List<Cut> cuts = Cut.draw(CUTS, random);
        for (int index = 0; index < CUTS; index++) {
            report("Cut %d of %d: %s.".formatted(index + 1, CUTS, cuts.get(index)));
            runThrough(cuts.get(index), 2 * index, 2 * index + 1);
        }

        for (int batch = 0; batch < BATCHES; batch++) {
            compare(batch);
        }
        StandbyWatch.awaitEveryResult(deployment.databases(), 2 * JOBS);
        assertThat(deployment.restarted()).as("the servers that died").isEmpty();
        report("%d jobs under %d cuts (seed %d): none lost, doubled or changed.".formatted(JOBS, CUTS, SEED));
    }

    private void runThrough(Cut cut, int first, int second) throws Exception {
        StandbyWatch standby = new StandbyWatch(deployment.databases(), queues);
        CompletableFuture<Void> firstAcknowledged = submitAndAwaitWorkFor(cut.victim(), first);
        network.apply(cut);
        int inFlight = size(first) - deployment.databases().stored(DISTURBED + first);
        assertThat(inFlight)
                .as("the jobs in flight at the cut; if the batch was too quick, raise -Dsoak.jobs")
                .isPositive();
        CompletableFuture<Void> secondAcknowledged = submit(DISTURBED, second);
        if (cut.victim() == Host.STANDBY) {
            standby.watchAbsence(cut.length());
        } else {
            // This waits for nothing: its length is the fault itself.
            Thread.sleep(cut.length().toMillis());
        }
        long dropped = network.heal(cut);
        assertThat(dropped).as("the packets that the cut dropped").isPositive();
        report("  Healed. It met %d jobs in flight, and dropped %d packets.".formatted(inFlight, dropped));

        CompletableFuture.allOf(firstAcknowledged, secondAcknowledged).join();
        client.awaitComplete(DISTURBED + first);
        client.awaitComplete(DISTURBED + second);
        deployment.awaitReady();
        report("  Both batches are complete, and all hosts are ready.");
    }

    /**
     * Returns once a random share of the batch, up to a quarter, has been solved. Ingest's work is over long before
     * that, so for ingest it returns at the first job that is published.
     */
    private CompletableFuture<Void> submitAndAwaitWorkFor(Host victim, int batch) {
        boolean isIngest = victim == Host.INGEST;
        List<Topic> topics = isIngest ? List.of(Topic.SMALL_JOBS, Topic.SMALL_EXPRESS) : List.of(Topic.RESULTS);
        long goal = queues.written(topics) + (isIngest ? 1 : 1 + random.nextInt(size(batch) / 4));
        CompletableFuture<Void> acknowledged = submit(DISTURBED, batch);
        await("work is in flight")
                .atMost(Patience.LIMIT)
                .pollInterval(Duration.ofMillis(10))
                .until(() -> queues.written(topics) >= goal);
        return acknowledged;
    }

    private CompletableFuture<Void> submit(String run, int batch) {
        return client.submit(Documents.sample(run + batch, batch, size(batch)));
    }

    /** The sizes differ by at most one, and add up to all jobs. */
    private static int size(int batch) {
        return (JOBS + batch) / BATCHES;
    }

    private void compare(int batch) throws Exception {
        List<JsonNode> expected = client.results(UNDISTURBED + batch);
        List<JsonNode> results = client.results(DISTURBED + batch);
        assertThat(List.of(expected.size(), results.size()))
                .as("the numbers of results of batch %d", batch)
                .containsOnly(size(batch));
        for (int index = 0; index < results.size(); index++) {
            assertThat(results.get(index).required("status").asText()).isEqualTo("optimal");
            assertThat((Object) results.get(index))
                    .as("result %d of batch %d", index, batch)
                    .isEqualTo(expected.get(index));
        }
        assertThat(client.summary(DISTURBED + batch)).isEqualTo(client.summary(UNDISTURBED + batch));
    }

    private void report(String news) {
        System.out.printf("%4d s  %s%n", Duration.between(began, Instant.now()).toSeconds(), news);
    }
}
