package org.anonvote.system.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.anonvote.stack.Stack;
import org.anonvote.stack.process.Child;
import org.anonvote.system.harness.Api;

/** Watches a stack through its API and its metrics. What it cannot see is an error, and never a zero. */
record Observer(Stack stack) {
    static final String RUNNING_LARGE = "anonvote_jobs_running{size=\"large\"";

    Api api() {
        return new Api(stack.url());
    }

    /** The batch's results, without what may differ between runs. */
    List<JsonNode> export(String id) {
        List<JsonNode> results = api().results(id);
        results.forEach(result -> ((ObjectNode) result).remove(List.of("timings", "batch")));
        return results;
    }

    String state(String id) {
        return api().batch(id).required("state").asText();
    }

    void awaitState(String id, String state) {
        Waiting.until(() -> state(id).equals(state));
    }

    int finished(String id) {
        return api().batch(id).required("finished").asInt();
    }

    /** The sum of the child's series that begin like this. */
    double metric(String child, String series) {
        double[] values = new Api(stack.url(child))
                .text("/q/metrics")
                .lines()
                .filter(line -> line.startsWith(series))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .toArray();
        assertThat(values).as("the series %s of %s", series, child).isNotEmpty();
        return Arrays.stream(values).sum();
    }

    /** The readiness document. */
    String readiness(String child) {
        return new Api(stack.url(child)).text("/q/health/ready");
    }

    /** Waits until the child is not ready, and says so in these words. */
    void awaitCause(String child, String words) {
        Waiting.untilAsserted(() -> assertThat(Api.json(readiness(child)).findValuesAsText("cause"))
                .anySatisfy(cause -> assertThat(cause).contains(words)));
    }

    String log(String child) throws IOException {
        return Files.readString(stack.child(child).log());
    }

    int health(String child, String kind) {
        return new Api(stack.url(child)).request().get("/q/health/" + kind).statusCode();
    }

    /** Waits for a worker to be solving a large job, while others may be down. */
    Child awaitBusyWorker() {
        List<Child> workers = workers();
        AtomicInteger asked = new AtomicInteger();
        Waiting.until(() -> isBusy(workers.get(asked.incrementAndGet() % workers.size())));
        return workers.get(asked.get() % workers.size());
    }

    /** Every worker must answer. */
    List<Child> busyWorkers() {
        return workers().stream().filter(this::isBusy).toList();
    }

    private List<Child> workers() {
        return stack.children().stream()
                .filter(child -> child.name().startsWith("worker"))
                .toList();
    }

    private boolean isBusy(Child worker) {
        return metric(worker.name(), RUNNING_LARGE) > 0;
    }
}
