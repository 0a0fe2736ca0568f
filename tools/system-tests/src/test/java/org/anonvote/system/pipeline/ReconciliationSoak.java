package org.anonvote.system.pipeline;

import static org.anonvote.system.pipeline.Documents.endless;
import static org.anonvote.system.pipeline.Documents.sample;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.stack.Part;
import org.anonvote.stack.Stack;
import org.anonvote.stack.process.Child;
import org.anonvote.streaming.Topic;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Outsider;
import org.anonvote.system.harness.Product;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real causes of lost results, under two aggregators. */
class ReconciliationSoak {
    private static final String FIRST_RELEASE = "1b4c325";
    private static final int JOBS = 2_000;

    @TempDir
    static Path folder;

    private static Stack stack;
    private static Stack replica;
    private static Observer observer;
    private static Api api;
    private static Topics topics;

    @BeforeAll
    static void start() throws InterruptedException {
        stack = Stack.in(folder.resolve("stack")).home(Product.HOME).start();
        replica = Stack.in(folder.resolve("replica"))
                .home(Product.HOME)
                .only(Part.AGGREGATOR)
                .variable("ANONVOTE_KAFKA_BOOTSTRAP_SERVERS", stack.kafka())
                .variable("ANONVOTE_JDBC_URL", stack.jdbcUrl())
                .variable("ANONVOTE_JDBC_USER", stack.jdbcUser())
                .variable("ANONVOTE_JDBC_PASSWORD", stack.jdbcPassword())
                .variable("ANONVOTE_INGEST_URL", stack.url("ingest").toString())
                .start();
        observer = new Observer(stack);
        api = observer.api();
        topics = new Topics(stack.kafka());
    }

    @AfterAll
    static void stop() {
        topics.close();
        replica.kill();
        stack.kill();
    }

    private static void shell(Path directory, String script) throws IOException, InterruptedException {
        Process shell = new ProcessBuilder("bash", "-o", "pipefail", "-ec", script)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(shell.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(shell.waitFor()).as(output).isZero();
    }

    private static int status(String id) {
        return api.request().get("/api/v1/batches/" + id).statusCode();
    }

    @Test
    void aDatabaseThatIsSetBackToABackupCatchesUpAndRevivesNothing() throws Exception {
        api.awaitComplete(api.submit(sample("deleted-later", 1, 5)));
        // The backup is from before the upgrade, so it also lacks a migration.
        stack.child("aggregator").stop();
        replica.child("aggregator").stop();
        Outsider.sql(stack, """
                DELETE FROM flyway_schema_history WHERE version = '4';
                ALTER TABLE batch DROP tries, DROP fruitless_tries, DROP finished_at_try, DROP tried_at,
                    DROP next_try_at, DROP read_again, DROP run_again, DROP given_up""");
        stack.child("database").stop();
        shell(stack.dataFolder(), "cp -a postgresql ../backup");
        Stream.of(stack.child("database"), stack.child("aggregator"), replica.child("aggregator"))
                .forEach(Child::start);
        stack.awaitReady();
        replica.awaitReady();
        api.request().delete("/api/v1/batches/deleted-later").then().statusCode(204);
        List<String> later = IntStream.range(0, 5)
                .mapToObj(seed -> api.submit(sample("later-" + seed, seed, JOBS)))
                .toList();
        later.forEach(api::awaitComplete);
        List<List<JsonNode>> results = later.stream().map(observer::export).toList();
        String summary = api.text("/api/v1/summary");
        topics.awaitDrained();

        stack.child("database").stop();
        shell(stack.dataFolder(), "rm -r postgresql && mv ../backup postgresql");
        stack.child("database").start();

        later.forEach(api::awaitComplete);
        assertThat(later.stream().map(observer::export).toList()).isEqualTo(results);
        assertThat(status("deleted-later")).isEqualTo(404);
        assertThat(api.text("/api/v1/summary")).isEqualTo(summary);
        Waiting.untilAsserted(() -> assertThat(later)
                .allSatisfy(id -> assertThat(
                                api.batch(id).at("/reconciliation/readAgain").asInt())
                        .isEqualTo(JOBS)));
    }

    @Test
    void aLongSolveIsNotRunTwice() {
        try (Topics.Tail jobs = topics.tail(Topic.LARGE_JOBS, Topic.LARGE_EXPRESS)) {
            JsonNode batch = api.awaitComplete(api.submit(endless("long", 1, 40)));

            assertThat(batch.required("reconciliation").isNull()).isTrue();
            assertThat(jobs.written("long")).hasSize(1);
        }
    }

    /** The worker is built from this repository's history. It cannot read a job with a neutral value. */
    @Test
    void jobsThatAnOlderWorkerTurnsAwayEndOnceItIsGone() throws Exception {
        Path release = Files.createDirectories(folder.resolve("release"));
        shell(Product.CHECKOUT, "git archive " + FIRST_RELEASE + " | tar x -C '" + release + "'");
        shell(release, "./anonvote --version");
        String neutral = """
                {"id": "%s", "sweep": {"parameters": {"w": {"from": 1, "to": 200, "steps": 200}},
                  "environment": {"values": [-1, 0, 2], "types": [{"count": 3, "weights": ["w", 5, 50]}]}}}""";
        api.awaitComplete(api.submit(neutral.formatted("undisturbed")));
        stack.child("worker-1").stop();
        try (Stack older = Stack.in(folder.resolve("older"))
                        .home(release.resolve("tools/dist/target/anonvote"))
                        .only(Part.WORKER)
                        .variable("ANONVOTE_KAFKA_BOOTSTRAP_SERVERS", stack.kafka())
                        .start();
                Topics.Tail letters = topics.tail(Topic.DEAD_LETTERS)) {
            api.submit(neutral.formatted("mixed"));
            assertThat(Topics.header(letters.await("mixed"), "reason")).contains("format version 2");
            Waiting.until(() -> api.batch("mixed").at("/reconciliation/tries").asInt() >= 2);
            assertThat(older.child("worker-1").process()).isPresent();
            assertThat(observer.finished("mixed")).isZero();
        } finally {
            stack.child("worker-1").start();
        }

        api.awaitComplete("mixed");
        assertThat(observer.export("mixed")).isEqualTo(observer.export("undisturbed"));
    }
}
