package org.anonvote.system.pipeline;

import static org.anonvote.system.pipeline.Documents.sample;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.anonvote.stack.Stack;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;

/** What the tests of crashes share: a batch to interrupt, and the results that it has when nothing disturbs it. */
abstract class CrashFixture {
    static final int SIZE = 1_200;

    private static List<JsonNode> undisturbed;

    Stack stack;
    Observer observer;
    Api api;
    Topics topics;

    /** Jobs of a few milliseconds, so that a fault can be aimed at the middle of the batch. */
    static String batch(String id) {
        return sample(id, 5, SIZE, 14);
    }

    @BeforeAll
    static void runUndisturbed() {
        Observer observer = new Observer(SharedStack.get());
        observer.api().awaitComplete(observer.api().submit(batch("undisturbed")));
        undisturbed = observer.export("undisturbed");
        assertThat(undisturbed)
                .hasSize(SIZE)
                .allMatch(result -> result.path("status").asText().equals("optimal"));
    }

    @BeforeEach
    void connect() throws InterruptedException {
        stack = SharedStack.get();
        observer = new Observer(stack);
        api = observer.api();
        topics = new Topics(stack.kafka());
    }

    @AfterEach
    void disconnect() {
        topics.close();
    }

    void startAndReachTheMiddle(String id) {
        api.submit(batch(id));
        Waiting.until(() -> observer.finished(id) > 0);
        assertThat(observer.state(id)).isEqualTo("running");
    }

    void assertEndsUndisturbed(String id) {
        assertThat(api.awaitComplete(id).path("finished").asInt()).isEqualTo(SIZE);
        assertThat(observer.export(id)).isEqualTo(undisturbed);
    }
}
