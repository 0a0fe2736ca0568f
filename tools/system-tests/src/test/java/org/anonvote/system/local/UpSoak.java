package org.anonvote.system.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.anonvote.stack.host.Ports;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Command;
import org.anonvote.system.harness.Processes;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UpSoak {
    private static final int SIZE = 5000;
    private static final String SAMPLE = """
            {"sample": {"seed": 5, "size": %d, "agents": 3, "values": 4, "types": 3}}""".formatted(SIZE);

    @TempDir
    Path data;

    private final int port = Ports.anyFree();
    private final Api api = new Api(URI.create("http://127.0.0.1:" + port));

    @Test
    void aBatchOutlivesAKillOfTheWholeStackAndSigtermThenStopsInOrder() throws IOException {
        Api undisturbed = new Api(SharedStack.get().url());
        String twin = undisturbed.submit(SAMPLE);
        undisturbed.awaitComplete(twin);

        String id;
        String addresses;
        try (Command.Running up = up()) {
            addresses = up.out();
            assertThat(addresses)
                    .contains(
                            api.url().toString(),
                            data.toRealPath().resolve("prometheus.yml").toString());
            id = api.submit(SAMPLE);
            await().atMost(Api.PATIENCE)
                    .pollInterval(Duration.ofMillis(10))
                    .until(() -> api.batch(id).get("finished").asInt() > 0);
            assertThat(Processes.of(data)).hasSizeGreaterThanOrEqualTo(5);

            up.process().destroyForcibly();

            await().atMost(Api.PATIENCE).until(() -> Processes.of(data).isEmpty());
        }
        try (Command.Running up = up()) {
            assertThat(up.out()).isEqualTo(addresses);
            api.awaitComplete(id);
            assertThat(withoutTimings(api.results(id)))
                    .hasSize(SIZE)
                    .isEqualTo(withoutTimings(undisturbed.results(twin)));

            List<String> order = new CopyOnWriteArrayList<>();
            Map<String, ProcessHandle> children = new LinkedHashMap<>();
            for (String part : List.of("services/ingest", "services/worker", "services/aggregator", "BrokerMain")) {
                children.put(part, Processes.child(up.process(), part));
            }
            up.process().destroy();
            await().atMost(Api.PATIENCE).pollInterval(Duration.ofMillis(2)).until(() -> {
                children.forEach((part, child) -> {
                    if (!child.isAlive() && !order.contains(part)) {
                        order.add(part);
                    }
                });
                return order.size() == children.size();
            });

            assertThat(order)
                    .containsExactly("services/ingest", "services/worker", "services/aggregator", "BrokerMain");
            assertThat(up.awaitExit().status()).isZero();
            assertThat(Processes.of(data)).isEmpty();
        }
    }

    private Command.Running up() {
        Command.Running up =
                Command.anonvote("up", "--data-dir", data, "--port", port).start();
        try {
            up.awaitOutput("Logs");
            return up;
        } catch (RuntimeException | AssertionError e) {
            up.close();
            throw e;
        }
    }

    private static List<JsonNode> withoutTimings(List<JsonNode> results) {
        results.forEach(result -> ((ObjectNode) result).remove(List.of("timings", "batch", "claim")));
        return results;
    }
}
