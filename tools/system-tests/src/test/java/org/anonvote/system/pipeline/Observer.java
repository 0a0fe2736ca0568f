package org.anonvote.system.pipeline;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.List;
import org.anonvote.stack.Stack;
import org.anonvote.stack.process.Child;
import org.anonvote.system.harness.Api;

/** Watches a stack through its API and its metrics. */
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
        return api().batch(id).path("state").asText();
    }

    void awaitState(String id, String state) {
        Waiting.until(() -> state(id).equals(state));
    }

    int finished(String id) {
        return api().batch(id).path("finished").asInt();
    }

    /** The sum of the child's series that begin like this. */
    double metric(String child, String series) {
        return new Api(stack.url(child))
                .text("/q/metrics")
                .lines()
                .filter(line -> line.startsWith(series))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                .sum();
    }

    int health(String child, String kind) {
        return new Api(stack.url(child)).request().get("/q/health/" + kind).statusCode();
    }

    /** Waits for a worker to be solving a large job. */
    Child awaitBusyWorker() {
        List<Child> found = new ArrayList<>();
        Waiting.until(() -> found.addAll(busyWorkers()));
        return found.get(0);
    }

    List<Child> busyWorkers() {
        return stack.children().stream()
                .filter(child -> child.name().startsWith("worker") && isBusy(child))
                .toList();
    }

    private boolean isBusy(Child worker) {
        try {
            return metric(worker.name(), RUNNING_LARGE) > 0;
        } catch (Exception notListening) {
            return false;
        }
    }
}
