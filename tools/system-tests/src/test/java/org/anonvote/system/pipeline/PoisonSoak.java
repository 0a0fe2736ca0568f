package org.anonvote.system.pipeline;

import static org.anonvote.system.pipeline.Documents.sample;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.stack.Stack;
import org.anonvote.stack.process.Child;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.Test;

class PoisonSoak {
    /** SIGSEGV from outside takes the JVM down the same path as a fault in native code. */
    private static void segfault(Child worker) throws Exception {
        ProcessHandle process = worker.process().orElseThrow();
        new ProcessBuilder("sh", "-c", "kill -SEGV " + process.pid()).start().waitFor();
        process.onExit().join();
    }

    @Test
    void aJobThatCrashesEveryWorkerIsGivenUpAndItsNeighboursFinish() throws Exception {
        Stack stack = SharedStack.get();
        Observer observer = new Observer(stack);
        Api api = observer.api();
        api.submit(Documents.endless("poison", 1, 600));

        for (int death = 0; death < 5; death++) {
            Child victim = observer.awaitBusyWorker();
            api.submit(sample("neighbour-" + death, death, 100));
            segfault(victim);
        }

        JsonNode batch = api.awaitComplete("poison");
        assertThat(batch.path("failed").asInt()).isOne();
        assertThat(api.results("poison").get(0).path("reason").asText()).contains("died each of the 5 times");
        api.submit(Documents.committees("behind-poison", 60, 61, 62, 63));
        Stream.concat(IntStream.range(0, 5).mapToObj(death -> "neighbour-" + death), Stream.of("behind-poison"))
                .forEach(id -> assertThat(api.awaitComplete(id).path("failed").asInt())
                        .as(id)
                        .isZero());
    }
}
