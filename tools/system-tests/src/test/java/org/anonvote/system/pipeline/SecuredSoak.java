package org.anonvote.system.pipeline;

import static org.anonvote.system.pipeline.Documents.sample;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.anonvote.experiments.Manifest;
import org.anonvote.stack.Part;
import org.anonvote.stack.host.Folders;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.batches.BatchLog;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Product;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.acl.AclBinding;
import org.apache.kafka.common.acl.AclOperation;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** The pipeline on servers that allow it no more than the operations page lists, and then less. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class SecuredSoak {
    private static final List<String> CONSOLE = new CopyOnWriteArrayList<>();

    private static SecuredServers servers;
    private static Admin admin;
    private static Observer ingest;
    private static Observer worker;
    private static Observer aggregator;
    private static Api api;
    private static Topics topics;

    @BeforeAll
    static void startWithoutAnyRight() throws Exception {
        Path folder = Product.CHECKOUT.resolve("tools/system-tests/target/secured");
        Folders.delete(folder);
        servers = new SecuredServers(Files.createDirectories(folder));
        admin = servers.cluster.admin();
        ingest = new Observer(servers.service(Part.INGEST)
                .variable("ANONVOTE_RETENTION", "1s")
                .notices(CONSOLE::add)
                .launch());
        worker = new Observer(servers.service(Part.WORKER).notices(CONSOLE::add).launch());
        aggregator = new Observer(servers.service(Part.AGGREGATOR)
                .variable("ANONVOTE_INGEST_URL", ingest.stack().url("ingest").toString())
                .notices(CONSOLE::add)
                .launch());
        api = aggregator.api();

        ingest.awaitCause(
                "ingest", "is missing or hidden from this service, and Kafka did not create it: Authorization failed");
        grantAll();
        topics = new Topics(servers.cluster.servers());
    }

    @AfterEach
    void grantAllAgain() throws Exception {
        grantAll();
    }

    private static void grantAll() throws Exception {
        admin.createAcls(SecuredServers.documentedAcls()).all().get();
        for (Observer service : List.of(ingest, worker, aggregator)) {
            service.stack().awaitReady();
        }
    }

    private static void revoke(String user, AclOperation right, String resource) throws Exception {
        List<AclBinding> acls = SecuredServers.documentedAcls().stream()
                .filter(acl -> acl.entry().principal().endsWith(user)
                        && acl.entry().operation() == right
                        && acl.pattern().name().startsWith(resource))
                .toList();
        assertThat(admin.deleteAcls(acls.stream().map(AclBinding::toFilter).toList())
                        .all()
                        .get())
                .isNotEmpty();
    }

    @AfterAll
    static void stop() {
        topics.close();
        admin.close();
        Stream.of(ingest, worker, aggregator).forEach(service -> service.stack().kill());
        servers.close();
    }

    @Test
    @Order(1)
    void theListedRightsAreEnoughForEverything() throws Exception {
        try (Topics.Tail letters = topics.tail(Topic.DEAD_LETTERS)) {
            List<Topic> queues = List.of(Topic.SUBMISSIONS, Topic.SMALL_JOBS, Topic.RESULTS);
            queues.forEach(topic -> topics.send(topic, "garbage-" + topic, "garbage"));
            queues.forEach(topic -> letters.await("garbage-" + topic));
        }
        topics.send(Topic.SUBMISSIONS, null, Documents.committees("over-kafka", 3, 60));
        api.awaitComplete("over-kafka");

        Waiting.until(() -> ingest.metric("ingest", "anonvote_express_available") == 1);
        try (Topics.Tail express = topics.tail(Topic.EXPRESS_RESULTS)) {
            api.submit(sample("long", 1, 5_000, 20));
            api.awaitComplete(api.submit(sample("few", 1, 3)));
            express.await("few");
        }
        api.request().delete("/api/v1/batches/long").then().statusCode(204);
        assertThat(api.text("/api/v1/batches/few/summary")).contains("\"finished\":3");

        Waiting.until(() -> Stream.of(
                        Topic.SUBMISSIONS, Topic.SMALL_JOBS, Topic.SMALL_EXPRESS, Topic.RESULTS, Topic.EXPRESS_RESULTS)
                .allMatch(topic -> topics.size(topic) == 0));
        Waiting.untilAsserted(() -> assertThat(
                        ingest.readiness("ingest") + worker.readiness("worker-1") + aggregator.readiness("aggregator"))
                .doesNotContain("DOWN", "warnings"));
    }

    @Test
    void topicsAreMadeWithoutTheForbiddenSettingsAndTheRecordCapIsKept() throws Exception {
        assertThat(ingest.log("ingest") + worker.log("worker-1") + aggregator.log("aggregator"))
                .contains("anonvote.batches has its defaults for [segment.bytes, min.insync.replicas]");

        try (Topics.Tail letters = topics.tail(Topic.DEAD_LETTERS)) {
            topics.sendPadded(Topic.SUBMISSIONS, "over-the-cap", 3, List.of("garbage"));

            assertThat(Topics.header(letters.await("over-the-cap"), "truncated"))
                    .isEqualTo("true");
        }
    }

    @Test
    void aMissingWritePermissionIsNamedInTheAnswerInReadinessAndOnTheConsole() throws Exception {
        revoke("ingest", AclOperation.WRITE, "anonvote.jobs.");
        String cause = "not authorized to write to anonvote.jobs.small";

        ingest.awaitCause("ingest", cause);

        assertThat(api.request()
                        .body(sample("forbidden", 1, 1))
                        .post("/api/v1/submissions")
                        .asString())
                .contains("503", cause);
        assertThat(ingest.log("ingest")).contains(cause);
        Waiting.untilAsserted(
                () -> assertThat(CONSOLE).anySatisfy(line -> assertThat(line).contains("ingest is not ready", cause)));
    }

    @Test
    void aMissingReadPermissionIsNamedAndNothingIsLost() throws Exception {
        revoke("worker", AclOperation.READ, "anonvote.jobs.");
        worker.awaitCause("worker-1", "Not authorized to access topics");
        api.submit(sample("unread", 1, 5));

        grantAll();

        assertThat(api.awaitComplete("unread").required("failed").asInt()).isZero();
    }

    @Test
    void aMissingDatabaseRightIsNamedAndNothingIsLost() throws Exception {
        servers.asOwner("REVOKE INSERT ON document FROM aggregator");
        api.submit(sample("unstored", 1, 5));
        aggregator.awaitCause("aggregator", "permission denied for table document");

        servers.asOwner("GRANT INSERT ON document TO aggregator");

        assertThat(api.awaitComplete("unstored").required("failed").asInt()).isZero();
    }

    @Test
    void withoutItsRightsOnTheJobsOnlyTheReconciliationStops() throws Exception {
        Waiting.until(() -> aggregator.metric("aggregator", "anonvote_reconciliation_up") == 1);
        revoke("aggregator", AclOperation.WRITE, "anonvote.jobs.");

        Waiting.untilAsserted(() -> assertThat(aggregator.readiness("aggregator"))
                .contains("Looking for missing results", "Read and Write on the topics anonvote.jobs.*")
                .doesNotContain("DOWN"));
        assertThat(aggregator.metric("aggregator", "anonvote_reconciliation_up"))
                .isZero();
        api.awaitComplete(api.submit(sample("unreconciled", 1, 5)));
    }

    @Test
    void withoutDeleteOnlyTheTrimmingStops() throws Exception {
        revoke("ingest", AclOperation.DELETE, "anonvote.");
        api.awaitComplete(api.submit(sample("untrimmed", 1, 5)));
        Waiting.untilAsserted(() -> assertThat(ingest.readiness("ingest"))
                .contains("granted Delete")
                .doesNotContain("DOWN"));

        try (BatchLog log = BatchLog.follow(topics.kafka())) {
            Waiting.until(log::isReady);
            log.claim("broke-off", new Manifest(null, 1, "f", "sample", List.of(), null));
        }

        aggregator.awaitState("broke-off", "cancelled");
    }
}
