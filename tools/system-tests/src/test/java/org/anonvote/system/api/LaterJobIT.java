package org.anonvote.system.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import org.anonvote.streaming.Envelope;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.Test;

class LaterJobIT {
    @Test
    void aJobWithAFieldOfALaterReleaseFailsAndItsBatchEnds() {
        Api api = new Api(SharedStack.get().url());
        String job = """
                {"index": 0, "environment": {"values": ["-1", "1"], "fairToAll": true,
                 "types": [{"count": 3, "probabilities": ["1/2", "1/2"]}]}}""";
        try (Feed feed = new Feed(SharedStack.get())) {
            Batch batch = feed.sweep("later-job", 1, 1);
            feed.kafka()
                    .sendNow(
                            new Envelope(batch.id(), batch.claim(), job.getBytes(UTF_8)).toRecord(Topic.SMALL_JOBS, 0));
        }

        assertThat(api.awaitComplete("later-job").path("failed").asInt()).isOne();
        assertThat(api.results("later-job").get(0).path("reason").asText())
                .contains("environment.fairToAll", "Upgrade the workers");
    }
}
