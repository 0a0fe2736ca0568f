package org.anonvote.system.pipeline;

import static org.anonvote.system.harness.Outsider.sql;
import static org.anonvote.system.pipeline.Documents.sample;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.anonvote.stack.Stack;
import org.anonvote.stack.process.Child;
import org.anonvote.streaming.Topic;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.SharedStack;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Batches that lose jobs or results after their offsets were committed. They all lose them at the start, side by side,
 * so that the tests share one wait for the reconciliation.
 */
class LostRecordsSoak {
    private static final int JOBS = 40;

    private static Stack stack;
    private static Observer observer;
    private static Api api;
    private static Topics topics;

    @BeforeAll
    static void loseJobsAndResults() throws Exception {
        stack = SharedStack.get();
        observer = new Observer(stack);
        api = observer.api();
        topics = new Topics(stack.kafka());
        api.awaitComplete(api.submit(sample("lost-nothing", 5, JOBS)));
        topics.awaitDrained();

        List<Child> workers = List.of(stack.child("worker-1"), stack.child("worker-2"));
        workers.forEach(Child::stop);
        api.submit(sample("lost-records", 5, JOBS));
        topics.moveGroup(Topic.SMALL_JOBS, OffsetSpec.latest());
        topics.dropAll(Topic.SMALL_JOBS);
        List.of("lost-jobs", "lost-for-ever", "lost-cancelled").forEach(id -> api.submit(sample(id, 5, JOBS)));
        api.request().delete("/api/v1/submissions/lost-cancelled").then().statusCode(200);
        Waiting.until(() ->
                sql(stack, "UPDATE batch SET fruitless_tries = 14, finished_at_try = 0 WHERE id = 'lost-for-ever'")
                        == 1);
        topics.moveGroup(Topic.SMALL_JOBS, OffsetSpec.latest());
        workers.forEach(Child::start);

        // To the aggregator this looks like a commit that the database has forgotten.
        sql(stack, """
                CREATE FUNCTION forget() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RETURN NULL; END $$;
                CREATE TRIGGER forget BEFORE INSERT ON batch FOR EACH ROW
                WHEN (NEW.id = 'lost-results') EXECUTE FUNCTION forget()""");
        try {
            api.submit(sample("lost-results", 5, JOBS));
            topics.awaitDrained();
        } finally {
            sql(stack, "DROP FUNCTION forget CASCADE");
        }
    }

    @AfterAll
    static void disconnect() {
        topics.close();
    }

    private static JsonNode reconciliation(String id) {
        api.awaitComplete(id);
        // A try records what it did after it has done it.
        Waiting.until(() -> Stream.of("readAgain", "runAgain", "givenUp")
                .anyMatch(
                        remedy -> api.batch(id).at("/reconciliation/" + remedy).asInt() > 0));
        return api.batch(id).required("reconciliation");
    }

    @Test
    void resultsThatWereNeverStoredAreReadAgain() {
        JsonNode done = reconciliation("lost-results");

        assertThat(done.required("readAgain").asInt()).isEqualTo(JOBS);
        assertThat(done.required("runAgain").asInt()).isZero();
        assertThat(observer.export("lost-results")).isEqualTo(observer.export("lost-nothing"));
    }

    @Test
    void jobsThatNoWorkerRanAreRunAgainOnce() {
        assertThat(reconciliation("lost-jobs").required("runAgain").asInt()).isEqualTo(JOBS);
        assertThat(observer.export("lost-jobs")).isEqualTo(observer.export("lost-nothing"));
        assertThat(observer.metric("aggregator", "anonvote_jobs_reconciled_total{remedy=\"run_again\""))
                .isGreaterThanOrEqualTo(JOBS);
    }

    @ParameterizedTest
    @CsvSource({"lost-records, Kafka no longer holds the job", "lost-for-ever, asked for 15 more times"})
    void aJobThatCannotBeRecoveredFailsWithTheReason(String id, String reason) {
        assertThat(reconciliation(id).required("givenUp").asInt()).isEqualTo(JOBS);
        assertThat(api.results(id))
                .hasSize(JOBS)
                .allSatisfy(
                        result -> assertThat(result.required("reason").asText()).contains(reason));
    }

    @Test
    void aCancelledBatchAndAHealthyOneAreLeftAlone() {
        reconciliation("lost-records");

        assertThat(observer.finished("lost-cancelled")).isZero();
        assertThat(Stream.of("lost-cancelled", "lost-nothing"))
                .allMatch(id -> api.batch(id).required("reconciliation").isNull());
    }
}
