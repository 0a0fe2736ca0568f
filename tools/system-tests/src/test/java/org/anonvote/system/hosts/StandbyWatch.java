package org.anonvote.system.hosts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.sql.SQLException;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.anonvote.streaming.Topic;
import org.apache.kafka.common.TopicPartition;

/**
 * Checks that a result counts as stored only once the standby has it. Were the primary lost, a result that the standby
 * lacks and that the aggregators' offsets have passed would never be read again.
 */
final class StandbyWatch {
    private static final String RESULTS =
            "SELECT id || '/' || index FROM result JOIN batch ON batch.key = result.batch";
    private static final String DOCUMENTS = """
            SELECT count(*) || ' with the digest ' || md5(string_agg(md5(json), '' ORDER BY batch, index))
            FROM result JOIN document USING (batch, index)""";

    private final Databases databases;
    private final Queues queues;
    private final Map<TopicPartition, Long> start;
    private final Map<TopicPartition, Long> furthestCommitted = new HashMap<>();

    /** Watches the results that are written from now on. */
    StandbyWatch(Databases databases, Queues queues) {
        this.databases = databases;
        this.queues = queues;
        this.start = queues.ends(Topic.RESULTS);
    }

    /**
     * Watches for so long, while the standby is cut off. Meanwhile it ends the commits' waits for the standby in both
     * ways that an operator or a pooler can. After either, the primary shows rows that no standby has confirmed.
     */
    void watchAbsence(Duration length) throws SQLException {
        Duration third = length.dividedBy(3);
        followOffsets(third);
        int cancelled = endWaits("pg_cancel_backend");
        followOffsets(third);
        int terminated = endWaits("pg_terminate_backend");
        followOffsets(third);

        Set<String> passed = queues.results(start, furthestCommitted);
        // The standby receives nothing now, but may still be replaying what it has confirmed.
        await().atMost(Duration.ofSeconds(30))
                .pollInterval(Duration.ofSeconds(1))
                .untilAsserted(() -> assertThat(lackedByStandby(passed).size())
                        .as("how many results the committed offsets have passed, though the standby lacks them")
                        .isZero());
        int heldBack = lackedByStandby(queues.results(start, queues.ends(Topic.RESULTS)))
                .size();
        assertThat(heldBack).as("the results that wait for the standby").isPositive();
        assertThat(cancelled + terminated)
                .as("the commits that waited for the standby")
                .isPositive();
        System.out.printf(
                "  The offsets passed %d results, all on the standby, and none of the %d that it lacks."
                        + " Waiting commits: %d cancelled, %d terminated.%n",
                passed.size(), heldBack, cancelled, terminated);
    }

    /** Waits until the standby has so many results, and the same documents as the primary. */
    static void awaitEveryResult(Databases databases, int count) throws SQLException {
        List<String> onPrimary = databases.query(Host.PRIMARY, DOCUMENTS);
        assertThat(onPrimary.get(0)).as("the primary's results").startsWith(count + " ");
        Patience.untilAsserted(
                "the standby has every result",
                () -> assertThat(databases.query(Host.STANDBY, DOCUMENTS)).isEqualTo(onPrimary));
    }

    private void followOffsets(Duration length) {
        long end = System.nanoTime() + length.toNanos();
        Patience.until("the offsets can be read", () -> {
            queues.committed().forEach((partition, offset) -> furthestCommitted.merge(partition, offset, Math::max));
            return System.nanoTime() - end > 0;
        });
    }

    private int endWaits(String function) throws SQLException {
        String sql = "SELECT " + function + "(pid) FROM pg_stat_activity WHERE wait_event = 'SyncRep'";
        return databases.query(Host.PRIMARY, sql).size();
    }

    private Set<String> lackedByStandby(Set<String> results) throws SQLException {
        Set<String> lacked = new HashSet<>(results);
        databases.query(Host.STANDBY, RESULTS).forEach(lacked::remove);
        return lacked;
    }
}
