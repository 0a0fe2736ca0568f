package org.anonvote.system.pipeline;

import static org.anonvote.system.pipeline.Documents.sample;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.anonvote.stack.process.Child;
import org.anonvote.streaming.Topic;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.Test;

/** Each part dies in the middle of a batch, and the batch ends as if nothing had happened. */
class CrashSoak extends CrashFixture {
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
        List<Child> brokers = SharedStack.brokers();
        startAndReachTheMiddle("broker-killed");
        brokers.forEach(Child::killAndHold);

        api.request()
                .body(sample("refused-for-now", 1, 1))
                .post("/api/v1/submissions")
                .then()
                .statusCode(503)
                .header("Retry-After", "5");
        assertThat(observer.health("ingest", "ready")).isEqualTo(503);
        assertThat(observer.health("ingest", "live")).isEqualTo(200);

        brokers.forEach(Child::start);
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

    private int post(String document) {
        return api.request().body(document).post("/api/v1/submissions").statusCode();
    }
}
