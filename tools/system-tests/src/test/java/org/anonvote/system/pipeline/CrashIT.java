package org.anonvote.system.pipeline;

import static org.anonvote.system.pipeline.Documents.sample;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.anonvote.stack.Stack;
import org.anonvote.stack.process.Child;
import org.anonvote.streaming.Topic;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Each part dies in the middle of a batch, and the batch ends as if nothing had happened. */
class CrashIT {
    private static final int SIZE = 1_200;

    private static List<JsonNode> undisturbed;

    private Stack stack;
    private Observer observer;
    private Api api;
    private Topics topics;

    /** Jobs of a few milliseconds, so that a fault can be aimed at the middle of the batch. */
    private static String batch(String id) {
        return sample(id, 5, SIZE, 14);
    }

    @BeforeAll
    static void runUndisturbed() {
        Observer observer = new Observer(SharedStack.get());
        observer.api().awaitComplete(observer.api().submit(batch("undisturbed")));
        undisturbed = observer.export("undisturbed");
        assertThat(undisturbed)
                .hasSize(SIZE)
                .allMatch(result -> result.path("status").asText().equals("optimal"));
    }

    @BeforeEach
    void connect() throws InterruptedException {
        stack = SharedStack.get();
        observer = new Observer(stack);
        api = observer.api();
        topics = new Topics(stack.kafka());
    }

    @AfterEach
    void disconnect() {
        topics.close();
    }

    private void startAndReachTheMiddle(String id) {
        api.submit(batch(id));
        Waiting.until(() -> observer.finished(id) > 0);
        assertThat(observer.state(id)).isEqualTo("running");
    }

    private void assertEndsUndisturbed(String id) {
        assertThat(api.awaitComplete(id).path("finished").asInt()).isEqualTo(SIZE);
        assertThat(observer.export(id)).isEqualTo(undisturbed);
    }

    private int post(String document) {
        return api.request().body(document).post("/api/v1/submissions").statusCode();
    }

    @Test
    void anotherWorkerTakesOverFromOneThatIsKilled() {
        startAndReachTheMiddle("worker-killed");
        stack.child("worker-1").killAndHold();

        assertEndsUndisturbed("worker-killed");
    }

    @Test
    void aKilledAggregatorStoresEachResultOnce() {
        startAndReachTheMiddle("aggregator-killed");
        stack.child("aggregator").kill();

        assertEndsUndisturbed("aggregator-killed");
    }

    @Test
    void resultsWaitInKafkaWhileTheDatabaseIsDown() {
        startAndReachTheMiddle("database-killed");
        stack.child("database").killAndHold();
        Waiting.until(() -> topics.lag(Topic.SMALL_JOBS) == 0);

        assertThat(topics.lag(Topic.RESULTS)).isPositive();
        assertThat(observer.health("aggregator", "live")).isEqualTo(200);

        stack.child("database").start();
        assertEndsUndisturbed("database-killed");
    }

    @Test
    void whileTheBrokerIsDownSubmissionsAreRefusedAndNothingAcknowledgedIsLost() {
        startAndReachTheMiddle("broker-killed");
        stack.child("broker").killAndHold();

        api.request()
                .body(sample("refused-for-now", 1, 1))
                .post("/api/v1/submissions")
                .then()
                .statusCode(503)
                .header("Retry-After", "5");
        assertThat(observer.health("ingest", "ready")).isEqualTo(503);
        assertThat(observer.health("ingest", "live")).isEqualTo(200);

        stack.child("broker").start();
        assertEndsUndisturbed("broker-killed");
    }

    @Test
    void aRetryCompletesTheBatchThatAKilledIngestHadClaimedAndOtherContentCannotJoinIt() throws InterruptedException {
        // The kill races with the last of the jobs, and on a busy machine it may come too late.
        int tries = 1;
        while (postAndKillIngestAtItsClaim("ingest-killed-" + tries) == 202) {
            assertThat(++tries).isLessThan(10);
        }
        String id = "ingest-killed-" + tries;

        assertThat(post(sample(id, 6, SIZE, 14))).isEqualTo(409);
        assertThat(post(batch(id))).isEqualTo(202);
        assertEndsUndisturbed(id);
    }

    private int postAndKillIngestAtItsClaim(String id) throws InterruptedException {
        try (Topics.Tail log = topics.tail(Topic.BATCHES)) {
            CompletableFuture<Integer> status = CompletableFuture.supplyAsync(() -> post(batch(id)));
            log.await(id);
            stack.child("ingest").kill();
            stack.awaitReady();
            return status.join();
        }
    }

    @Test
    void aSolveThatSigtermInterruptsIsRunAgainAndNotStoredAsItStood() {
        api.submit(Documents.endless("drained", 1, 600));
        Child leaving = observer.awaitBusyWorker();

        leaving.stop();

        assertThat(observer.awaitBusyWorker()).isNotSameAs(leaving);
        assertThat(topics.committed(Topic.LARGE_JOBS).values())
                .noneMatch(mark -> mark.metadata().startsWith("tries=2"));
        assertThat(observer.finished("drained")).isZero();
        api.request().delete("/api/v1/batches/drained").then().statusCode(204);
    }
}
