package org.anonvote.system.pipeline;

import static org.anonvote.system.harness.Outsider.sql;
import static org.anonvote.system.pipeline.Documents.sample;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.anonvote.stack.Stack;
import org.anonvote.stack.host.Folders;
import org.anonvote.stack.process.Child;
import org.anonvote.streaming.Topic;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Product;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.InvalidRecordException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** What outsiders and operators can do to the servers. It leaves marks, so the stack is its own. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DamageSoak {
    private static final Map<Topic, Integer> MEBIBYTES_UNPACKED =
            Map.of(Topic.SUBMISSIONS, 65, Topic.BATCHES, 1, Topic.SMALL_JOBS, 18, Topic.RESULTS, 18);

    private static Stack stack;
    private static Observer observer;
    private static Api api;
    private static Topics topics;

    @BeforeAll
    static void start() throws Exception {
        Path folder = Product.CHECKOUT.resolve("tools/system-tests/target/damaged-stack");
        Folders.delete(folder);
        stack = Stack.in(folder)
                .variable("ANONVOTE_WORKER_JAVA_OPTIONS", "-Xmx256m")
                .start();
        observer = new Observer(stack);
        api = observer.api();
        topics = new Topics(stack.kafka());
    }

    @AfterAll
    static void stop() {
        topics.close();
        stack.kill();
    }

    /** As a client should: again, for as long as it is told to. */
    private static int post(String document) {
        int[] status = new int[1];
        Waiting.until(() -> {
            status[0] = api.request().body(document).post("/api/v1/submissions").statusCode();
            return status[0] != 503;
        });
        return status[0];
    }

    @Test
    void theBrokerRefusesARecordThatUnpacksToMoreThanItsTopicsLimit() {
        MEBIBYTES_UNPACKED.forEach((topic, limit) -> assertThatThrownBy(
                        () -> topics.sendPadded(topic, "refused", limit + 1, List.of("{}")))
                .hasRootCauseInstanceOf(InvalidRecordException.class));
    }

    /** First, as it counts the starts of the services. */
    @Test
    @Order(1)
    void aRecordThatGotInBeforeItsTopicHadALimitIsRejectedAndKillsNobody() throws InterruptedException {
        stack.child("ingest").killAndHold();
        try (Topics.Tail letters = topics.tail(Topic.DEAD_LETTERS)) {
            MEBIBYTES_UNPACKED.forEach((topic, limit) -> {
                topics.set(topic, Topics.UNPACKING_LIMIT, String.valueOf(1 << 30));
                topics.sendPadded(topic, "huge-" + topic, limit + 1, List.of("{}"));
                topics.unset(topic, Topics.UNPACKING_LIMIT);
            });
            topics.sendPadded(Topic.SUBMISSIONS, null, 60, List.of(sample("heavy", 1, 4)));
            stack.child("ingest").start();

            MEBIBYTES_UNPACKED.forEach((topic, limit) -> {
                ConsumerRecord<byte[], byte[]> letter = letters.await("huge-" + topic);
                assertThat(Topics.header(letter, "reason")).contains("The record unpacks to");
                assertThat(Topics.header(letter, "truncated")).isEqualTo("true");
                Waiting.until(
                        () -> topics.setting(topic, Topics.UNPACKING_LIMIT).equals(String.valueOf(limit << 20)));
            });
        }

        assertThat(api.awaitComplete("heavy").required("failed").asInt()).isZero();
        assertThat(api.batch("huge-SUBMISSIONS").at("/problem/status").asInt()).isEqualTo(413);
        assertThat(stack.children())
                .allSatisfy(child -> assertThat(child.starts())
                        .as(child.name())
                        .isEqualTo(child.name().equals("ingest") ? 2 : 1));
    }

    @Test
    void aTrimmedBatchLogIsRestoredForAWorkerThatStartsLate() throws Exception {
        api.awaitComplete(api.submit(sample("reused", 1, 2)));
        api.request().delete("/api/v1/batches/reused").then().statusCode(204);
        stack.child("worker-1").killAndHold();
        api.submit(sample("queued", 1, 8));

        topics.dropAll(Topic.BATCHES);
        stack.child("worker-1").start();

        assertThat(post(sample("reused", 2, 3))).isEqualTo(202);
        assertThat(api.awaitComplete("reused").required("finished").asInt()).isEqualTo(3);
        assertThat(api.awaitComplete("queued").required("failed").asInt()).isZero();
        assertThat(observer.metric("ingest", "anonvote_retention_gaps_total{topic=\"anonvote.batches\""))
                .isPositive();
    }

    @Test
    void aDeletedBatchLogComesBackWithItsIds() throws Exception {
        api.awaitComplete(api.submit(sample("before-deletion", 1, 2)));

        topics.delete(Topic.BATCHES);

        assertThat(post(sample("before-deletion", 2, 2))).isEqualTo(409);
        assertThat(post(sample("after-deletion", 1, 2))).isEqualTo(202);
        api.awaitComplete("after-deletion");
        // The periodic check and the log's own reader race to notice it.
        assertThat(observer.log("ingest"))
                .containsPattern("anonvote.batches (was deleted and created again|no longer holds offset)");
    }

    @Test
    void aLogThatNoServiceRemembersIsRestoredFromTheDatabase() throws Exception {
        api.awaitComplete(api.submit(sample("archived", 1, 2)));
        Stream.of("ingest", "aggregator").map(stack::child).forEach(Child::killAndHold);
        topics.dropAll(Topic.BATCHES);

        stack.child("ingest").start();
        observer.awaitCause("ingest", "anonvote.batches has lost its beginning");
        stack.child("aggregator").start();

        assertThat(post(sample("archived", 2, 2))).isEqualTo(409);
        assertThat(post(sample("archived", 1, 2))).isEqualTo(202);
    }

    @Test
    void nothingIsAcknowledgedOntoATopicThatWouldLoseIt() {
        topics.set(Topic.SMALL_JOBS, "cleanup.policy", "compact");
        observer.awaitCause("ingest", "anonvote.jobs.small has cleanup.policy=compact");

        assertThat(api.request()
                        .body(sample("compacted", 1, 2))
                        .post("/api/v1/submissions")
                        .asString())
                .contains("503", "cleanup.policy=compact");

        topics.set(Topic.SMALL_JOBS, "cleanup.policy", "delete");
        assertThat(post(sample("compacted", 1, 2))).isEqualTo(202);
        api.awaitComplete("compacted");
    }

    /** Two billion transactions would take too long, so a trigger raises the server's error. */
    @Test
    void resultsWaitWhilePostgresqlIsStoppedBeforeWraparound() throws Exception {
        sql(stack, """
                CREATE FUNCTION stop() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
                    RAISE 'database is not accepting commands, to avoid wraparound' USING ERRCODE = '54000';
                END $$;
                CREATE TRIGGER stop BEFORE INSERT ON result EXECUTE FUNCTION stop()""");
        try (Topics.Tail letters = topics.tail(Topic.DEAD_LETTERS)) {
            assertThat(post(sample("wraparound", 1, 20))).isEqualTo(202);
            observer.awaitCause("aggregator", "to avoid wraparound");
            assertThat(observer.metric("aggregator", "anonvote_database_up")).isZero();

            sql(stack, "DROP FUNCTION stop CASCADE");

            assertThat(api.awaitComplete("wraparound").required("failed").asInt())
                    .isZero();
            assertThat(letters.written("wraparound")).isEmpty();
        }
    }

    @Test
    @Order(Order.DEFAULT + 1)
    void anUnfitDatabaseIsNamedCauseByCause() throws Exception {
        sql(stack, "CREATE DATABASE latin ENCODING 'LATIN1' TEMPLATE template0");
        String url = stack.jdbcUrl().replaceFirst("/postgres$", "/latin");
        try (Connection latin = DriverManager.getConnection(url, stack.jdbcUser(), stack.jdbcPassword())) {
            sql(latin, "CREATE TABLE foreign_table ()");
            Child aggregator = stack.child("aggregator");
            aggregator.variables().put("ANONVOTE_JDBC_URL", url);
            aggregator.kill();
            observer.awaitCause("aggregator", "non-empty schema");

            sql(latin, "DROP TABLE foreign_table");

            observer.awaitCause("aggregator", "encoding LATIN1");
            Waiting.untilAsserted(
                    () -> assertThat(observer.log("aggregator")).contains("non-empty schema", "encoding LATIN1"));
        }
    }
}
