package org.anonvote.aggregator.batch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import org.anonvote.experiments.Manifest;
import org.anonvote.formats.Problem;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.streaming.batches.Batch.Stage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StoredBatchTest {
    private static final Manifest TEN_JOBS = new Manifest(null, 10, "f", "sample", List.of(), null);
    private static final Instant LAST_EVENT = Instant.parse("2025-01-01T00:00:01Z");
    private static final Instant LAST_RESULT = Instant.parse("2025-01-01T00:00:02Z");

    /** What the API says of a batch of ten jobs. */
    private static String described(Stage stage, int finished, double seconds) {
        Batch logged = new Batch(7, "poll", stage, TEN_JOBS, null, Instant.EPOCH, LAST_EVENT);
        return text(new StoredBatch(1, logged, finished, 0, 0, seconds, LAST_RESULT, null));
    }

    private static String text(StoredBatch batch) {
        return new String(batch.json().toBytes(), UTF_8);
    }

    @ParameterizedTest
    @CsvSource({
        "PUBLISHING,  0,  running",
        "PUBLISHED,   9,  running",
        "PUBLISHED,   10, complete",
        "CANCELLED,   9,  cancelled",
        "CANCELLED,   10, complete",
        "INTERRUPTED, 9,  cancelled",
        "INTERRUPTED, 10, complete"
    })
    void aBatchWithAllItsResultsIsCompleteWhateverTheLogSays(Stage stage, int finished, String state) {
        assertThat(described(stage, finished, 0)).contains("\"state\":\"" + state + "\"");
    }

    @Test
    void aRejectedBatchIsNotCompleteThoughItLacksNoResult() {
        Problem why = Problem.of(400, "It has no values.", "Give some.");
        Batch logged = new Batch(7, "poll", Stage.REJECTED, Manifest.EMPTY, why, Instant.EPOCH, LAST_EVENT);

        assertThat(text(new StoredBatch(1, logged, 0, 0, 0, 0, null, null)))
                .contains("\"state\":\"rejected\"", "\"kind\":null", "It has no values.");
    }

    @Test
    void anInterruptedBatchAsksToBeSentAgainOnlyWhileItLacksResults() {
        assertThat(described(Stage.INTERRUPTED, 9, 0)).contains("Send it again");
        assertThat(described(Stage.INTERRUPTED, 10, 0)).contains("\"problem\":null");
    }

    @Test
    void aBatchEndsWithItsLastResultOrElseWithItsCancellation() {
        assertThat(described(Stage.PUBLISHED, 9, 0)).contains("\"endedAt\":null");
        assertThat(described(Stage.PUBLISHED, 10, 0)).contains("\"endedAt\":\"" + LAST_RESULT);
        assertThat(described(Stage.CANCELLED, 9, 0)).contains("\"endedAt\":\"" + LAST_EVENT);
    }

    @Test
    void theTimeLeftIsToldOnlyOfARunningBatchWithASecondOfResults() {
        assertThat(described(Stage.PUBLISHED, 4, 2)).contains("\"rate\":2", "\"secondsLeft\":3");
        assertThat(described(Stage.PUBLISHED, 4, 0.5)).contains("\"rate\":null", "\"secondsLeft\":null");
        assertThat(described(Stage.CANCELLED, 4, 2)).contains("\"rate\":2", "\"secondsLeft\":null");
    }
}
