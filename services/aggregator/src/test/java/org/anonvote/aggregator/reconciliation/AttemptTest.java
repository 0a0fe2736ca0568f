package org.anonvote.aggregator.reconciliation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.anonvote.experiments.Manifest;
import org.anonvote.streaming.Envelope;
import org.anonvote.streaming.batches.Batch;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;

class AttemptTest {
    private static final Batch BATCH = new Batch(
            7,
            "poll",
            Batch.Stage.PUBLISHED,
            new Manifest(null, 4, "f", "sample", List.of(), null),
            null,
            Instant.EPOCH,
            Instant.EPOCH);

    /** The jobs 1 and 3 have no result. */
    private static Attempt after(int fruitlessTries) {
        return new Attempt(BATCH, 1, fruitlessTries, BitSet.valueOf(new long[] {0b1010}));
    }

    private static ConsumerRecord<byte[], byte[]> record(int format, long claim, int index) {
        Envelope job = new Envelope(format, "poll", claim, ("{\"index\":" + index + "}").getBytes(UTF_8));
        return new ConsumerRecord<>("jobs", 0, 0, "poll".getBytes(UTF_8), job.toBytes());
    }

    @Test
    void pausesGrowButStayWithinTwoMinutesUntilTheTriesRunOut() {
        assertThat(IntStream.range(0, 7).mapToLong(tries -> after(tries).pause().toSeconds()))
                .containsExactly(5L, 10L, 20L, 40L, 80L, 90L, 90L);
        assertThat(after(Integer.MAX_VALUE).pause()).hasSeconds(90);
        assertThat(after(14).isHopeless()).isFalse();
        assertThat(after(15).isHopeless()).isTrue();
    }

    @Test
    void aRecordCountsOnceAndOnlyForAMissingJobOfTheSameClaim() {
        Attempt attempt = after(0);
        OpenJobs open = new OpenJobs(List.of(attempt), held -> true, batch -> true);

        Stream.of(record(1, 7, 0), record(1, 8, 3), record(1, 7, 99), record(1, 7, 1), record(1, 7, 1))
                .forEach(record -> open.jobOf(record).ifPresent(job -> job.settle(Remedy.RUN_AGAIN)));

        assertThat(attempt.count(Remedy.RUN_AGAIN)).isOne();
        assertThat(attempt.nextOpen(0)).isEqualTo(3);
    }

    @Test
    void aJobOfALaterFormatIsStillFound() {
        OpenJobs open = new OpenJobs(List.of(after(0)), held -> true, batch -> true);

        assertThat(open.jobOf(record(99, 7, 3))).map(OpenJobs.OpenJob::index).contains(3);
    }

    @Test
    void aBatchThatIsCancelledDuringATryIsLeftAlone() {
        AtomicBoolean wanted = new AtomicBoolean(true);
        OpenJobs open = new OpenJobs(List.of(after(0)), held -> true, batch -> wanted.get());
        assertThat(open.jobOf(record(1, 7, 1))).isPresent();

        wanted.set(false);

        assertThat(open.jobOf(record(1, 7, 3))).isEmpty();
        assertThat(open.isEmpty()).isTrue();
    }
}
