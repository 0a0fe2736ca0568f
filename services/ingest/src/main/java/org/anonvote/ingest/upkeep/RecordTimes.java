package org.anonvote.ingest.upkeep;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.anonvote.streaming.Kafka;
import org.anonvote.streaming.queues.QueueSpan;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;

/** Asks the brokers when records were written. Reading a record to see its time would put it in ingest's heap. */
final class RecordTimes {
    private static final Duration SHORTEST_WAIT = Duration.ofMillis(500);

    /** After so many halvings, a wait is known to a sixteenth. */
    private static final int HALVINGS = 4;

    private final Kafka kafka;

    RecordTimes(Kafka kafka) {
        this.kafka = kafka;
    }

    /** The offset of the first record written at that time or later, or the span's end if there is none. */
    long firstSince(QueueSpan span, Instant time) {
        return offset(lookUp(List.of(span), time), span);
    }

    /** About when the oldest of the records that wait in these partitions was written. */
    Instant oldestWaiting(List<QueueSpan> spans) {
        return oldest(Instant.now(), time -> {
            ListOffsetsResult found = lookUp(spans, time);
            return spans.stream().anyMatch(span -> offset(found, span) > span.next());
        });
    }

    /** Kafka finds an offset by a time but not the reverse, so this doubles a wait until it is too long, and bisects. */
    static Instant oldest(Instant now, Predicate<Instant> isAnyOlderThan) {
        Duration reached = Duration.ZERO;
        Duration tooLong = SHORTEST_WAIT;
        while (now.minus(tooLong).isAfter(Instant.EPOCH) && isAnyOlderThan.test(now.minus(tooLong))) {
            reached = tooLong;
            tooLong = tooLong.multipliedBy(2);
        }
        for (int i = 0; i < HALVINGS && tooLong.minus(reached).compareTo(SHORTEST_WAIT) > 0; i++) {
            Duration middle = reached.plus(tooLong).dividedBy(2);
            if (isAnyOlderThan.test(now.minus(middle))) {
                reached = middle;
            } else {
                tooLong = middle;
            }
        }
        return now.minus(reached);
    }

    private ListOffsetsResult lookUp(List<QueueSpan> spans, Instant time) {
        // Kafka gives negative times other meanings.
        OffsetSpec place = OffsetSpec.forTimestamp(Math.max(0, time.toEpochMilli()));
        return kafka.admin().listOffsets(spans.stream().collect(Collectors.toMap(QueueSpan::partition, span -> place)));
    }

    private static long offset(ListOffsetsResult found, QueueSpan span) {
        long offset = Kafka.await(found.partitionResult(span.partition()), Kafka.PATIENCE)
                .offset();
        return offset < 0 ? span.end() : offset;
    }
}
