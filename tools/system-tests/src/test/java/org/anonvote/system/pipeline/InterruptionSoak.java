package org.anonvote.system.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import org.anonvote.stack.Stack;
import org.anonvote.streaming.Topic;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.Test;

/** Too slow for every build: ingest waits half a minute before it gives up on a publisher. */
class InterruptionSoak {
    private static final int SIZE = 20_000;

    private final Stack stack = SharedStack.get();
    private final Observer observer = new Observer(stack);
    private final Api api = observer.api();

    private void killIngestWhilePublishing(String id, Runnable submit) throws InterruptedException {
        try (Topics topics = new Topics(stack.kafka());
                Topics.Tail jobs = topics.tail(Topic.SMALL_JOBS)) {
            CompletableFuture.runAsync(submit);
            jobs.await(id);
            stack.child("ingest").kill();
            assertThat(jobs.written(id)).hasSizeLessThan(SIZE);
        }
    }

    @Test
    void aHalfPublishedBatchThatNobodyRetriesSaysSoAndALateRetryStillCompletesIt() throws InterruptedException {
        String document = Documents.sample("broke-off", 1, SIZE);
        killIngestWhilePublishing(
                "broke-off", () -> api.request().body(document).post("/api/v1/submissions"));

        observer.awaitState("broke-off", "cancelled");
        assertThat(api.batch("broke-off").toString()).contains("Send it again");

        api.submit(document);
        assertThat(api.awaitComplete("broke-off").path("finished").asInt()).isEqualTo(SIZE);
    }

    @Test
    void aHalfPublishedKafkaSubmissionCompletesByItself() throws InterruptedException {
        try (Topics topics = new Topics(stack.kafka())) {
            killIngestWhilePublishing(
                    "redelivered",
                    () -> topics.send(Topic.SUBMISSIONS, null, Documents.sample("redelivered", 1, SIZE)));
        }

        assertThat(api.awaitComplete("redelivered").path("finished").asInt()).isEqualTo(SIZE);
    }
}
