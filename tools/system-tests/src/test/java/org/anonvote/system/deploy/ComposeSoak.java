package org.anonvote.system.deploy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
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

/** The services, each started as docker-compose.yml would start its container. */
class ComposeSoak {
    private final List<Command.Running> containers = new ArrayList<>();

    @AfterEach
    void stopContainers() {
        containers.forEach(Command.Running::close);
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
                return workers.stream().allMatch(ComposeSoak::hasSolved);
            });
            stopContainers();
        }
    }

    /** Runs a service as its container would, with only the addresses changed. */
    private void start(String name, int port, Map<String, String> addresses) throws IOException {
        JsonNode service = ComposeIT.services().get(name);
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
