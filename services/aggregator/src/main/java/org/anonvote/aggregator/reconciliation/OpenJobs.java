package org.anonvote.aggregator.reconciliation;

import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.anonvote.streaming.JobAddress;
import org.anonvote.streaming.batches.Batch;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The jobs that some tries have yet to see to. The tries share each scan of a topic, as one loss hits many batches. */
final class OpenJobs {
    /** A third of a lease, so that a renewal may be late. */
    private static final long RENEWAL_NANOS = AttemptTable.LEASE.toNanos() / 3;

    private final Map<Long, Attempt> byClaim = new LinkedHashMap<>();
    private final Set<String> ids = new HashSet<>();
    private final Predicate<Attempt> renew;
    private final Predicate<Batch> isWanted;
    private long renewedNanos = System.nanoTime();

    /** A record's job, and the try to which it is open. */
    record OpenJob(Attempt attempt, int index) {
        void settle(Remedy remedy) {
            attempt.settle(index, remedy);
        }
    }

    /** @param renew renews a try's lease, and says whether the try still holds it */
    OpenJobs(List<Attempt> attempts, Predicate<Attempt> renew, Predicate<Batch> isWanted) {
        this.renew = renew;
        this.isWanted = isWanted;
        for (Attempt attempt : attempts) {
            byClaim.put(attempt.batch().claim(), attempt);
            ids.add(attempt.batch().id());
        }
    }

    /** The tries that have open jobs. */
    List<Attempt> attempts() {
        return byClaim.values().stream().filter(Attempt::hasOpenJobs).toList();
    }

    boolean isEmpty() {
        return byClaim.values().stream().noneMatch(Attempt::hasOpenJobs);
    }

    /** The open job that this record is, or is the result of. Ask for every record of a scan, which keeps the leases. */
    Optional<OpenJob> jobOf(ConsumerRecord<byte[], byte[]> record) {
        renewIfDue();
        if (record.key() == null || !ids.contains(new String(record.key(), StandardCharsets.UTF_8))) {
            return Optional.empty();
        }
        return JobAddress.of(record.value())
                .flatMap(address -> Optional.ofNullable(byClaim.get(address.claim()))
                        .filter(attempt -> mayActOn(attempt) && attempt.isOpen(address.index()))
                        .map(attempt -> new OpenJob(attempt, address.index())));
    }

    /** Abandons the try if its batch has been cancelled or deleted, or if it has lost its lease. */
    boolean mayActOn(Attempt attempt) {
        renewIfDue();
        if (!isWanted.test(attempt.batch())) {
            attempt.abandon();
        }
        return attempt.hasOpenJobs();
    }

    /** A try without open jobs keeps its lease too, until the jobs that it queued are in Kafka for others to see. */
    private void renewIfDue() {
        if (System.nanoTime() - renewedNanos > RENEWAL_NANOS) {
            renewedNanos = System.nanoTime();
            byClaim.values().stream().filter(renew.negate()).forEach(Attempt::abandon);
        }
    }
}
