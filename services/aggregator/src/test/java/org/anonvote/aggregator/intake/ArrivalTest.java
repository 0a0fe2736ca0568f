package org.anonvote.aggregator.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.util.List;
import org.anonvote.experiments.Manifest;
import org.anonvote.formats.result.Finding;
import org.anonvote.streaming.Envelope;
import org.anonvote.streaming.UnreadableRecordException;
import org.anonvote.streaming.batches.Batch;
import org.junit.jupiter.api.Test;

class ArrivalTest {
    private static final Manifest FOUR_JOBS = new Manifest(null, 4, "f", "sample", List.of(), null);
    private static final Batch BATCH =
            new Batch(7, "poll", Batch.Stage.PUBLISHED, FOUR_JOBS, null, Instant.EPOCH, Instant.EPOCH);

    /** As much of a result as the aggregator reads. */
    private static final String RESULT = """
            {"index": 3, "status": "optimal", "agents": 3, "bestThreshold": 2,
             "cardinalBeatsOrdinal": true, "overridesUnanimity": false,
             "welfare": {"ordinal": {"exact": "1", "value": 1}, "cardinal": {"exact": "2", "value": 2},
                         "weighted": {"exact": "3", "value": 3}},
             "ratios": {"cardinalOverOrdinal": {"exact": "2", "value": 2.0}}}""";

    private static Arrival arrival(String id, String document) throws UnreadableRecordException {
        return Arrival.of(new Envelope(id, BATCH.claim(), document.getBytes(UTF_8)), BATCH);
    }

    private static void assertRefused(String id, String document, String reason) {
        assertThatThrownBy(() -> arrival(id, document))
                .isInstanceOf(UnreadableRecordException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void aResultIsKeptWholeOnOneLine() throws UnreadableRecordException {
        Arrival arrival = arrival("poll", RESULT);

        assertThat(arrival.row().index()).isEqualTo(3);
        assertThat(arrival.row().finding()).isEqualTo(Finding.GAIN);
        assertThat(new String(arrival.document(), UTF_8)).isEqualTo(RESULT.replace('\n', ' '));
    }

    @Test
    void aFailedJobNeedsOnlyItsReason() throws UnreadableRecordException {
        Arrival arrival = arrival("poll", "{\"index\": 0, \"status\": \"failed\", \"reason\": \"too large\"}");

        assertThat(arrival.row().reason()).isEqualTo("too large");
    }

    @Test
    void aResultThatDoesNotBelongToItsBatchIsRefused() {
        assertRefused("other", RESULT, "belongs to the batch poll");
        assertRefused("poll", RESULT.replace("\"index\": 3", "\"index\": 4"), "index 4, but its batch has size 4");
    }

    @Test
    void whatWouldSpoilASummaryOrAnExportIsRefused() {
        assertRefused("poll", RESULT.replace("2.0", "-2.0"), "cardinalOverOrdinal is negative");
        assertRefused("poll", RESULT.replace("\"weighted\"", "\"other\""), "not a result");
        assertRefused("poll", RESULT.substring(0, RESULT.length() - 1), "not JSON");
        assertRefused("poll", RESULT + "{}", "goes on after its document");
    }
}
