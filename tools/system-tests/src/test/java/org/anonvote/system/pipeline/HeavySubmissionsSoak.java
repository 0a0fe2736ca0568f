package org.anonvote.system.pipeline;

import static org.anonvote.system.pipeline.Documents.sample;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.anonvote.stack.Stack;
import org.anonvote.stack.process.Child;
import org.anonvote.streaming.Topic;
import org.anonvote.system.harness.Api;
import org.anonvote.system.harness.SharedStack;
import org.junit.jupiter.api.Test;

class HeavySubmissionsSoak {
    @Test
    void tenSubmissionsOfSixtyMebibytesThatWaitedForIngestAreAllRun() throws InterruptedException {
        Stack stack = SharedStack.get();
        Child ingest = stack.child("ingest");
        List<String> ids = IntStream.range(0, 10).mapToObj(i -> "heavy-" + i).toList();
        ingest.stop();
        int starts = ingest.starts();
        try (Topics topics = new Topics(stack.kafka())) {
            topics.sendPadded(
                    Topic.SUBMISSIONS,
                    null,
                    60,
                    ids.stream().map(id -> sample(id, 1, 2)).toList());
        }

        ingest.start();

        assertThat(ids)
                .allSatisfy(id -> assertThat(new Api(stack.url())
                                .awaitComplete(id)
                                .required("finished")
                                .asInt())
                        .isEqualTo(2));
        assertThat(ingest.starts()).isEqualTo(starts + 1);
    }
}
