package org.anonvote.streaming.batches;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.Collectors;
import org.anonvote.experiments.Manifest;
import org.anonvote.streaming.batches.Batch.Stage;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.Test;

/** A log that has lost its beginning. */
class MendedLedgerTest {
    private static final Manifest MANIFEST = new Manifest(null, 1, "f", "sample", List.of(), null);
    private static final List<String> IDS = List.of("a", "b", "c");
    private static final List<Stage> MOVES =
            List.of(Stage.PUBLISHING, Stage.INTERRUPTED, Stage.PUBLISHED, Stage.CANCELLED, Stage.DELETED);

    /** What writers do: they claim only ids that they saw free, and sometimes two do at once. */
    private static List<BatchEvent> history(Random random) {
        Ledger seen = new Ledger(0);
        List<BatchEvent> events = new ArrayList<>();
        while (events.size() < 40) {
            String id = IDS.get(random.nextInt(IDS.size()));
            Optional<Batch> last = seen.latest(id);
            int first = events.size();
            if (last.filter(Batch::holdsId).isPresent()) {
                events.add(new BatchEvent.Moved(id, last.get().claim(), MOVES.get(random.nextInt(MOVES.size()))));
            } else {
                for (int racer = random.nextInt(2); racer >= 0; racer--) {
                    events.add(new BatchEvent.Claimed(id, events.size(), Ledger.claimOf(last), MANIFEST, null));
                }
            }
            apply(seen, events, first, events.size());
        }
        return events;
    }

    private static Ledger apply(Ledger ledger, List<BatchEvent> events, int from, int to) {
        for (int offset = from; offset < to; offset++) {
            ledger.apply(events.get(offset), Instant.ofEpochMilli(offset));
        }
        return ledger;
    }

    private static Map<Long, Stage> stages(Ledger ledger) {
        return ledger.all().stream().collect(Collectors.toMap(Batch::claim, Batch::stage));
    }

    @Test
    void anyMemoryThatReachesTheTrimRestoresTheWholeState() {
        Random random = new Random(1);
        for (int trial = 0; trial < 2_000; trial++) {
            List<BatchEvent> events = history(random);
            int start = 1 + random.nextInt(events.size());
            Ledger whole = apply(new Ledger(0), events, 0, events.size());
            Ledger late = apply(new Ledger(start), events, start, events.size());

            for (int service = 0; service < 2; service++) {
                int remembered = start + random.nextInt(events.size() - start + 1);
                apply(new Ledger(0), events, 0, remembered)
                        .all()
                        .forEach(batch -> late.apply(new BatchEvent.Restored(batch), Instant.EPOCH));
                late.apply(new BatchEvent.Mended(start), Instant.EPOCH);
            }

            assertThat(stages(late)).as("trial %d", trial).isEqualTo(stages(whole));
            for (String id : IDS) {
                assertThat(late.latest(id).map(Batch::claim))
                        .isEqualTo(whole.latest(id).map(Batch::claim));
                assertThat(late.lastDeleted(id).map(Batch::claim))
                        .isEqualTo(whole.lastDeleted(id).map(Batch::claim));
            }
        }
    }

    @Test
    void nothingCountsUntilTheLogIsMendedFromItsPresentStart() {
        Ledger late = new Ledger(10);
        late.apply(new BatchEvent.Claimed("a", 2, OptionalLong.of(1), MANIFEST, null), Instant.EPOCH);
        late.apply(new BatchEvent.Mended(5), Instant.EPOCH);
        assertThat(late.isWhole()).isFalse();
        assertThat(late.all()).isEmpty();

        late.apply(new BatchEvent.Mended(10), Instant.EPOCH);

        assertThat(late.isWhole()).isTrue();
        assertThat(late.latest("a").map(Batch::claim)).contains(2L);
    }

    @Test
    void aLossIsToldFromGrowth() {
        Uuid topic = Uuid.randomUuid();
        LogExtent read = new LogExtent(topic, 0, 10);

        assertThat(read.lossShownBy(new LogExtent(topic, 0, 12))).isEmpty();
        assertThat(read.lossShownBy(new LogExtent(topic, 3, 12))).contains("was trimmed up to offset 3");
        assertThat(read.lossShownBy(new LogExtent(topic, 0, 9))).contains("went back from offset 10 to 9");
        assertThat(read.lossShownBy(new LogExtent(Uuid.randomUuid(), 0, 12))).contains("was deleted and created again");
    }
}
