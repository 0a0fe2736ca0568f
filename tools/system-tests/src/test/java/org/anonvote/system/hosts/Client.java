package org.anonvote.system.hosts;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.anonvote.system.harness.Api;
import org.anonvote.system.hosts.Host.Role;

/** A user of the API who asks the aggregators in turn, as through a load balancer, and gives up on a silent one. */
final class Client {
    private static final Duration TIMEOUT = Duration.ofSeconds(60);

    private final HttpClient http =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private final AtomicInteger requests = new AtomicInteger();

    /** Sends the same document until it is acknowledged, and never again: from then on it is the pipeline's duty. */
    CompletableFuture<Void> submit(String document) {
        Runnable sending = () -> Patience.untilAsserted(
                "a submission is acknowledged",
                () -> send(request("/api/v1/submissions").POST(BodyPublishers.ofString(document)), 202));
        return CompletableFuture.runAsync(sending, task -> new Thread(task).start());
    }

    void awaitComplete(String id) {
        Patience.untilAsserted(id + " is complete", () -> {
            JsonNode batch = Api.json(get(id));
            assertThat(batch.required("state").asText())
                    .as("the state of %s", batch)
                    .isEqualTo("complete");
        });
    }

    /** The batch's results, without what may differ between runs. */
    List<JsonNode> results(String id) throws IOException, InterruptedException {
        List<JsonNode> results = Api.jsonLines(get(id + "/results?format=jsonl"));
        results.forEach(result -> ((ObjectNode) result).remove(List.of("timings", "batch")));
        return results;
    }

    /** The batch's summary, without its id. */
    String summary(String id) throws IOException, InterruptedException {
        return get(id + "/summary").replace(id, "");
    }

    private String get(String batchPath) throws IOException, InterruptedException {
        return send(request("/api/v1/batches/" + batchPath), 200);
    }

    private HttpRequest.Builder request(String path) {
        List<Host> aggregators = Role.AGGREGATOR.hosts();
        Host host = aggregators.get(requests.getAndIncrement() % aggregators.size());
        return HttpRequest.newBuilder(Deployment.url(host).resolve(path)).timeout(TIMEOUT);
    }

    private String send(HttpRequest.Builder request, int status) throws IOException, InterruptedException {
        HttpResponse<String> response = http.send(request.build(), BodyHandlers.ofString());
        assertThat(response.statusCode())
                .withFailMessage(() -> response + ": " + response.body())
                .isEqualTo(status);
        return response.body();
    }
}
