package org.anonvote.system.deploy;

import static org.anonvote.system.deploy.MonitoringIT.SERVICES;
import static org.anonvote.system.deploy.MonitoringIT.metrics;
import static org.anonvote.system.deploy.MonitoringIT.workingStack;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.anonvote.stack.Stack;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.Product;
import org.junit.jupiter.api.Test;

/** The number of series that Prometheus must keep does not grow with the use of the pipeline. */
class MonitoringSoak {
    @Test
    void fiveHundredMoreBatchesAddNoSeries() throws IOException {
        Stack stack = workingStack();
        submitBatches(stack, "before", 20);
        Set<String> before = series(stack);

        submitBatches(stack, "more", 500);

        assertThat(before).anyMatch(series -> series.contains("anonvote_jobs_finished_total"));
        assertThat(series(stack)).isSubsetOf(before);
    }

    private static void submitBatches(Stack stack, String prefix, int count) throws IOException {
        String paper = Files.readString(Product.example("paper.json"));
        HttpClient http =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        Api api = new Api(stack.url());
        List<String> ids =
                IntStream.range(0, count).mapToObj(i -> prefix + "-" + i).toList();
        ids.parallelStream().forEach(id -> {
            URI url = stack.url().resolve("/api/v1/submissions?id=" + id + "&name=" + id);
            HttpRequest request = HttpRequest.newBuilder(url)
                    .POST(HttpRequest.BodyPublishers.ofString(paper))
                    .build();
            assertThat(http.sendAsync(request, HttpResponse.BodyHandlers.discarding())
                            .join()
                            .statusCode())
                    .isEqualTo(202);
        });
        await().atMost(Api.PATIENCE).untilAsserted(() -> {
            JsonNode batches = Api.json(api.text("/api/v1/batches?limit=1000")).get("batches");
            assertThat(batches)
                    .filteredOn(batch -> ids.contains(batch.get("id").asText()))
                    .hasSize(count)
                    .allMatch(batch -> batch.get("state").asText().equals("complete"));
        });
    }

    /** The series of every service, but for the JVM's, which gain one at its first collection of each kind. */
    private static Set<String> series(Stack stack) {
        return SERVICES.stream()
                .flatMap(service -> metrics(stack, service)
                        .lines()
                        .filter(line -> !line.startsWith("#") && !line.startsWith("jvm_gc_"))
                        .map(line -> service + " " + line.substring(0, line.lastIndexOf(' '))))
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
