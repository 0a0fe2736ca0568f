package org.anonvote.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.anonvote.stack.Part;
import org.anonvote.stack.Stack;
import org.anonvote.stack.host.Ports;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Command;
import org.anonvote.system.harness.Product;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

/** All of docker-compose.yml that can be checked without a container engine. */
class ComposeIT {
    private final List<Command.Running> containers = new ArrayList<>();

    @AfterEach
    void stopContainers() {
        containers.forEach(Command.Running::close);
    }

    @Test
    void composeAcceptsTheFile() {
        assertThat(Command.of(Product.programOrSkip("docker-compose"), "config", "--services")
                        .run()
                        .output()
                        .lines())
                .containsExactlyInAnyOrder(
                        "kafka", "postgres", "ingest", "worker", "aggregator", "prometheus", "grafana");
    }

    @Test
    void everyContainerIsPinnedCheckedUnprivilegedAndOnLoopback() throws IOException {
        assertThat(services()).isNotEmpty().allSatisfy(service -> {
            if (service.has("image")) {
                assertThat(service.get("image").asText()).matches(".+:v?\\d+(\\.\\d+)+");
            } else {
                assertThat(Product.CHECKOUT.resolve(
                                service.at("/build/dockerfile").asText()))
                        .exists();
            }
            assertThat(service.at("/healthcheck/test")).isNotEmpty();
            assertThat(service.path("user").asText()).isNotIn("", "0", "root");
            assertThat(service.path("ports")).allMatch(port -> port.asText().startsWith("127.0.0.1:"));
            assertThat(service.path("volumes"))
                    .filteredOn(volume -> volume.asText().startsWith("./"))
                    .allMatch(volume -> Files.exists(
                            Product.CHECKOUT.resolve(volume.asText().split(":")[0])));
        });
    }

    @Test
    void theJarsRunWithTheFilesOwnVariablesAndBothWorkersGetWork(@TempDir Path data) throws Exception {
        try (Stack servers = Stack.in(data).only(Part.BROKER, Part.DATABASE).start()) {
            int ingest = Ports.anyFree();
            int aggregator = Ports.anyFree();
            List<Integer> workers = List.of(Ports.anyFree(), Ports.anyFree());
            Map<String, String> addresses = Map.of(
                    "ANONVOTE_HOST", Ports.LOOPBACK,
                    "ANONVOTE_KAFKA_BOOTSTRAP_SERVERS", servers.kafka(),
                    "ANONVOTE_INGEST_URL", api(ingest).url().toString(),
                    "ANONVOTE_JDBC_URL", servers.jdbcUrl(),
                    "ANONVOTE_JDBC_PASSWORD", servers.jdbcPassword());
            start("ingest", ingest, addresses);
            start("aggregator", aggregator, addresses);
            for (int worker : workers) {
                start("worker", worker, addresses);
            }
            for (int port : List.of(ingest, aggregator, workers.get(0), workers.get(1))) {
                await().atMost(Api.PATIENCE)
                        .pollInterval(Duration.ofMillis(500))
                        .until(() -> isHealthy(port));
            }
            assertThat(isHealthy(Ports.anyFree())).isFalse();

            // The worker that joined last gets its partitions a moment after it is ready.
            Api api = api(aggregator);
            await().atMost(Api.PATIENCE).until(() -> {
                String id = api.submit(
                        "{\"sample\": {\"seed\": 1, \"size\": 1000, \"agents\": 3, \"values\": 4, \"types\": 2}}");
                assertThat(api.awaitComplete(id).get("failed").asInt()).isZero();
                return workers.stream().allMatch(ComposeIT::hasSolved);
            });
            stopContainers();
        }
    }

    @Test
    void kustomizeGivesEveryDeploymentProbesLimitsAndItsSettings() throws IOException {
        Path kubectl = Product.programOrSkip("kubectl");
        assumeTrue(
                Command.of(kubectl, "version", "--client").run().out().contains("Kustomize Version"),
                "kubectl is too old");

        String manifests =
                Command.of(kubectl, "kustomize", "deploy/kubernetes").run().output();

        List<JsonNode> documents = new YAMLMapper()
                .readerFor(JsonNode.class)
                .<JsonNode>readValues(manifests)
                .readAll();
        assertThat(documents)
                .filteredOn(document -> document.get("kind").asText().equals("Deployment"))
                .hasSize(3)
                .allSatisfy(deployment -> {
                    JsonNode container = deployment.at("/spec/template/spec/containers/0");
                    assertThat(container.fieldNames())
                            .toIterable()
                            .contains("image", "readinessProbe", "livenessProbe", "envFrom");
                    assertThat(container.at("/resources/limits")).hasSize(2);
                    assertThat(Product.HOME.resolve(container
                                    .get("args")
                                    .get(container.get("args").size() - 1)
                                    .asText()))
                            .exists();
                });
    }

    /** Runs a service as its container would, with only the addresses changed. */
    private void start(String name, int port, Map<String, String> addresses) throws IOException {
        JsonNode service = services().get(name);
        List<Object> words = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin/java"), "-XX:TieredStopAtLevel=1"));
        service.get("command").forEach(word -> words.add(word.asText()));
        Command command = Command.of(words.toArray()).in(Product.HOME);
        service.get("environment")
                .properties()
                .forEach(variable -> command.variable(
                        variable.getKey(),
                        addresses.getOrDefault(
                                variable.getKey(), variable.getValue().asText())));
        containers.add(command.variable("ANONVOTE_PORT", port).start());
    }

    /** With each variable at its default, and anchors merged, which Jackson does not do. */
    private static JsonNode services() throws IOException {
        String text = Files.readString(Product.CHECKOUT.resolve("docker-compose.yml"))
                .replaceAll("\\$\\{\\w+:-}", "''")
                .replaceAll("\\$\\{\\w+:-([^}]*)}", "$1");
        return new YAMLMapper().valueToTree(new Yaml().load(text)).get("services");
    }

    private static boolean isHealthy(int port) {
        return Command.of(Product.HOME.resolve("deploy/docker/is-ready"))
                        .variable("ANONVOTE_PORT", port)
                        .run()
                        .status()
                == 0;
    }

    private static boolean hasSolved(int port) {
        return api(port)
                .text("/q/metrics")
                .lines()
                .anyMatch(line -> line.matches("anonvote_jobs_finished_total\\{.*} [1-9].*"));
    }

    private static Api api(int port) {
        return new Api(URI.create("http://127.0.0.1:" + port));
    }
}
