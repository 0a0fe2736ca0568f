package org.anonvote.aggregator.reconciliation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.anonvote.aggregator.intake.ResultIntake;
import org.anonvote.streaming.queues.OffsetRange;
import org.anonvote.streaming.queues.RecordScan;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Stores the missing results that Kafka still holds, though the aggregators' group has passed them. */
final class Rereading {
    private static final int MOST_RECORDS = 2_000;
    private static final int MOST_BYTES = 8 << 20;

    private final OpenJobs open;
    private final ResultIntake intake;
    private final Map<ConsumerRecord<byte[], byte[]>, OpenJobs.OpenJob> found = new LinkedHashMap<>();
    private long bytes;

    private Rereading(OpenJobs open, ResultIntake intake) {
        this.open = open;
        this.intake = intake;
    }

    static void of(List<OffsetRange> results, RecordScan scan, OpenJobs open, ResultIntake intake) {
        if (!open.isEmpty()) {
            Rereading rereading = new Rereading(open, intake);
            scan.read(results, rereading::take);
            rereading.store();
        }
    }

    /** Returns whether there may be more to find. */
    private boolean take(ConsumerRecord<byte[], byte[]> record) {
        open.jobOf(record).ifPresent(job -> {
            found.put(record, job);
            bytes += record.value().length;
        });
        if (found.size() < MOST_RECORDS && bytes < MOST_BYTES) {
            return true;
        }
        store();
        return !open.isEmpty();
    }

    /** A result that cannot be used leaves its job open, to be run again. It has its dead letter from the first time. */
    private void store() {
        Set<ConsumerRecord<byte[], byte[]>> unusable =
                intake.store(List.copyOf(found.keySet())).keySet();
        found.forEach((record, job) -> {
            if (!unusable.contains(record)) {
                job.settle(Remedy.READ_AGAIN);
            }
        });
        found.clear();
        bytes = 0;
    }
}
