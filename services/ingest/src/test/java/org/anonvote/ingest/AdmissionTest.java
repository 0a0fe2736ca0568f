package org.anonvote.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.anonvote.experiments.Manifest;
import org.anonvote.ingest.upkeep.Backlog;
import org.anonvote.model.TooLargeException;
import org.anonvote.streaming.Topic;
import org.anonvote.streaming.batches.Batch;
import org.anonvote.streaming.queues.QueueSpan;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who gets into the queue, and who may pass it. */
class AdmissionTest {
    private final Map<Topic, List<QueueSpan>> offsets = new HashMap<>();
    private final Backlog backlog = new Backlog(() -> Map.copyOf(offsets), new SimpleMeterRegistry());
    private final Admission admission = new Admission(backlog, 100);

    private void queue(Topic topic, int records) {
        offsets.put(topic, List.of(new QueueSpan(new TopicPartition(topic.kafkaName(), 0), 0, 7, 7 + records)));
    }

    private static Batch batch(long claim, int size) {
        Manifest manifest = new Manifest(null, size, "f", "sample", List.of(), null);
        return new Batch(claim, "id", Batch.Stage.PUBLISHING, manifest, null, Instant.EPOCH, Instant.EPOCH);
    }

    @Test
    void jobsTakeRoomFromTheirReservationUntilTheyAreStored() {
        assertThat(admission.reserve(60)).isTrue();
        assertThat(admission.reserve(41)).isFalse();

        queue(Topic.SMALL_JOBS, 30);
        queue(Topic.RESULTS, 30);
        admission.release(60);
        assertThat(admission.reserve(41)).isFalse();

        queue(Topic.RESULTS, 29);
        assertThat(admission.reserve(41)).isTrue();
    }

    @Test
    void submissionsAndCopiesOfResultsAreNotJobs() {
        queue(Topic.SUBMISSIONS, 5);
        queue(Topic.EXPRESS_RESULTS, 5);
        queue(Topic.LARGE_EXPRESS, 2);
        backlog.measure();

        assertThat(backlog.jobs()).isEqualTo(2);
    }

    @Test
    void aBatchThatCouldNeverFitIsRefusedForGood() {
        assertThatThrownBy(() -> admission.reserve(101))
                .isInstanceOf(TooLargeException.class)
                .hasMessageContaining("ANONVOTE_MAX_BACKLOG");
    }

    @ParameterizedTest
    @CsvSource({
        "3, 99, 0, true, false",
        "3, 100, 0, true, true",
        "3, 0, 500000, true, true",
        "3, 500000, 0, false, false",
        "1000, 9999, 0, true, false",
        "1000, 10000, 0, true, true",
        "1001, 500000, 0, true, false"
    })
    void fewJobsGoExpressPastManyIfSomebodyReadsThem(
            int size, int waiting, int publishing, boolean read, boolean express) {
        queue(Topic.SMALL_JOBS, waiting);
        backlog.measure();
        Batch batch = batch(1, size);

        assertThat(new ExpressRule(backlog, () -> List.of(batch, batch(2, publishing)), () -> read).admits(batch))
                .isEqualTo(express);
    }
}
